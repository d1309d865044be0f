package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.check.ImportChecker;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.Ring;

/**
 * A qubit circuit as free fermions.
 *
 * @param check holds that circuit against its source, and gives a bound on their distance
 * @param omitted the last phases that it leaves out
 */
public record Imported(
    StepList circuit,
    Slopes slopes,
    ToDoubleFunction<StepList> check,
    List<Checked.LastPhase> omitted) {
  /** Finishes a pass that found no culprit. */
  static Imported of(Attempt attempt, BackwardPass pass, List<Ring> rings, double readoutError) {
    QubitCircuit source = attempt.circuit();
    FrameParts.Builder frame = frame(source, pass.wires);
    for (Ring ring : rings) {
      frame.ring(ring.first(), ring.last());
    }
    for (Wire wire : pass.wires) {
      if (rings.stream().anyMatch(ring -> ring.holds(wire.mode))) {
        frame.start(
            wire.input,
            Rotations.of(withExactParity(wire.unexplained, attempt.tolerance())),
            wire.mode);
      }
    }
    attempt.reduced().zeros().stream().forEach(frame::needsZero);
    attempt.reduced().unknownPhases().stream().forEach(frame::unknownPhase);
    StepList.Builder steps = start(source, frame, readoutError);
    int[] stepsInLast = pass.steps.writeTo(steps);
    StepList circuit = finish(source, steps);
    List<Claim> claims = List.copyOf(pass.claims);
    List<Checked.LastPhase> omitted = new ArrayList<>();
    for (Claim claim : claims) {
      if (claim instanceof Claim.Pair pair
          && pair.omitted() != null
          && source.unknownPhases().isEmpty()) {
        omitted.add(new Checked.LastPhase(pair.first(), pair.second(), pair.omitted().angle()));
      }
    }
    return new Imported(
        circuit,
        pass.slopes,
        own -> ImportChecker.check(source, own, claims, stepsInLast),
        omitted);
  }

  /** The frame of some wires that have their modes, with what the source says of its ends. */
  static FrameParts.Builder frame(QubitCircuit source, List<Wire> wires) {
    int hadamards =
        wires.stream()
            .filter(wire -> !wire.readsX())
            .mapToInt(wire -> wire.mode)
            .min()
            .orElse(source.qubits());
    FrameParts.Builder frame = FrameParts.builder(source.qubits()).hadamards(hadamards);
    for (Wire wire : wires) {
      frame
          .start(wire.input, Rotations.of(wire.unexplained), wire.mode)
          .end(
              wire.output,
              Rotations.of(
                  wire.axis.adjoint().times(wire.mode < hadamards ? Unitary.H : Unitary.I)),
              wire.mode);
    }
    source.resets().stream().forEach(frame::reset);
    source.zeros().stream().forEach(frame::needsZero);
    source.unknownPhases().stream().forEach(frame::unknownPhase);
    return frame;
  }

  static StepList.Builder start(
      QubitCircuit source, FrameParts.Builder frame, double readoutError) {
    return StepList.builder(source.qubits(), source.bits())
        .frame(frame.build(Frame.PLAIN))
        .readoutError(readoutError);
  }

  static StepList finish(QubitCircuit source, StepList.Builder steps) {
    return steps.addAll(source.finalReads()).build();
  }

  /** A ring needs an exact parity, which rounded angles spoil. */
  private static Unitary withExactParity(Unitary given, double tolerance) {
    Unitary start = given;
    for (int axis = 0; axis < 3; axis++) {
      double[] rotation = Rotations.of(start);
      double tilt = Math.hypot(rotation[axis], rotation[3 + axis]);
      if (tilt > 0 && tilt < 10 * tolerance) {
        double sign = Math.signum(rotation[6 + axis]);
        start =
            Rotations.turnToZ(
                    sign * rotation[axis], sign * rotation[3 + axis], sign * rotation[6 + axis])
                .times(start);
      }
    }
    return start;
  }
}
