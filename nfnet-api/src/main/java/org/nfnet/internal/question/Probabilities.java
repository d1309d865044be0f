package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.plan.ProbabilityPlanner;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityRoute;
import org.nfnet.measure.Query;

/** A batch of probabilities. */
public final class Probabilities {
  private Probabilities() {}

  /** The answers as {@code [vector][row]}. */
  public static Probability[][] of(Job job, List<Query> queries, Detail detail) {
    requireHeap(job, queries);
    Probability[][] results = new Probability[job.count()][queries.size()];
    if (job.count() > 0) {
      ProbabilityPlanner.plan(job, queries, detail, Pass.FORWARD)
          .forEach(route -> route.evaluate(job, results));
    }
    return results;
  }

  /** The answers for a job with one vector; it adds the objective's derivative to the gradient. */
  public static Probability[] differentiate(
      Job job, List<Query> queries, Detail detail, Objective objective, double[] gradient) {
    return differentiation(job, queries, detail, objective).apply(job, gradient);
  }

  /** A plan that does that for a job with any one of this job's vectors. */
  public static BiFunction<Job, double[], Probability[]> differentiation(
      Job job, List<Query> queries, Detail detail, Objective objective) {
    requireHeap(job, queries);
    List<ProbabilityRoute> routes = ProbabilityPlanner.plan(job, queries, detail, Pass.BOTH_WAYS);
    return (one, gradient) -> {
      Probability[] results = new Probability[queries.size()];
      routes.forEach(route -> route.differentiate(one, results, objective, gradient));
      return results;
    };
  }

  public static double[] logarithms(Probability[] results) {
    return Arrays.stream(results).mapToDouble(Probability::log).toArray();
  }

  private static void requireHeap(Job job, List<Query> queries) {
    Memory.requireHeap(
        "A batch of " + queries.size() + " outcomes",
        queries.size() * (12.0 * job.circuit().qubits() + 128.0 * job.count()));
  }
}
