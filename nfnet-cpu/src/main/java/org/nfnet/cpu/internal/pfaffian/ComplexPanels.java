package org.nfnet.cpu.internal.pfaffian;

import java.util.Arrays;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.dense.ComplexProduct;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.SensitivityKernel;

/**
 * Eliminates a complex matrix by panels, as {@link SkewElimination} does a real one. A complex row
 * is a row of real parts and one of imaginary parts, so the real tiles serve. The matrix is
 * bordered with probes, and what the steps leave where they cross is xᵀA⁻¹y.
 */
final class ComplexPanels {
  private static final int PROBES = SensitivityKernel.PROBES;
  private static final int MOST_PANEL_ROWS = 32;

  private final Simd simd;
  private final Workers workers;
  private final int[] offsets = new int[2 * MOST_PANEL_ROWS];
  private final double[] ofRealPart = new double[offsets.length];
  private final double[] ofImaginaryPart = new double[offsets.length];
  private double[] a = new double[0];
  private double[] packed = new double[0];
  private int size;
  private int total;
  private int stride;
  private boolean isSkew;

  ComplexPanels(Simd simd, Workers workers) {
    this.simd = simd;
    this.workers = workers;
  }

  /** Starts on a matrix of zeros. Rows have room for whole vectors past their end. */
  void start(int rows) {
    size = rows;
    total = size + PROBES;
    stride = Simd.strideFor(Simd.roundUp(total + Simd.ALIGNMENT, Simd.STRIP));
    int length = Limits.ARRAY_ENTRIES.check(2L * (total + 1) * stride);
    if (a.length < length) {
      a = new double[length];
      packed = new double[2 * MOST_PANEL_ROWS * stride];
    }
    Arrays.fill(a, 0, length, 0);
  }

  /** Sets an entry from two numbers of an array. */
  void set(int row, int column, double[] source, int at) {
    a[place(row, column)] = source[at];
    a[place(row, column) + stride] = source[at + 1];
  }

  private int place(int row, int column) {
    return 2 * row * stride + column;
  }

  /**
   * Writes the three results of {@link GatherKernel#pfaffians} for the skew matrix above the
   * diagonal.
   */
  void pfaffian(double[] results, int at) {
    isSkew = true;
    ComplexProduct product = new ComplexProduct();
    int panelRows = size > MOST_PANEL_ROWS && size < 256 ? MOST_PANEL_ROWS / 2 : MOST_PANEL_ROWS;
    int first = 0;
    for (int k = 0; k < size; k += 2) {
      if (k == first + panelRows) {
        updateRest(first, k);
        first = k;
      }
      addRows(k, k + 1, first, k);
      int largest = largestInRow(k, k + 1);
      if (largest != k + 1) {
        exchange(first, k + 1, largest);
      }
      addRows(k + 1, k + 2, first, k);
      divideRow(k, k + 1, largest != k + 1, product);
    }
    addRows(size, size + 1, first, size);
    addRows(size + 1, size + 2, first, size);
    finish(product, results, at);
  }

  /**
   * The same for [[0, W], [-Wᵀ, 0]], from W. Each panel is brought to the identity, so the rows
   * below take it by their own entries.
   */
  void determinant(double[] results, int at) {
    isSkew = false;
    ComplexProduct product = new ComplexProduct();
    product.multiply(1, 0, size % 4 >= 2);
    for (int first = 0; first < size; first += Simd.STRIP) {
      int end = Math.min(size, first + Simd.STRIP);
      for (int k = first; k < end; k++) {
        int largest = largestInRow(k, k);
        for (int row = first; largest != k && row < total; row++) {
          swap(place(row, k), place(row, largest), 1);
        }
        divideRow(k, k, largest != k, product);
        for (int row = first; row < end; row++) {
          if (row != k) {
            addRows(row, k + 1, k, k + 1);
          }
        }
      }
      updateRest(first, end);
    }
    finish(product, results, at);
  }

  private void finish(ComplexProduct product, double[] results, int at) {
    double squares = 0;
    for (int row = size; row < total; row++) {
      for (int column = row + 1; column < total; column++) {
        for (int part = 0; part <= stride; part += stride) {
          double form = a[place(row, column) + part] - (isSkew ? 0 : a[place(column, row) + part]);
          squares += form * form;
        }
      }
    }
    product.writeTo(results, at);
    results[at + 2] = Math.sqrt(squares / PROBES);
  }

  private int largestInRow(int row, int from) {
    int best = from;
    double largest = 0;
    for (int j = from, at = place(row, from); j < size; j++, at++) {
      double length = Math.abs(a[at]) + Math.abs(a[at + stride]);
      if (length > largest) {
        largest = length;
        best = j;
      }
    }
    return best;
  }

  /** Exchanges two indices of the skew matrix, in the rows from the first on. */
  private void exchange(int first, int q, int p) {
    for (int row = first; row < q; row++) {
      swap(place(row, q), place(row, p), 1);
    }
    for (int i = q + 1; i < p; i++) {
      swap(place(q, i), place(i, p), -1);
    }
    swap(place(q, p), place(q, p), -1);
    for (int j = p + 1; j < total; j++) {
      swap(place(q, j), place(p, j), 1);
    }
  }

  private void swap(int one, int other, double sign) {
    for (int part = 0; part <= stride; part += stride) {
      double held = a[one + part];
      a[one + part] = sign * a[other + part];
      a[other + part] = sign * held;
    }
  }

  /** Divides the rest of a row by its entry in a column, which joins the product. */
  private void divideRow(int row, int column, boolean exchanged, ComplexProduct product) {
    int pivot = place(row, column);
    double length = ComplexProduct.length(a[pivot], a[pivot + stride]);
    product.multiply(a[pivot], a[pivot + stride], exchanged);
    if (length == 0) {
      return;
    }
    double cosine = a[pivot] / length;
    double sine = a[pivot + stride] / length;
    int end = place(row, total);
    for (int at = pivot + 1; at < end; at++) {
      double re = a[at];
      a[at] = cosine * re + sine * a[at + stride];
      a[at + stride] = cosine * a[at + stride] - sine * re;
    }
    simd.divide(a, pivot + 1, end, length);
    simd.divide(a, pivot + 1 + stride, end + stride, length);
  }

  /** One part of the factor with which a row takes row t of a panel. */
  private double partner(int t, int row, int part) {
    return isSkew ? (t % 2 == 0 ? 1 : -1) * a[place(t ^ 1, row) + part] : -a[place(row, t) + part];
  }

  /**
   * Adds the rows from the first up to the end, each times its factor, to a row from a column on.
   */
  private void addRows(int row, int column, int first, int end) {
    int terms = 2 * (end - first);
    for (int t = 0; t < terms; t += 2) {
      offsets[t] = place(first + t / 2, column);
      offsets[t + 1] = offsets[t] + stride;
      ofRealPart[t] = partner(first + t / 2, row, 0);
      ofImaginaryPart[t] = partner(first + t / 2, row, stride);
      ofRealPart[t + 1] = -ofImaginaryPart[t];
      ofImaginaryPart[t + 1] = ofRealPart[t];
    }
    int length = Simd.roundUp(total - column, Simd.ALIGNMENT);
    simd.combine(a, place(row, column), length, a, offsets, ofRealPart, terms);
    simd.combine(a, place(row, column) + stride, length, a, offsets, ofImaginaryPart, terms);
  }

  /** The same for all rows below a panel, by tiles of two rows. */
  private void updateRest(int first, int end) {
    Workers.checkInterrupt();
    int depth = 2 * (end - first);
    int strips = (total + Simd.STRIP - 1) / Simd.STRIP;
    for (int strip = end / Simd.STRIP; strip < strips; strip++) {
      for (int t = 0; t < depth; t++) {
        System.arraycopy(
            a,
            (2 * first + t) * stride + strip * Simd.STRIP,
            packed,
            (strip * depth + t) * Simd.STRIP,
            Simd.STRIP);
      }
    }
    workers.forEachWithScratch(
        (total - end + 1) / 2,
        4.0 * depth * (total - end),
        () -> {
          double[] x = new double[depth * Simd.TILE_ROWS];
          return pair -> {
            int top = end + 2 * pair;
            for (int t = first, at = 0; t < end; t++, at += Simd.TILE_ROWS) {
              for (int row = top; row < top + 2; row++, at += 2) {
                x[at] = partner(t, row, 0);
                x[at + 1] = partner(t, row, stride);
                x[at + Simd.TILE_ROWS] = -x[at + 1];
                x[at + Simd.TILE_ROWS + 1] = x[at];
              }
            }
            for (int strip = (isSkew ? top : end) / Simd.STRIP; strip < strips; strip++) {
              simd.updateTile(
                  a,
                  place(top, strip * Simd.STRIP),
                  stride,
                  x,
                  0,
                  packed,
                  strip * depth * Simd.STRIP,
                  depth);
            }
          };
        });
  }
}
