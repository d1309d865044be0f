package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.plan.ShotPlanner;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.route.ShotRoute;
import org.nfnet.kernel.Draws;
import org.nfnet.measure.Input;

/** Exact samples by conditioning. The random numbers are drawn here, in order, shot by shot. */
public final class Sampler {
  private static final int NUMBERS_PER_BATCH = 1 << 20;
  private static final int FEWEST_SHOTS_PER_BATCH = 8;

  private Sampler() {}

  /** The bits of the listed qubits, shot after shot. */
  public static long[] sample(
      Job job, Input input, int[] qubits, int shots, RandomGenerator random) {
    long words = ((long) shots * qubits.length + Long.SIZE - 1) / Long.SIZE;
    Memory.requireHeap(
        shots + " shots of " + qubits.length + " qubits", (double) Long.BYTES * words);
    long[] packed = new long[Limits.ARRAY_ENTRIES.check(words)];
    Readout readout = new Readout(job.circuit());
    Measurement measurement = readout.measurement(qubits);
    int pairs = measurement.modes().length;
    int together = Math.max(FEWEST_SHOTS_PER_BATCH, NUMBERS_PER_BATCH / pairs);
    try (Scope scope = new Scope(job)) {
      ShotRoute.Source source =
          ShotPlanner.plan(job, readout.prepare(input), measurement, shots).open(job, scope);
      long position = 0;
      for (int done = 0; done < shots; done += together) {
        Job.checkInterrupt();
        double[] uniforms = new double[Math.min(together, shots - done) * pairs];
        Arrays.setAll(uniforms, i -> random.nextDouble());
        byte[] bits = source.draw(Draws.listed(uniforms, pairs));
        for (int start = 0; start < bits.length; start += pairs) {
          for (byte bit : measurement.toQubits(bits, start)) {
            packed[(int) (position / Long.SIZE)] |= (long) bit << (position % Long.SIZE);
            position++;
          }
        }
      }
    }
    return packed;
  }
}
