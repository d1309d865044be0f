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
      differentiate(job, ofVector, (row, probability) -> 0, new double[0]);
    }
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    rows.forEach((row, probability) -> results[row] = probability);
  }
}
