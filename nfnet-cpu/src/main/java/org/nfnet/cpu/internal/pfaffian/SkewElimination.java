package org.nfnet.cpu.internal.pfaffian;

import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;

/**
 * Eliminates a skew matrix two rows at a time, working above its diagonal.
 *
 * <p>The step at row k with pivot d leaves u / d in row k and v in row k+1, and adds (v uᵀ - u vᵀ)
 * / d to the rest. While much is left, those updates wait until a panel of steps is full, and then
 * run as one matrix product. The caller chooses each pivot.
 */
final class SkewElimination {
  /** With this many rows left or fewer, each step updates the rest at once. */
  private static final int SMALL = 48;

  private final Simd simd;
  private final Workers workers;
  private final int size;
  private final int stride;
  private final int panelRows;
  private final double[] a;
  private final @Nullable TrailingUpdate update;
  private final int[] offsets;
  private final double[] weights;

  /** The first row whose step the rest has not yet seen. */
  private int panelStart;

  SkewElimination(int size, Simd simd, boolean onBlas, Workers workers) {
    this.simd = simd;
    this.workers = workers;
    this.size = size;
    stride = Simd.strideFor(size <= SMALL ? size : Simd.roundUp(size, Simd.STRIP));
    panelRows = onBlas ? BlasUpdate.BLOCK : size < 256 ? 16 : size < 1500 ? 32 : 64;
    a = new double[Limits.ARRAY_ENTRIES.check((long) Simd.roundUp(size, Simd.TILE_ROWS) * stride)];
    update =
        size <= SMALL
            ? null
            : onBlas
                ? new BlasUpdate(size, stride, workers)
                : new PanelUpdate(size, stride, panelRows, simd, workers);
    offsets = new int[panelRows];
    weights = new double[panelRows];
  }

  /** The flops of a whole elimination, with an allowance for what is not arithmetic. */
  static double flops(int size) {
    return (size / 3.0 + 30) * size * size;
  }

  double[] entries() {
    return a;
  }

  Workers workers() {
    return workers;
  }

  int stride() {
    return stride;
  }

  /** Starts on a matrix that the caller has written into {@link #entries}. */
  void restart() {
    panelStart = 0;
  }

  /** Starts on the matrix at an offset of the array. */
  void load(double[] source, int offset) {
    panelStart = 0;
    if (stride == size) {
      System.arraycopy(source, offset, a, 0, size * size);
      return;
    }
    for (int row = 0; row < size; row++) {
      int first = row / Simd.STRIP * Simd.STRIP;
      System.arraycopy(source, offset + row * size + first, a, row * stride + first, size - first);
    }
  }

  /** Adds a further matrix to the one that has been loaded. */
  void add(double[] source, int offset) {
    weights[0] = 1;
    for (int row = 0; row < size; row++) {
      int first = row / Simd.ALIGNMENT * Simd.ALIGNMENT;
      offsets[0] = offset + row * size + first;
      simd.combine(a, row * stride + first, size - first, source, offsets, weights, 1);
    }
  }

  /** Takes up another elimination of the same size where that one stands. */
  void copyFrom(SkewElimination other) {
    panelStart = other.panelStart;
    System.arraycopy(
        other.a, panelStart * stride, a, panelStart * stride, a.length - panelStart * stride);
  }

  /** Brings row k up to date, and returns its entry next to the diagonal. */
  double beginStep(int k) {
    catchUp(k, k);
    return a[k * stride + k + 1];
  }

  /** The column of the largest entry of row k. */
  int largestInRow(int k) {
    int row = k * stride;
    int best = k + 1;
    double largest = Math.abs(a[row + best]);
    for (int j = k + 2; j < size; j++) {
      double magnitude = Math.abs(a[row + j]);
      if (magnitude > largest) {
        largest = magnitude;
        best = j;
      }
    }
    return best;
  }

  /**
   * Exchanges index k+1 with a later index p, and returns the new pivot.
   *
   * @param inAllRows whether the finished rows follow too, for a caller that reads them afterwards
   */
  double exchange(int k, int p, boolean inAllRows) {
    int q = k + 1;
    for (int row = (inAllRows ? 0 : panelStart) * stride; row <= k * stride; row += stride) {
      swap(row + q, row + p, 1);
    }
    for (int i = q + 1; i < p; i++) {
      swap(q * stride + i, i * stride + p, -1);
    }
    a[q * stride + p] = -a[q * stride + p];
    for (int j = p + 1; j < size; j++) {
      swap(q * stride + j, p * stride + j, 1);
    }
    return a[k * stride + q];
  }

  private void swap(int first, int second, double sign) {
    double held = a[first];
    a[first] = sign * a[second];
    a[second] = sign * held;
  }

  /** Ends the step at row k. A pivot of 0 means that the whole row is 0. */
  void endStep(int k, double pivot) {
    catchUp(k + 1, k);
    if (pivot != 0) {
      simd.divide(a, k * stride + k + 2, k * stride + size, pivot);
    }
    int next = k + 2;
    if (update == null || size - panelStart <= SMALL) {
      simd.updateTrailing(a, stride, k, size);
      panelStart = next;
    } else if (next % panelRows == 0 || next == size) {
      Workers.checkInterrupt();
      update.apply(a, panelStart, next);
      panelStart = next;
    }
  }

  /** Applies the waiting steps before row k to one row. */
  private void catchUp(int row, int k) {
    if (k == panelStart) {
      return;
    }
    for (int t = 0; t < k - panelStart; t += 2) {
      int u = (panelStart + t) * stride + row;
      int v = u + stride;
      offsets[t] = u + 1;
      weights[t] = a[v];
      offsets[t + 1] = v + 1;
      weights[t + 1] = -a[u];
    }
    simd.combine(a, row * stride + row + 1, size - row - 1, a, offsets, weights, k - panelStart);
  }
}
