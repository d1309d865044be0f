package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.ModeTerm;

/** The light cones of a unitary circuit in one sector: first on qubits, and then on modes. */
final class Cones {
  private final Prepared state;
  private final LightCone.Purpose purpose;
  private final LightCone onQubits;

  /**
   * Some of the circuit's steps, in order.
   *
   * @param modes those that the steps touch or that are asked about, rising
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Cone(List<Step> steps, int[] modes) {
    List<Step.Interact> interactions() {
      return steps.stream()
          .filter(Step.Interact.class::isInstance)
          .map(Step.Interact.class::cast)
          .toList();
    }
  }

  Cones(Prepared state, LightCone.Purpose purpose) {
    this.state = state;
    this.purpose = purpose;
    onQubits = LightCone.onQubits(state, purpose);
  }

  /** The cone of some products of Majoranas. */
  Cone ofProducts(List<MeanTerm> terms) {
    List<Map<Integer, String>> byQubit = new ArrayList<>();
    List<Map<Integer, String>> byMode = new ArrayList<>();
    for (MeanTerm term : terms) {
      int[] majoranas =
          Arrays.stream(term.majoranas()).filter(k -> k != Majoranas.BORDER).toArray();
      byQubit.add(new ModeTerm(0, 1, MajoranaProduct.of(majoranas)).letters());
      Map<Integer, String> letters = new HashMap<>();
      Arrays.stream(majoranas)
          .forEach(k -> letters.merge(k / 2, k % 2 == 0 ? "X" : "Y", (first, second) -> "Z"));
      byMode.add(letters);
    }
    return cone(LightCone.union(byQubit), LightCone.union(byMode));
  }

  /** The cone of the bits that some modes give. */
  Cone ofBits(int[] modes) {
    Map<Integer, String> byQubit = new HashMap<>();
    Map<Integer, String> byMode = new HashMap<>();
    int unread = 0;
    for (int mode : Arrays.stream(modes).sorted().toArray()) {
      boolean isReadInX = mode < state.readout().hadamards();
      byQubit.put(mode, isReadInX ? "IX" : "IZ");
      byMode.put(mode, "IZ");
      // An X has all Majoranas before its own.
      for (; isReadInX && unread <= mode; unread++) {
        byMode.put(unread, "IXYZ");
      }
    }
    return cone(byQubit, byMode);
  }

  private Cone cone(Map<Integer, String> byQubit, Map<Integer, String> byMode) {
    Job.checkInterrupt();
    List<Step> steps = LightCone.onModes(state, onQubits.of(byQubit), purpose).of(byMode);
    Set<Integer> modes = new TreeSet<>(byMode.keySet());
    Step.Visitor collector =
        new Step.Visitor() {
          @Override
          public void mode(int mode) {
            modes.add(mode);
          }
        };
    steps.forEach(step -> step.visit(collector));
    return new Cone(steps, modes.stream().mapToInt(mode -> mode).toArray());
  }

  /** All modes and all operations, with just some of the interactions. */
  static Cone whole(Prepared state, Collection<Step.Interact> interactions) {
    Set<Step.Interact> kept = new HashSet<>(interactions);
    return new Cone(
        state.steps().steps().stream()
            .filter(
                step ->
                    step instanceof Step.Free
                        || (step instanceof Step.Interact one && kept.contains(one)))
            .toList(),
        IntStream.range(0, state.circuit().qubits()).toArray());
  }
}
