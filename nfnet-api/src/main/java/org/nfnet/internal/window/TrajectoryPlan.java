package org.nfnet.internal.window;

import java.util.function.ObjIntConsumer;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/**
 * A program for the trajectory kernel, with what it reads.
 *
 * @param bits the classical bits of one shot, each with its random number
 * @param keptBits how many of the first a shot keeps
 */
public record TrajectoryPlan(WindowProgram program, WindowItem item, int bits, int keptBits) {
  private static final int FEWEST_SHOTS_PER_BATCH = 16;

  public static TrajectoryKernel kernel(Job job) {
    return job.kernel(Kernels::trajectories, "trajectories");
  }

  /** Refuses a program of which not even one shot fits. */
  int shotsPerBatch(Job job) {
    double each =
        4 * Math.pow(program.width() + 4, 2) + 4.0 * program.resultSize() + (bits + keptBits) / 8.0;
    job.requireEntries(each + item.constants().length + 20.0 * job.circuit().operations().size());
    boolean hasRoom =
        job.fits(FEWEST_SHOTS_PER_BATCH * each)
            && FEWEST_SHOTS_PER_BATCH * each < Integer.MAX_VALUE;
    return Math.max(job.batchSize(each), hasRoom ? FEWEST_SHOTS_PER_BATCH : 1);
  }

  TrajectoryKernel.Results run(Job job, Draws draws) {
    return kernel(job).run(program, item, draws, keptBits);
  }

  /** Runs so many shots, and hands each batch's results to the reader with their number. */
  public void run(
      Job job, int shots, DrawSource random, ObjIntConsumer<TrajectoryKernel.Results> reader) {
    int together = shotsPerBatch(job);
    for (int done = 0; done < shots; done += together) {
      Job.checkInterrupt();
      int count = Math.min(together, shots - done);
      reader.accept(run(job, random.next(done, count, bits)), count);
    }
  }
}
