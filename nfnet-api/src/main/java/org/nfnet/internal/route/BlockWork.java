package org.nfnet.internal.route;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.Matrices;

/** A way to the covariance matrix of one state on one list of Majoranas. */
public interface BlockWork {
  /** The most entries that the route holds, Γ included. */
  double entries(Pass pass);

  /** Builds the matrix; the scope owns it. */
  Block run(Job job, Scope scope);

  /** The matrix, with the way back to the gates. */
  interface Block {
    Matrices gamma();

    /** Adds to the gradient, given the skew Γ̄. It can be called once. */
    void addGradient(Matrices gammaAdjoint, double[] gradient);
  }
}
