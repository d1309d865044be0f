package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.nfnet.internal.job.Job;

/** Work that gives some numbers for each trajectory of a {@link Sampling}, at each moment. */
public interface Sampled {
  void run(Job job, Sampling.Sink sink);

  /** The numbers of a single trajectory, moment after moment. */
  default Values asSeries() {
    return job -> {
      DoubleStream.Builder all = DoubleStream.builder();
      run(job, (moment, values) -> Arrays.stream(values).forEach(all));
      return new double[][] {all.build().toArray()};
    };
  }
}
