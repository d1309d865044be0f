package org.nfnet.internal.plan;

import java.util.Map;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityRoute;

/** Rows that a conservation law answers with no arithmetic. */
record Settled(Map<Integer, Probability> rows) implements ProbabilityRoute {
  @Override
  public void evaluate(Job job, Probability[][] results) {
    for (Probability[] ofVector : results) {
      rows.forEach((row, probability) -> ofVector[row] = probability);
    }
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    evaluate(job, new Probability[][] {results});
  }
}
