package org.nfnet.internal.window;

import java.util.Arrays;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.ShotWork;

/**
 * Shots from a program that keeps a record, then the bits of the pairs, and then perhaps an error
 * of reading for each qubit.
 */
public record ProgramShots(TrajectoryPlan plan, Measurement measurement, int recordBits)
    implements ShotWork {
  @Override
  public int drawsPerShot() {
    return plan.bits();
  }

  @Override
  public int shotsPerBatch(Job job) {
    return plan.shotsPerBatch(job);
  }

  @Override
  public Source open(Job job, Scope scope) {
    int kept = plan.keptBits();
    int errors = recordBits + measurement.modes().length;
    return (draws, reader) -> {
      byte[] bits = plan.run(job, draws).bits();
      for (int start = 0; start < bits.length; start += kept) {
        byte[] outcome = measurement.toQubits(bits, start + recordBits);
        for (int i = 0; i < kept - errors; i++) {
          outcome[i] ^= bits[start + errors + i];
        }
        reader.accept(Arrays.copyOfRange(bits, start, start + recordBits), outcome);
      }
    };
  }
}
