package org.nfnet.internal.route;

import java.util.function.BiConsumer;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.kernel.Draws;

/** A way to exact samples. */
public interface ShotRoute {
  /** The random numbers that the engine holds at once, where a route needs them listed. */
  int NUMBERS_PER_BATCH = 1 << 20;

  /**
   * Turns random numbers into shots. The reader gets each one's record, as far as the steps write
   * it, and its qubits.
   */
  interface Source {
    void draw(Draws draws, BiConsumer<byte[], byte[]> reader);
  }

  /** The random numbers that one shot takes. */
  int drawsPerShot();

  default int shotsPerBatch(Job job) {
    return Math.max(8, NUMBERS_PER_BATCH / drawsPerShot());
  }

  /** Does what all shots share; the scope owns that. */
  Source open(Job job, Scope scope);

  /** Hands over shots that are the bits of a measurement's pairs alone. */
  static void read(byte[] bits, Measurement measurement, BiConsumer<byte[], byte[]> reader) {
    for (int start = 0, width = measurement.modes().length; start < bits.length; start += width) {
      reader.accept(new byte[0], measurement.toQubits(bits, start));
    }
  }
}
