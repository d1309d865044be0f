package org.nfnet.internal.route;

import org.nfnet.internal.job.Job;

/** A way to some rows of a batch of probabilities. */
public interface ProbabilityRoute {
  /** Fills in {@code results[vector][row]} for this route's rows. */
  void evaluate(Job job, Probability[][] results);

  /** Fills in the rows of a job with one vector, and adds their part of the gradient. */
  void differentiate(Job job, Probability[] results, Objective objective, double[] gradient);
}
