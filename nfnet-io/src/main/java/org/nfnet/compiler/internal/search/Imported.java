package org.nfnet.compiler.internal.search;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Step;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.Ring;

/**
 * A qubit circuit as free fermions.
 *
 * @param claims how it stands to its source, for the checker
 */
public record Imported(InteractingCircuit circuit, List<Claim> claims, Slopes slopes) {
  /** Finishes a pass that found no culprit. */
  static Imported of(Attempt attempt, BackwardPass pass, Chain chain, double readoutError) {
    QubitCircuit source = attempt.circuit();
    if (!pass.steps.origins().isEmpty()
        && !source.steps().stream()
            .allMatch(step -> step instanceof Step.Matrix || step instanceof Step.Evolution)) {
      throw Collections.min(pass.steps.origins(), Comparator.comparingInt(Origin::time))
          .refusal(
              "is not free-fermion: it holds an interaction, and a circuit with interactions cannot"
                  + " have measurements in mid-circuit, resets, noise or conditions. Leave out one"
                  + " or the other.");
    }
    int hadamards =
        pass.wires.stream()
            .filter(wire -> !wire.readsX())
            .mapToInt(wire -> wire.mode)
            .min()
            .orElse(source.qubits());
    FrameParts.Builder frame = FrameParts.builder(source.qubits()).hadamards(hadamards);
    BitSet onRings = new BitSet();
    for (Ring ring : chain.rings()) {
      frame.ring(ring.first(), ring.last());
      onRings.set(ring.first(), ring.last() + 1);
    }

    for (Wire wire : pass.wires) {
      Unitary start = wire.unexplained;
      // A ring needs an exact parity, which rounded angles spoil.
      for (int axis = 0; onRings.get(wire.mode) && axis < 3; axis++) {
        double[] rotation = Rotations.of(start);
        double tilt = Math.hypot(rotation[axis], rotation[3 + axis]);
        if (tilt > 0 && tilt < 10 * attempt.tolerance()) {
          double sign = Math.signum(rotation[6 + axis]);
          start =
              Rotations.turnToZ(
                      sign * rotation[axis], sign * rotation[3 + axis], sign * rotation[6 + axis])
                  .times(start);
        }
      }
      frame
          .start(wire.input, Rotations.of(start), wire.mode)
          .end(
              wire.output,
              Rotations.of(
                  wire.axis.adjoint().times(wire.mode < hadamards ? Unitary.H : Unitary.I)),
              wire.mode);
    }
    source.resets().stream().forEach(frame::reset);
    Stream.of(source.zeros(), attempt.zeros())
        .flatMapToInt(BitSet::stream)
        .forEach(frame::needsZero);
    Stream.of(source.unknownPhases(), attempt.unknownPhases())
        .flatMapToInt(BitSet::stream)
        .forEach(frame::unknownPhase);
    DynamicCircuit.Builder circuit =
        DynamicCircuit.builder(source.qubits(), source.bits())
            .frame(frame.build(Frame.PLAIN))
            .readoutError(readoutError);
    pass.steps.writeTo(circuit);
    source.readings().stream()
        .filter(reading -> reading.bit() != Step.NO_BIT)
        .forEach(reading -> circuit.add(new Instruction.Read(reading.qubit(), reading.bit())));
    return new Imported(
        InteractingCircuit.of(circuit.build(), pass.steps.interactions())
            .withOrigins(
                pass.steps.origins().stream()
                    .map(origin -> origin.toString().replaceFirst(",$", ""))
                    .toList()),
        List.copyOf(pass.claims),
        pass.slopes);
  }
}
