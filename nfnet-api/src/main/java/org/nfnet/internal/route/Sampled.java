package org.nfnet.internal.route;

import org.nfnet.internal.job.Job;

/** Work that gives some numbers for each trajectory of a {@link Sampling}, at each moment. */
public interface Sampled {
  void run(Job job, Sampling.Sink sink);
}
