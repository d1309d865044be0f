package org.nfnet.internal.trajectory;

import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/**
 * A recorded circuit and question, as the narrower of two programs: along the numbering, or along
 * the gates' graph.
 */
record TrajectoryPlan(WindowProgram program, WindowItem item, int bits, int keptBits) {
  private static final int FEWEST_SHOTS_PER_BATCH = 16;

  /** No order does much better than a window this narrow. */
  private static final int NARROW = 48;

  static TrajectoryPlan of(Job job, Recorder recorder) {
    Circuit operations = job.circuit();
    WindowProgram program = recorder.tape.along(IntStream.range(0, operations.qubits()).toArray());
    if (program.width() > NARROW && Scheduler.accepts(operations)) {
      WindowProgram other = recorder.tape.along(Scheduler.graphOrder(operations));
      program = other.width() < program.width() ? other : program;
    }
    return new TrajectoryPlan(program, recorder.item(), recorder.tape.bits(), recorder.keptBits);
  }

  static TrajectoryKernel kernel(Job job) {
    return job.kernels()
        .trajectories()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "This back end has no kernel for trajectories. Use the cpu back end."));
  }

  /** Runs so many shots, and hands each batch's results to the reader with their number. */
  void run(Job job, int shots, DrawSource random, ObjIntConsumer<TrajectoryKernel.Results> reader) {
    job.expectItems(shots, Costs.trajectory(program));
    double each =
        4 * Math.pow(program.width() + 4, 2) + 4.0 * program.resultSize() + (bits + keptBits) / 8.0;
    job.requireEntries(each + item.constants().length + 20.0 * job.circuit().operations().size());
    int together =
        Math.max(
            job.batchSize(each),
            job.fits(FEWEST_SHOTS_PER_BATCH * each)
                    && FEWEST_SHOTS_PER_BATCH * each < Integer.MAX_VALUE
                ? FEWEST_SHOTS_PER_BATCH
                : 1);
    for (int done = 0; done < shots; done += together) {
      Job.checkInterrupt();
      int count = Math.min(together, shots - done);
      reader.accept(
          kernel(job).run(program, item, random.next(done, count, bits), keptBits), count);
    }
  }
}
