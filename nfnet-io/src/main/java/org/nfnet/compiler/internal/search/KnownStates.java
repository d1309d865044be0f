package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * Follows the input of all zeros for as long as qubits stay in pure states of their own. A run that
 * leaves a known qubit so becomes one-qubit gates, and any other is told what is known.
 *
 * @param zeros the input qubits that this relies on
 */
record KnownStates(List<Run> runs, BitSet zeros) {
  static KnownStates of(int qubits, List<Run> runs) {
    KnownStates result = new KnownStates(new ArrayList<>(), new BitSet());
    Map<Integer, Unitary> known = new HashMap<>();
    IntStream.range(0, qubits).forEach(qubit -> known.put(qubit, Unitary.I));
    runs.forEach(run -> result.add(run, known));
    return result;
  }

  private void add(Run run, Map<Integer, Unitary> known) {
    if (!run.isPair()) {
      runs.add(run);
      if (run.head() instanceof QubitStep.Matrix gate && gate.slopes().isEmpty()) {
        known.computeIfPresent(
            gate.first(), (qubit, before) -> gate.matrix().times(before).polished());
      } else {
        run.head().qubits().forEach(known::remove);
      }
      return;
    }
    Map<Integer, Unitary> own =
        run.head()
            .qubits()
            .boxed()
            .filter(known::containsKey)
            .collect(Collectors.toMap(qubit -> qubit, known::get));
    own.keySet().forEach(zeros::set);
    List<QubitStep.Matrix> singles =
        own.isEmpty() || run.hasNoise() || run.hasSlopes() ? List.of() : separated(run, own);
    if (singles.isEmpty()) {
      own.keySet().forEach(known::remove);
      runs.add(new Run(run.steps(), own, null, null));
    } else {
      add(Run.of(singles.get(0)), known);
      add(new Run(List.of(singles.get(1)), Map.of(), run, null), known);
    }
  }

  /** The two one-qubit gates that the run amounts to on what is known, if it entangles nothing. */
  private static List<QubitStep.Matrix> separated(Run run, Map<Integer, Unitary> own) {
    int lead = own.containsKey(run.first()) ? run.first() : run.second();
    int other = run.first() + run.second() - lead;
    Unitary before = own.getOrDefault(lead, Unitary.I);
    Unitary otherBefore = own.getOrDefault(other, Unitary.I);
    Unitary w =
        (lead == run.first() ? run.matrix() : Unitary.SWAP.carry(run.matrix()))
            .times(before.tensor(otherBefore));
    Unitary state =
        w.carry(
            Unitary.I.plus(Unitary.Z)
                .tensor(own.size() == 2 ? Unitary.I.plus(Unitary.Z) : Unitary.I));
    double[] bloch =
        Unitary.PAULIS.stream()
            .mapToDouble(pauli -> state.component(pauli.tensor(Unitary.I)))
            .toArray();
    Unitary after = Rotations.turnToZ(bloch[0], bloch[1], bloch[2]).adjoint();
    Unitary u = after.adjoint().tensor(Unitary.I).times(w);
    if (Math.hypot(u.abs(2, 0), u.abs(3, 0))
            + (own.size() == 2 ? 0 : Math.hypot(u.abs(2, 1), u.abs(3, 1)))
        > Rotations.ROUNDING) {
      return List.of();
    }
    Unitary rest =
        own.size() == 2
            ? Unitary.of(
                u.re(0, 0),
                u.im(0, 0),
                -u.re(1, 0),
                u.im(1, 0),
                u.re(1, 0),
                u.im(1, 0),
                u.re(0, 0),
                -u.im(0, 0))
            : Unitary.of(
                u.re(0, 0),
                u.im(0, 0),
                u.re(0, 1),
                u.im(0, 1),
                u.re(1, 0),
                u.im(1, 0),
                u.re(1, 1),
                u.im(1, 1));
    Origin origin = run.head().origin();
    return List.of(
        QubitStep.Matrix.fixed(after.times(before.adjoint()), lead, origin),
        QubitStep.Matrix.fixed(rest.times(otherBefore.adjoint()).polished(), other, origin));
  }
}
