package org.nfnet.internal.job;

import java.util.function.Supplier;
import org.nfnet.kernel.Kernels;

/** Where one call runs: on the back end for small work, until a planner expects much of it. */
public final class Placement {
  /** Below this a job is over before a GPU has been sent it. */
  private static final double LEAST_NANOSECONDS_FOR_DEVICE = 1e7;

  private final Supplier<Kernels> forLargeWork;
  private final int threads;
  private Kernels kernels;

  /** The second back end is asked for only when it is needed. */
  public Placement(Kernels forSmallWork, Supplier<Kernels> forLargeWork, int threads) {
    this.kernels = forSmallWork;
    this.forLargeWork = forLargeWork;
    this.threads = threads;
  }

  /** For work that has one back end. */
  public static Placement on(Kernels kernels) {
    return new Placement(kernels, () -> kernels, 1);
  }

  /** Announces work that can fill a device and takes one core so long, before any matrix exists. */
  public void expect(double nanoseconds) {
    if (nanoseconds / threads > LEAST_NANOSECONDS_FOR_DEVICE) {
      kernels = forLargeWork.get();
    }
  }

  public Kernels kernels() {
    return kernels;
  }

  int threads() {
    return threads;
  }
}
