package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.OutcomeTable;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** Probabilities jointly with a record, which has to fix every random choice. */
public final class Records {
  private Records() {}

  /** The joint probability of a record and each outcome. */
  public static Probability[] joint(Subject subject, String record, List<Outcome> outcomes) {
    int bits = subject.circuit().steps().bits();
    if (record.length() != bits || !record.matches("[01]*+")) {
      throw new IllegalArgumentException(
          "The record "
              + Checks.quote(record)
              + " does not fit. Give a 0 or 1 for each of the "
              + bits
              + " classical bits.");
    } else if (bits == 0) {
      return Probabilities.of(
          subject,
          outcomes.stream().map(outcome -> new Query(subject.input(), outcome)).toList(),
          Detail.ERROR)[0];
    }
    Planner.Plan<ProbabilityWork> plan =
        Planner.choose(
            subject,
            Topic.PROBABILITIES,
            (route, state) -> route.joint(state, record, outcomes, Pass.FORWARD));
    return plan.work().evaluateAll(plan.job(), outcomes.size())[0];
  }

  /** The joint probabilities as {@code [record][outcome]}, both in counting order. */
  public static double[][] table(Subject subject, int[] qubits) {
    List<String> records = records(subject, qubits);
    List<Outcome> outcomes = OutcomeTable.outcomes(subject.circuit().qubits(), qubits);
    double[][] table = new double[records.size()][];
    Arrays.setAll(
        table,
        i ->
            Arrays.stream(joint(subject, records.get(i), outcomes))
                .mapToDouble(p -> Math.exp(p.log()))
                .toArray());
    return table;
  }

  /** Σ weight · probability over that table, for a job with one vector. */
  public static WithGradient<Double> differentiate(
      Subject subject, int[] qubits, double[][] weights) {
    List<String> records = records(subject, qubits);
    List<Outcome> outcomes = OutcomeTable.outcomes(subject.circuit().qubits(), qubits);
    Checks.rowsOfWeights(weights, records.size());
    double[] gradient = subject.job().zeroGradients().get(0);
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      String record = records.get(i);
      Checks.weights(weights[i], outcomes.size());
      if (Arrays.stream(weights[i]).anyMatch(weight -> weight != 0)) {
        Planner.Plan<Values> plan =
            Planner.choose(
                subject,
                Topic.PROBABILITIES,
                (route, state) ->
                    route
                        .joint(state, record, outcomes, Pass.BOTH_WAYS)
                        .map(work -> new OutcomeTable(work, outcomes.size())));
        WithGradient<Double> part = WithGradient.ofSums(plan, List.of(weights[i])).get(0);
        sum += part.value();
        Arrays.setAll(gradient, k -> gradient[k] + part.gradient()[k]);
      }
    }
    return new WithGradient<>(sum, gradient);
  }

  private static List<String> records(Subject subject, int[] qubits) {
    int bits = subject.circuit().steps().bits();
    Limits.RECORD_BITS.check((long) bits + qubits.length);
    int[] all = IntStream.range(0, bits).toArray();
    return IntStream.range(0, 1 << bits).mapToObj(index -> Bits.spread(index, all, bits)).toList();
  }
}
