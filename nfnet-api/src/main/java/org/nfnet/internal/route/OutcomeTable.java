package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Bits;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** A table, from the probabilities of so many outcomes. */
public record OutcomeTable(ProbabilityWork work, int size) implements Values.OneByOne {
  /** The table of some qubits, by a route's own probabilities. */
  public static Priced<Values> plan(CircuitRoute route, Prepared state, int[] qubits, Pass pass) {
    List<Query> queries = queries(state, qubits);
    return route
        .probabilities(state, queries, Detail.NONE, pass)
        .map(work -> new OutcomeTable(work, queries.size()));
  }

  /** All outcomes of some qubits of a state, in counting order. */
  public static List<Query> queries(Prepared state, int[] qubits) {
    return outcomes(state.circuit().qubits(), qubits).stream()
        .map(outcome -> new Query(state.given(), outcome))
        .toList();
  }

  /** All outcomes of some of so many qubits, in counting order. */
  public static List<Outcome> outcomes(int width, int[] qubits) {
    Memory.requireHeap(
        "A table of " + qubits.length + " qubits",
        (200.0 + 2 * width) * Math.pow(2, qubits.length));
    return IntStream.range(0, 1 << qubits.length)
        .mapToObj(index -> Outcome.parse(Bits.spread(index, qubits, width)))
        .toList();
  }

  @Override
  public double[] evaluateOne(Job one) {
    return table(work.evaluateAll(one, size)[0]);
  }

  @Override
  public double[] differentiateOne(Job one, double[] weights, double[] gradient) {
    Probability[] results = new Probability[size];
    work.differentiate(one, results, Objective.ofProbabilities(weights), gradient);
    return table(results);
  }

  private static double[] table(Probability[] results) {
    return Arrays.stream(results).mapToDouble(p -> Math.exp(p.log())).toArray();
  }
}
