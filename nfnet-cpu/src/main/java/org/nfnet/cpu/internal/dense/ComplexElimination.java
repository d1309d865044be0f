package org.nfnet.cpu.internal.dense;

import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;

/**
 * Gaussian elimination of one complex matrix with row pivoting. It skips zeros, so the banded
 * matrix of a shallow circuit costs O(k²); at the first crowded column it hands the rest to LAPACK.
 */
final class ComplexElimination {
  private static final int CROWDED = 128;

  private final int size;
  private final int stride;
  private final Simd simd;
  private final NativeAlgebra algebra;

  /** The pivot row over the phase of the pivot, and then the same times i. */
  private final double[] pivotRows;

  private final int[] nonZeroRows;
  private final int[] offsets = new int[2];
  private final double[] weights = new double[2];
  private double pivotLength;

  ComplexElimination(int size, Simd simd, NativeAlgebra algebra) {
    this.size = size;
    this.stride = 2 * size;
    this.simd = simd;
    this.algebra = algebra;
    pivotRows = new double[2 * stride];
    nonZeroRows = new int[size];
  }

  /**
   * The determinant of the matrix at an offset of the array, which it overwrites; x becomes u⁻¹x.
   */
  ComplexProduct solve(double[] a, int origin, double[] x) {
    ComplexProduct determinant = new ComplexProduct();
    int k = 0;
    for (; k < size; k++) {
      Workers.checkInterrupt();
      int corner = origin + k * stride + 2 * k;
      int nonZero = findNonZero(a, origin, k);
      if (nonZero > CROWDED && algebra.isAvailable()) {
        algebra.solve(a, corner, size - k, stride, x, determinant);
        break;
      }
      int best = pivot(a, origin, k, nonZero, 2 * k, determinant);
      if (best < 0) {
        return determinant;
      }
      swap(x, 2 * k, 2 * best, 2);
      divide(x, k, a[corner], a[corner + 1]);
      takePivotRow(a, origin + k * stride, 2 * k, a[corner], a[corner + 1]);
      for (int i = 0; i < nonZero; i++) {
        if (nonZeroRows[i] != k) {
          int entry = origin + nonZeroRows[i] * stride + 2 * k;
          x[2 * nonZeroRows[i]] -= a[entry] * x[2 * k] - a[entry + 1] * x[2 * k + 1];
          x[2 * nonZeroRows[i] + 1] -= a[entry] * x[2 * k + 1] + a[entry + 1] * x[2 * k];
          subtractPivotRow(a, entry - 2 * k, 2 * k + 2, a[entry], a[entry + 1]);
        }
      }
    }
    while (--k >= 0) {
      substituteBack(a, origin + k * stride, k, x);
    }
    return determinant;
  }

  /** x[k] has already been divided by the pivot, and the later entries are final. */
  private void substituteBack(double[] a, int row, int k, double[] x) {
    double[] sum = new double[2];
    for (int j = 2 * k + 2; j < stride; j += 2) {
      sum[0] += a[row + j] * x[j] - a[row + j + 1] * x[j + 1];
      sum[1] += a[row + j] * x[j + 1] + a[row + j + 1] * x[j];
    }
    divide(sum, 0, a[row + 2 * k], a[row + 2 * k + 1]);
    x[2 * k] -= sum[0];
    x[2 * k + 1] -= sum[1];
  }

  private static void divide(double[] x, int k, double re, double im) {
    double squares = re * re + im * im;
    double quotient = (x[2 * k] * re + x[2 * k + 1] * im) / squares;
    x[2 * k + 1] = (x[2 * k + 1] * re - x[2 * k] * im) / squares;
    x[2 * k] = quotient;
  }

  /** The determinant, leaving the inverse in place of the matrix if there is one (Gauss-Jordan). */
  ComplexProduct invert(double[] a, int origin) {
    ComplexProduct determinant = new ComplexProduct();
    if (size > CROWDED && algebra.isAvailable()) {
      algebra.invert(a, origin, size, determinant);
      return determinant;
    }
    int[] exchanges = new int[size];
    for (int k = 0; k < size; k++) {
      exchanges[k] = pivot(a, origin, k, findNonZero(a, origin, k), 0, determinant);
      if (exchanges[k] < 0) {
        return determinant;
      }
      clearColumn(a, origin, k);
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int row = origin; exchanges[k] != k && row < origin + size * stride; row += stride) {
        swap(a, row + 2 * k, row + 2 * exchanges[k], 2);
      }
    }
    return determinant;
  }

  /** Column k becomes a unit vector, so its place takes the next column of the inverse. */
  private void clearColumn(double[] a, int origin, int k) {
    int pivotRow = origin + k * stride;
    double pivotRe = a[pivotRow + 2 * k];
    double pivotIm = a[pivotRow + 2 * k + 1];
    a[pivotRow + 2 * k] = 1;
    a[pivotRow + 2 * k + 1] = 0;
    takePivotRow(a, pivotRow, 0, pivotRe, pivotIm);
    System.arraycopy(pivotRows, 0, a, pivotRow, stride);
    simd.divide(a, pivotRow, pivotRow + stride, pivotLength);
    for (int row = origin; row < origin + size * stride; row += stride) {
      double re = a[row + 2 * k];
      double im = a[row + 2 * k + 1];
      if (row != pivotRow && (re != 0 || im != 0)) {
        a[row + 2 * k] = 0;
        a[row + 2 * k + 1] = 0;
        subtractPivotRow(a, row, 0, re, im);
      }
    }
  }

  /** Lists the rows from k on that have an entry in column k, and returns how many do. */
  private int findNonZero(double[] a, int origin, int k) {
    int found = 0;
    for (int row = k, at = origin + k * stride + 2 * k; row < size; row++, at += stride) {
      if (a[at] != 0 || a[at + 1] != 0) {
        nonZeroRows[found++] = row;
      }
    }
    return found;
  }

  /** Brings the largest entry of column k to the diagonal; returns its row, or -1 if all are 0. */
  private int pivot(
      double[] a, int origin, int k, int nonZero, int from, ComplexProduct determinant) {
    int best = -1;
    double largest = 0;
    for (int i = 0; i < nonZero; i++) {
      int at = origin + nonZeroRows[i] * stride + 2 * k;
      double magnitude = Math.abs(a[at]) + Math.abs(a[at + 1]);
      if (magnitude > largest) {
        largest = magnitude;
        best = nonZeroRows[i];
      }
    }
    int row = origin + k * stride;
    if (best > k) {
      swap(a, row + from, origin + best * stride + from, stride - from);
    }
    determinant.multiply(a[row + 2 * k], a[row + 2 * k + 1], best > k);
    return best;
  }

  /** Takes out only the pivot's phase: its length bounds its column, but the row could overflow. */
  private void takePivotRow(double[] a, int row, int from, double re, double im) {
    pivotLength = Math.hypot(re, im);
    double cosine = re / pivotLength;
    double sine = im / pivotLength;
    for (int j = from; j < stride; j += 2) {
      pivotRows[j] = cosine * a[row + j] + sine * a[row + j + 1];
      pivotRows[j + 1] = cosine * a[row + j + 1] - sine * a[row + j];

      pivotRows[stride + j] = -pivotRows[j + 1];
      pivotRows[stride + j + 1] = pivotRows[j];
    }
  }

  private void subtractPivotRow(double[] a, int row, int from, double re, double im) {
    offsets[0] = from;
    offsets[1] = stride + from;
    weights[0] = -re / pivotLength;
    weights[1] = -im / pivotLength;
    simd.combine(a, row + from, stride - from, pivotRows, offsets, weights, 2);
  }

  private static void swap(double[] a, int first, int second, int length) {
    for (int j = 0; j < length; j++) {
      double held = a[first + j];
      a[first + j] = a[second + j];
      a[second + j] = held;
    }
  }
}
