package org.nfnet.internal.route;

import java.util.function.BiConsumer;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Derived;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.kernel.Draws;

/** Work that gives exact samples. */
public interface ShotWork {
  /**
   * Where two routes give different shots for one seed, their offers are ranked for so many shots.
   * The route then does not depend on how a run is split.
   */
  int TYPICAL_SHOTS = 1000;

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

  /** This work on a derived circuit, as work on the original. */
  default ShotWork through(Derived derived) {
    ShotWork inner = this;
    return new ShotWork() {
      @Override
      public int drawsPerShot() {
        return inner.drawsPerShot();
      }

      @Override
      public int shotsPerBatch(Job job) {
        return inner.shotsPerBatch(derived.job(job));
      }

      @Override
      public Source open(Job job, Scope scope) {
        return inner.open(derived.job(job), scope);
      }
    };
  }

  /** Hands over shots that are the bits of a measurement's pairs alone. */
  static void read(byte[] bits, Measurement measurement, BiConsumer<byte[], byte[]> reader) {
    for (int start = 0, width = measurement.modes().length; start < bits.length; start += width) {
      reader.accept(new byte[0], measurement.toQubits(bits, start));
    }
  }
}
