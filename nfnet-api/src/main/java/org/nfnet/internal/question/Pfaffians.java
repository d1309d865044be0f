package org.nfnet.internal.question;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.check.internal.Symmetry;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Placement;
import org.nfnet.internal.route.Prices;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.PfaffianKernel;

/** The Pfaffians of a caller's own matrices, in batches that fit the back end. */
public final class Pfaffians {
  /** Larger entries are scaled down, so that elimination cannot overflow. */
  private static final int LARGEST_EXPONENT = 1000;

  /**
   * A caller's buffer is read in pieces of this share of a batch, which the CPU keeps in its cache.
   */
  private static final int PIECES_PER_BATCH = 16;

  private Pfaffians() {}

  /** The power of 2 to divide a matrix by, if its largest entry has this size. */
  public static int exponent(double largest) {
    return Math.max(0, Math.getExponent(largest) - LARGEST_EXPONENT);
  }

  /** The numbers of {@link PfaffianKernel#pfaffians}, for matrices of an even size. */
  public static double[] of(Placement placement, int count, int size, double[] entries) {
    placement.place(count * Prices.pfaffian(size));
    Kernels kernels = placement.kernels();
    int each = size * size;
    int together = together(kernels, count, size, 1, kernels.storage().capacityBytes() / 3);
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

  /**
   * The same for matrices that are not yet checked, of any size and with one part to an entry or
   * two. Complex ones give a phase in place of the sign.
   */
  public static double[] of(
      Placement placement, DoubleBuffer entries, int count, int size, int parts) {
    if (count < 0 || size < 0 || (double) count * size * size * parts != entries.remaining()) {
      throw new IllegalArgumentException(
          "There are "
              + entries.remaining()
              + " numbers for "
              + count
              + " matrices of size "
              + size
              + ". Give "
              + parts
              + " for each entry.");
    }
    placement.place(count * Prices.pfaffian(size) * parts * parts);
    Kernels kernels = placement.kernels();
    int each = size * size * parts;
    int together =
        together(
            kernels,
            count,
            size,
            parts,
            Math.max(
                kernels.storage().batchBytes() / PIECES_PER_BATCH,
                Math.min(kernels.storage().batchBytes(), 64L * Double.BYTES * each)));
    double[] results = new double[Limits.ARRAY_ENTRIES.check(2L * count)];
    double[] piece = new double[0];
    int[] exponents = new int[together];
    for (int first = 0; first < count; first += together) {
      Job.checkInterrupt();
      int taken = Math.min(together, count - first);
      piece = piece.length == taken * each ? piece : new double[taken * each];
      for (int i = 0; i < taken; i++) {
        entries.get(entries.position() + (first + i) * each, piece, i * each, each);
        exponents[i] = exponent(Symmetry.checkSkew(first + i, piece, i * each, size, parts));
        for (int at = i * each; exponents[i] > 0 && at < (i + 1) * each; at++) {
          piece[at] = Math.scalb(piece[at], -exponents[i]);
        }
      }
      double[] found =
          size == 0 || size % 2 == 1
              ? new double[0]
              : parts == 1
                  ? kernels.pfaffian().pfaffians(kernels.storage(), taken, size, piece)
                  : complex(placement, taken, size, piece);
      for (int i = 0, step = found.length / taken; i < taken; i++) {
        results[2 * (first + i)] = step > 0 ? found[step * i] : size == 0 && parts == 1 ? 1 : 0;
        results[2 * (first + i) + 1] =
            step > 0
                ? found[step * i + 1] + Math.log(2) * exponents[i] * size / 2
                : size == 0 ? 0 : Double.NEGATIVE_INFINITY;
      }
    }
    return results;
  }

  private static double[] complex(Placement placement, int count, int size, double[] entries) {
    GatherKernel kernel = placement.kernel(Kernels::gather, "complex Pfaffians");
    try (Matrices matrices = placement.kernels().storage().upload(count, size, 2 * size, entries)) {
      return kernel.pfaffians(
          matrices,
          GatherKernel.Form.COMPLEX,
          new GatherKernel.Lists(
              IntStream.rangeClosed(0, count).map(i -> i * size).toArray(),
              IntStream.range(0, count * size).toArray()),
          new double[0]);
    }
  }

  /** How many matrices fit in so many bytes; at least one has to fit the back end. */
  private static int together(Kernels kernels, int count, int size, int parts, long bytes) {
    double each = (double) Double.BYTES * parts * size * size;
    Memory.require(
        "A Pfaffian of size " + size,
        count == 0 ? 0 : 2 * each,
        kernels.storage().capacityBytes(),
        "the back end");
    return (int) Math.max(1, Math.min(count, bytes / (each + Double.BYTES * (size + 1.0))));
  }
}
