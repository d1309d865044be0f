package org.nfnet.internal.route;

import java.util.Map;
import org.nfnet.internal.job.Job;

/** Rows that a conservation law answers with no arithmetic. */
public record Settled(Map<Integer, Probability> rows) implements ProbabilityWork {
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
