package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Operation;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.route.Detail;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** |⟨φ|ψ⟩|² for ψ = U x and φ = V y: the probability that V†U takes x to the basis state y. */
public final class Fidelity {
  private Fidelity() {}

  /** The logarithm of the fidelity between the outputs of two circuits. */
  public static double logarithm(Job job, Input x, Circuit v, Input y) {
    Circuit u = job.circuit();
    if (u.qubits() != v.qubits()) {
      throw new IllegalArgumentException(
          "The states have "
              + u.qubits()
              + " and "
              + v.qubits()
              + " qubits. Compare states of one size.");
    }
    if (!new Readout(u).endsLike(new Readout(v))) {
      throw new IllegalArgumentException(
          "The two circuits are read in different frames. Compare circuits with the same swaps and"
              + " the same readout basis.");
    }
    Input first = new Readout(u).prepare(x);
    Input second = new Readout(v).prepare(y);
    if (!first.isBasisState() && !second.isBasisState()) {
      throw new IllegalArgumentException(
          "Fidelity is exact only where one of the two circuits starts from a basis state. Use an"
              + " input of 0 and 1 for one of them.");
    }
    return second.isBasisState()
        ? returnProbability(job, u, first, v, second)
        : returnProbability(job, v, second, u, first);
  }

  private static double returnProbability(
      Job job, Circuit there, Input start, Circuit back, Input end) {
    Circuit.Builder both = Circuit.builder(there.qubits());
    there.operations().forEach(both::add);
    List<Operation> negated =
        back.withParameters(Arrays.stream(back.parameters()).map(p -> -p).toArray()).operations();
    for (int i = negated.size() - 1; i >= 0; i--) {
      both.add(negated.get(i));
    }
    Query query = new Query(start, Outcome.parse(end.toString()));
    return Probabilities.of(job.with(both.build()), List.of(query), Detail.NONE)[0][0].log();
  }
}
