package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * Takes out each ZZ phase that only diagonal gates and flips follow. It changes no probability.
 *
 * @param dropped the output qubits that lost one
 */
record LastPhases(List<Run> runs, BitSet dropped) {
  private static final double TOLERANCE = 1e-6;

  static LastPhases of(int qubits, List<Run> runs) {
    LastPhases result = new LastPhases(new ArrayList<>(runs), new BitSet());
    // For each qubit still open: the one-qubit gate that, up to phases, is all that follows.
    Map<Integer, Unitary> following = new HashMap<>();
    IntStream.range(0, qubits).forEach(qubit -> following.put(qubit, Unitary.I));
    for (int i = runs.size() - 1; i >= 0; i--) {
      result.runs.set(i, result.without(runs.get(i), following));
    }
    return result;
  }

  private Run without(Run run, Map<Integer, Unitary> following) {
    if (!run.isPair()) {
      if (run.head() instanceof QubitStep.Matrix gate) {
        following.computeIfPresent(
            gate.first(),
            (qubit, later) ->
                gate.slopes().values().stream()
                        .allMatch(slope -> later.carry(slope).offDiagonal() < TOLERANCE)
                    ? later.times(gate.matrix())
                    : null);
        if (following.containsKey(gate.first()) && dropped.get(gate.first())) {
          return run.with(
              List.of(QubitStep.Matrix.fixed(gate.matrix(), gate.first(), gate.origin())));
        }
      } else {
        run.head().qubits().forEach(following::remove);
      }
      return run;
    }
    Unitary first = following.remove(run.first());
    Unitary second = following.remove(run.second());
    if (first == null || second == null) {
      return run;
    }
    Unitary after = first.tensor(second);
    Unitary whole = after.times(run.matrix());
    Matchgate found = Split.of(whole).matchgate();
    if (found.oddPart() > TOLERANCE) {
      return run;
    }
    Unitary undo = Split.PARITY.rotation(-found.interaction());
    Run changed = withoutDiagonalSlopes(run, after);
    Split rest = Split.of(undo.times(whole));
    if (rest.matchgate().coupling() < Rotations.ROUNDING
        && !run.hasNoise()
        && !changed.hasSlopes()) {
      following.put(run.first(), rest.first());
      following.put(run.second(), rest.second());
    }
    if (Math.abs(found.interaction()) < Rotations.ROUNDING && changed.steps().equals(run.steps())) {
      return run;
    }
    run.head().qubits().forEach(dropped::set);
    changed
        .steps()
        .add(
            new QubitStep.Matrix(
                after.adjoint().carry(undo),
                run.first(),
                run.second(),
                Map.of(),
                run.head().origin()));
    return new Run(
        changed.steps(),
        run.known(),
        null,
        new Claim.Phase(
            first.adjoint().carry(Unitary.Z),
            second.adjoint().carry(Unitary.Z),
            found.interaction()));
  }

  /** An angle that moves only such phases has the derivative 0. */
  private static Run withoutDiagonalSlopes(Run run, Unitary after) {
    List<QubitStep> steps = new ArrayList<>(run.steps());
    Unitary later = after;
    for (int i = steps.size() - 1; i >= 0 && !run.hasNoise(); i--) {
      QubitStep.Matrix gate = (QubitStep.Matrix) steps.get(i);
      Unitary toEnd = later;
      Map<Integer, Unitary> slopes = new HashMap<>(gate.slopes());
      slopes
          .values()
          .removeIf(
              slope ->
                  toEnd.carry(gate.widen(slope, run.first())).offDiagonal() < Rotations.ROUNDING);
      steps.set(
          i,
          new QubitStep.Matrix(gate.matrix(), gate.first(), gate.second(), slopes, gate.origin()));
      later = later.times(gate.on(run.first()));
    }
    return run.with(steps);
  }
}
