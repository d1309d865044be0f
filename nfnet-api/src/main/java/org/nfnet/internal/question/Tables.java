package org.nfnet.internal.question;

import java.util.List;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;

/** All 2^k probabilities of k qubits, with the first qubit listed as the most significant bit. */
public final class Tables {
  private Tables() {}

  public static double[][] of(Subject subject, int[] qubits) {
    Planner.Plan<Values> plan = plan(subject, qubits, Pass.FORWARD);
    return plan.work().evaluate(plan.job());
  }

  /** For each vector, Σ weight · probability. */
  public static List<WithGradient<Double>> differentiate(
      Subject subject, int[] qubits, List<double[]> weights) {
    Limits.TABLE_QUBITS.check(qubits.length);
    weights.forEach(own -> Checks.weights(own, 1L << qubits.length));
    return WithGradient.ofSums(plan(subject, qubits, Pass.BOTH_WAYS), weights);
  }

  private static Planner.Plan<Values> plan(Subject subject, int[] qubits, Pass pass) {
    double copies =
        pass.choose(1, 2)
            * subject.job().count()
            * (subject.circuit().readout().hadamards() > 0 ? 2 : 1);
    Memory.requireHeap(
        "A table of " + qubits.length + " qubits",
        copies * Double.BYTES * Math.pow(2, Limits.TABLE_QUBITS.check(qubits.length)));
    return Planner.choose(
        subject, Topic.TABLE, (route, state) -> asRead(route, state, qubits, pass));
  }

  /** A route's table, after the error of reading. */
  static Priced<Values> asRead(CircuitRoute route, Prepared state, int[] qubits, Pass pass) {
    double error = state.steps().readoutError();
    return route
        .table(state, qubits, pass)
        .map(
            exact ->
                error == 0
                    ? exact
                    : exact.then(
                        table -> misread(table, error),
                        weights -> misread(weights.clone(), error)));
  }

  /** Flips each bit with a probability, in place. The map is its own transpose. */
  private static double[] misread(double[] table, double error) {
    for (int bit = 1; bit < table.length; bit *= 2) {
      for (int i = 0; i < table.length; i++) {
        if ((i & bit) == 0) {
          double zero = table[i];
          table[i] = (1 - error) * zero + error * table[i + bit];
          table[i + bit] = error * zero + (1 - error) * table[i + bit];
        }
      }
    }
    return table;
  }
}
