package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.plan.ProbabilityPlanner;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.measure.Query;

/** A batch of probabilities. */
public final class Probabilities {
  private Probabilities() {}

  /** The answers as {@code [vector][row]}. */
  public static Probability[][] of(Job job, List<Query> queries, Detail detail) {
    Probability[][] results = results(job, queries);
    if (job.count() > 0) {
      ProbabilityPlanner.plan(job, queries, detail, Pass.FORWARD)
          .forEach(route -> route.evaluate(job, results));
    }
    return results;
  }

  /** The answers for a job with one vector; it adds the objective's derivative to the gradient. */
  public static Probability[] differentiate(
      Job job, List<Query> queries, Detail detail, Objective objective, double[] gradient) {
    Probability[] results = results(job, queries)[0];
    ProbabilityPlanner.plan(job, queries, detail, Pass.BOTH_WAYS)
        .forEach(route -> route.differentiate(job, results, objective, gradient));
    return results;
  }

  public static double[] logarithms(Probability[] results) {
    return Arrays.stream(results).mapToDouble(Probability::log).toArray();
  }

  private static Probability[][] results(Job job, List<Query> queries) {
    Memory.requireHeap(
        "A batch of " + queries.size() + " outcomes",
        queries.size() * (12.0 * job.circuit().qubits() + 128.0 * job.count()));
    return new Probability[job.count()][queries.size()];
  }
}
