package org.nfnet.internal.cone;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.lower.Derived;
import org.nfnet.internal.lower.Ends;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.measure.Input;

/**
 * The steps of a light cone on qubits, as a circuit with no frame on just their own modes and bits.
 *
 * @param modes the whole circuit's mode for each of these
 */
public record Cut(Derived derived, List<Integer> modes, Map<Integer, Integer> places) {
  /** A ring's closing gate, with its qubits exchanged, is (-d, b, c, -a, f, e). */
  private static final int[] EXCHANGED = {3, 1, 2, 0, 5, 4};

  private static final double[] EXCHANGED_SIGNS = {-1, 1, 1, -1, 1, 1};

  /**
   * The cut of some steps, with the modes that are asked about. A ring is opened where the cone has
   * a gap, so its closing gate joins neighbours; with no gap there is no cut.
   */
  public static Optional<Cut> of(Prepared whole, List<Step> kept, Set<Integer> asked) {
    List<Ring> rings = whole.sector().rings();
    Touched touched = new Touched(rings, new TreeSet<>(asked), new HashMap<>(), new HashSet<>());
    kept.forEach(step -> step.visit(touched));
    List<Integer> modes = new ArrayList<>(touched.modes);
    for (Ring ring : touched.closed) {
      List<Integer> own =
          modes.subList(
              touched.modes.headSet(ring.first()).size(),
              touched.modes.headSet(ring.last(), true).size());
      if (own.size() > ring.last() - ring.first()) {
        return Optional.empty();
      }
      int beforeGap = 0;
      while (own.get(beforeGap) == ring.first() + beforeGap) {
        beforeGap++;
      }
      Collections.rotate(own, -beforeGap);
    }
    Map<Integer, Integer> places = new HashMap<>();
    modes.forEach(mode -> places.put(mode, places.size()));

    Derived.Builder derived = new Derived.Builder(whole.steps(), whole.job().parameters().get(0));
    Renaming renaming = new Renaming(derived, touched, places, false);
    StepList.Builder small =
        StepList.builder(modes.size(), touched.bits.size())
            .readoutError(whole.steps().readoutError());
    kept.forEach(step -> small.add(step.rewritten(renaming)));
    return Optional.of(new Cut(derived.build(small, Ends.byMode(modes.size(), 0)), modes, places));
  }

  /** The mode here that one of the whole circuit's has become. */
  public int place(int mode) {
    return Objects.requireNonNull(places.get(mode));
  }

  /** The cone with its part of a product state. */
  public Prepared of(Prepared whole) {
    return Prepared.of(
        derived.job(whole.job()),
        derived.circuit(),
        Input.ofBlochVectors(
            modes.stream().map(whole.input()::blochVector).toArray(double[][]::new)));
  }

  /** Collects the modes and the bits of some steps, and the rings that they close. */
  private record Touched(
      List<Ring> rings, NavigableSet<Integer> modes, Map<Integer, Integer> bits, Set<Ring> closed)
      implements Step.Visitor {
    @Override
    public void mode(int mode) {
      modes.add(mode);
    }

    @Override
    public void term(Gate term) {
      LightCone.forEachQubit(term, rings, modes::add);
      if (KernelForm.closes(term, rings)) {
        closed.add(new Ring(term.first(), term.second()));
      }
    }

    @Override
    public void writes(int bit) {
      bits.putIfAbsent(bit, bits.size());
    }

    @Override
    public void reads(int bit) {
      writes(bit);
    }
  }

  private record Renaming(
      Derived.Builder derived, Touched touched, Map<Integer, Integer> places, boolean isNoise)
      implements Step.Rewrite {
    @Override
    public int mode(int mode) {
      return Objects.requireNonNull(places.get(mode));
    }

    @Override
    public int bit(int bit) {
      return Objects.requireNonNull(touched.bits.get(bit));
    }

    @Override
    public Step.Free free(Step.Free step) {
      return derived.free(step, this::term);
    }

    private Gate term(Gate term, int start) {
      if (!KernelForm.closes(term, touched.rings)) {
        return derived.same(term, start, mode(term.first()), mode(term.second()));
      }
      int[] sources = Arrays.stream(EXCHANGED).map(k -> start + k).toArray();
      return derived.term(
          term.kind(), mode(term.second()), mode(term.first()), sources, EXCHANGED_SIGNS);
    }

    @Override
    public Step.Interact interact(Step.Interact step) {
      return isNoise ? step : derived.interact(step, step.first(), step.second(), 1);
    }

    @Override
    public Step.Rewrite insideNoise() {
      return new Renaming(derived, touched, places, true);
    }
  }
}
