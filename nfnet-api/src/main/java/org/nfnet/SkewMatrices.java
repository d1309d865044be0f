package org.nfnet;

import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.RandomAccess;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.check.internal.Symmetry;
import org.nfnet.internal.job.Placement;
import org.nfnet.internal.question.Pfaffians;

/** An immutable batch of real skew matrices of one size, for {@link Simulator#pfaffians}. */
public final class SkewMatrices {

  private final int count;
  private final int size;
  private final double[] entries;

  /** Each matrix is stored divided by 2 to this power, so that elimination cannot overflow. */
  private final int[] exponents;

  private SkewMatrices(double[][][] matrices) {
    count = matrices.length;
    size = count == 0 ? 0 : matrices[0].length;
    long total = (long) count * size * size;
    Memory.requireHeap("A batch of " + count + " matrices", (double) Double.BYTES * total);
    entries = new double[Limits.ARRAY_ENTRIES.check(total)];
    exponents = new int[count];
    for (int i = 0; i < count; i++) {
      if (matrices[i].length != size) {
        throw new IllegalArgumentException(
            "Matrix "
                + i
                + " has "
                + matrices[i].length
                + " rows, but matrix 0 has "
                + size
                + ". Give matrices of one size.");
      }
      exponents[i] = Pfaffians.exponent(Symmetry.SKEW.check("Matrix " + i, matrices[i]));
      for (int row = 0; row < size; row++) {
        for (int column = row + 1; column < size; column++) {
          entries[(i * size + row) * size + column] =
              Math.scalb(matrices[i][row][column], -exponents[i]);
        }
      }
    }
  }

  /** Copies the matrices, after checking that each is square, finite and skew up to rounding. */
  public static SkewMatrices of(double[][]... matrices) {
    return new SkewMatrices(matrices);
  }

  /** The number of matrices. */
  public int count() {
    return count;
  }

  /** The number of rows of each. */
  public int size() {
    return size;
  }

  List<Pfaffian> pfaffians(Placement placement) {
    if (size == 0 || size % 2 != 0) {
      return Collections.nCopies(
          count, size == 0 ? new Pfaffian(1, 0) : new Pfaffian(0, Double.NEGATIVE_INFINITY));
    }
    return new Results(Pfaffians.of(placement, count, size, entries), exponents, size);
  }

  /** A view of the kernel's numbers: an object for each would cost as much as a small Pfaffian. */
  private static final class Results extends AbstractList<Pfaffian> implements RandomAccess {
    private final double[] numbers;
    private final int[] exponents;
    private final int rows;

    Results(double[] numbers, int[] exponents, int rows) {
      this.numbers = numbers;
      this.exponents = exponents;
      this.rows = rows;
    }

    @Override
    public Pfaffian get(int index) {
      return new Pfaffian(
          (int) numbers[2 * index],
          numbers[2 * index + 1] + Math.log(2) * exponents[index] * rows / 2);
    }

    @Override
    public int size() {
      return exponents.length;
    }
  }
}
