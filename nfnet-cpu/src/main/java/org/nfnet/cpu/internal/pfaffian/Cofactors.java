package org.nfnet.cpu.internal.pfaffian;

import java.util.Arrays;
import org.nfnet.cpu.internal.runtime.LogProduct;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;

/**
 * The derivative of a Pfaffian, by reversing its elimination.
 *
 * <p>A step has Pf(M) = d · Pf(S) with S = C + v u'ᵀ - u' vᵀ and u' = u / d. If N is the derivative
 * of Pf(S), that of Pf(M) is Pf(S) - vᵀNu' for d, -Nv for u, d · Nu' for v and d · N for C. None of
 * these divides by d, so they hold at a pivot of 0. A common factor is kept outside N; it is d
 * whenever that is safe, which leaves the old part of N untouched.
 */
final class Cofactors implements CpuPfaffian.Watcher {
  private static final double LARGEST_ENTRY = 1e100;

  /** The steps of so many rows take their sums over the later rows together, as one product. */
  private static final int BLOCK = 32;

  private final int size;
  private final Simd simd;
  private final double[] n;
  private final int[] order;
  private final int[] offsets;
  private final double[] weights;
  private int sign;

  Cofactors(int size, Simd simd) {
    this.size = size;
    this.simd = simd;
    n = new double[size * size];
    order = new int[size];
    offsets = new int[size];
    weights = new double[size];
  }

  void reset() {
    Arrays.fill(n, 0);
    Arrays.setAll(order, i -> i);
    sign = 1;
  }

  @Override
  public boolean readsFinishedRows() {
    return true;
  }

  @Override
  public void exchange(int first, int second) {
    int held = order[first];
    order[first] = order[second];
    order[second] = held;
    sign = -sign;
  }

  /** Writes N for a finished elimination at an offset of the array, and returns the factor. */
  LogProduct compute(SkewElimination elimination, double[] target, int offset) {
    LogProduct factor = new LogProduct();
    factor.multiply(sign);
    double[] a = elimination.entries();
    double pfaffian = 1;
    int top = Math.max(0, size - 2 * BLOCK);
    int end = size;
    for (int k = size - 2; k >= 0; k -= 2) {
      Workers.checkInterrupt();
      if (k < top) {
        end = top;
        top = Math.max(0, end - BLOCK);
        sumLaterRows(elimination, top, end);
      }
      int u = k * elimination.stride();
      int v = u + elimination.stride();
      double pivot = a[u + k + 1];
      sumRows(k, k, end, a, v, 1);
      sumRows(k + 1, k, end, a, u, -1);
      double corner = pfaffian;
      double largest = 0;
      for (int j = k + 2; j < size; j++) {
        corner -= a[v + j] * n[(k + 1) * size + j];
        largest = Math.max(largest, Math.abs(n[k * size + j]));
      }
      n[k * size + k + 1] = corner;
      largest = Math.max(largest, Math.abs(corner));

      double divisor =
          largest < LARGEST_ENTRY * Math.abs(pivot) ? pivot : largest == 0 ? 1 : largest;
      factor.multiply(divisor);
      simd.divide(n, k * size + k + 1, (k + 1) * size, divisor);
      if (divisor != pivot) {
        pfaffian *= pivot / divisor;
        for (int i = top * size; i < n.length; i++) {
          n[i] *= i / size == k ? 1 : pivot / divisor;
        }
      }
      mirror(k);
      mirror(k + 1);
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        target[offset + order[i] * size + order[j]] = n[i * size + j];
      }
    }
    return factor;
  }

  /**
   * Completes a row of N as the sum of the rows after step k, weighted by a row of the elimination.
   * It has the part where rows and columns both lie past the end.
   */
  private void sumRows(int row, int k, int end, double[] a, int from, int direction) {
    int rest = size - k - 2;
    int near = end - k - 2;
    for (int t = 0; t < rest; t++) {
      offsets[t] = (k + 2 + t) * size + k + 2;
      weights[t] = direction * a[from + k + 2 + t];
    }
    simd.combine(n, row * size + k + 2, rest, n, offsets, weights, near);
    // The columns before the end are the mirror images of rows.
    for (int j = k + 2; j < end && end < size; j++) {
      double even = 0;
      double odd = 0;
      for (int t = near, at = j * size + k + 2; t < rest; t += 2) {
        even += weights[t] * n[at + t];
        odd += weights[t + 1] * n[at + t + 1];
      }
      n[row * size + j] -= even + odd;
    }
  }

  /** That part, for the rows from the top up to the end. A task takes one strip of columns. */
  private void sumLaterRows(SkewElimination elimination, int top, int end) {
    int depth = size - end;
    double[] x = new double[BLOCK * depth];
    for (int row = top, i = 0; row < end; row++, i++) {
      for (int t = 0, from = (row ^ 1) * elimination.stride() + end; t < depth; t++) {
        x[(i / Simd.TILE_ROWS * depth + t) * Simd.TILE_ROWS + i % Simd.TILE_ROWS] =
            (1 - 2 * (row % 2)) * elimination.entries()[from + t];
      }
    }
    elimination
        .workers()
        .forEachWithScratch(
            (depth + Simd.STRIP - 1) / Simd.STRIP,
            2.0 * BLOCK * Simd.STRIP * depth,
            () -> {
              double[] y = new double[depth * Simd.STRIP];
              double[] sums = new double[BLOCK * Simd.STRIP];
              return strip -> {
                int column = end + strip * Simd.STRIP;
                int width = Math.min(Simd.STRIP, size - column);
                for (int t = 0; t < depth; t++) {
                  System.arraycopy(n, (end + t) * size + column, y, t * Simd.STRIP, width);
                }
                Arrays.fill(sums, 0);
                for (int i = 0; i < end - top; i += Simd.TILE_ROWS) {
                  simd.updateTile(sums, i * Simd.STRIP, Simd.STRIP, x, i * depth, y, 0, depth);
                }
                for (int i = 0; i < end - top; i++) {
                  System.arraycopy(sums, i * Simd.STRIP, n, (top + i) * size + column, width);
                }
              };
            });
  }

  private void mirror(int row) {
    for (int j = row + 1; j < size; j++) {
      n[j * size + row] = -n[row * size + j];
    }
  }
}
