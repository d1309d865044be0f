package org.nfnet.internal.question;

import java.util.Arrays;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Placement;
import org.nfnet.internal.plan.Costs;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.PfaffianKernel;

/** The Pfaffians of a caller's own matrices, in batches that fit the back end. */
public final class Pfaffians {
  private Pfaffians() {}

  /** The numbers of {@link PfaffianKernel#pfaffians}, for matrices of an even size. */
  public static double[] of(Placement placement, int count, int size, double[] entries) {
    placement.place(count * Costs.pfaffian(size));
    Kernels kernels = placement.kernels();
    int each = size * size;
    long capacity = kernels.storage().capacityBytes();
    Memory.require(
        "A Pfaffian of size " + size, 2.0 * Double.BYTES * each, capacity, "the back end");
    int together =
        (int) Math.min(count, Math.max(1, capacity / (3L * Double.BYTES * (each + size))));
    double[] results = new double[2 * count];
    for (int first = 0; first < count; first += together) {
      int taken = Math.min(together, count - first);
      double[] part =
          taken == count
              ? entries
              : Arrays.copyOfRange(entries, first * each, (first + taken) * each);
      System.arraycopy(
          kernels.pfaffian().pfaffians(kernels.storage(), taken, size, part),
          0,
          results,
          2 * first,
          2 * taken);
    }
    return results;
  }
}
