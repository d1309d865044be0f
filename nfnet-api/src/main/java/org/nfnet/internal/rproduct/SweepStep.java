package org.nfnet.internal.rproduct;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.kernel.Matrices;

/** One factor E of the product Q = E_L … E_1. */
interface SweepStep {
  /** X ← E X. */
  void apply(Job job, Matrices columns);

  /** X ← Eᵀ X and X̄ ← Eᵀ X̄, adding the derivative of this step's parameters to the gradient. */
  void adjoint(Job job, Matrices columns, Matrices adjoints, double[] gradient);

  /** The entries that the step holds while it runs, for one parameter vector. */
  double workingEntries(int columns, Pass pass);

  /** Adds the roundings, counted in units of the last place, that each mode's rows suffer. */
  void addRounding(double[] vector, double[] byMode);
}
