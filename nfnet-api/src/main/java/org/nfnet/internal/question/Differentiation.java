package org.nfnet.internal.question;

import java.util.function.Function;
import org.nfnet.internal.job.Job;

/** A planned gradient. */
public interface Differentiation<V> {
  /**
   * Adds to the gradient for a job with one of the planned vectors, and returns the value that it
   * belongs to.
   */
  V run(Job job, double[] gradient);

  default <W> Differentiation<W> map(Function<V, W> change) {
    return (job, gradient) -> change.apply(run(job, gradient));
  }
}
