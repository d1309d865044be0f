package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.form.internal.So4;

/** A real skew matrix on the Majoranas of a window's slots, held whole so that rows are vectors. */
final class SkewWindow {
  private final Simd simd;
  private final int size;
  private final int stride;

  private final double[] a;

  SkewWindow(Simd simd, int slots) {
    this(
        simd,
        slots,
        Simd.strideFor(2 * slots),
        new double[Limits.ARRAY_ENTRIES.check(2L * slots * Simd.strideFor(2 * slots))]);
  }

  SkewWindow(Simd simd, int slots, int stride, double[] entries) {
    this.simd = simd;
    this.stride = stride;
    size = 2 * slots;
    a = entries;
  }

  double[] entries() {
    return a;
  }

  double get(int row, int column) {
    return a[row * stride + column];
  }

  void set(int row, int column, double value) {
    a[row * stride + column] = value;
    a[column * stride + row] = -value;
  }

  /** A ← R A Rᵀ, for the rotation of two slots at {@code r[at]}. */
  void rotate(int first, int second, double[] r, int at) {
    int p = 2 * first;
    int q = 2 * second;
    simd.rotate(a, stride, p * stride, q * stride, r, at);
    double a01 = timesRow(p, p, q, r, at + 4);
    double a02 = timesRow(p, p, q, r, at + 8);
    double a03 = timesRow(p, p, q, r, at + 12);
    double a12 = timesRow(p + 1, p, q, r, at + 8);
    double a13 = timesRow(p + 1, p, q, r, at + 12);
    double a23 = timesRow(q, p, q, r, at + 12);
    mirror(p);
    mirror(q);
    set(p, q, a02);
    set(p, q + 1, a03);
    set(p + 1, q, a12);
    set(p + 1, q + 1, a13);
    setOwnBlock(p, a01);
    setOwnBlock(q, a23);
  }

  private double timesRow(int row, int p, int q, double[] r, int at) {
    int start = row * stride;
    return a[start + p] * r[at]
        + a[start + p + 1] * r[at + 1]
        + a[start + q] * r[at + 2]
        + a[start + q + 1] * r[at + 3];
  }

  private void setOwnBlock(int p, double value) {
    set(p, p, 0);
    set(p + 1, p + 1, 0);
    set(p, p + 1, value);
  }

  /** Sets columns p and p+1 from those rows, but for where they cross. */
  private void mirror(int p) {
    for (int k = 0, from = p * stride, to = p; k < size; k++, from++, to += stride) {
      double even = a[from];
      double odd = a[from + stride];
      a[to] = -even;
      a[to + 1] = -odd;
    }
  }

  /** Clears a slot's rows and columns. */
  void clear(int slot) {
    Arrays.fill(a, 2 * slot * stride, 2 * (slot + 1) * stride, 0);
    mirror(2 * slot);
  }

  /** A copy of a slot's two rows. */
  double[] rows(int slot) {
    return Arrays.copyOfRange(a, 2 * slot * stride, 2 * (slot + 1) * stride);
  }

  void restore(int slot, double[] rows) {
    System.arraycopy(rows, 0, a, 2 * slot * stride, rows.length);
    mirror(2 * slot);
    setOwnBlock(2 * slot, rows[2 * slot + 1]);
  }

  /** A copy of the rows listed. */
  double[] rows(int[] listed) {
    double[] rows = new double[listed.length * size];
    for (int i = 0; i < listed.length; i++) {
      System.arraycopy(a, listed[i] * stride, rows, i * size, size);
    }
    return rows;
  }

  void restore(int[] listed, double[] rows) {
    for (int i = 0; i < listed.length; i++) {
      for (int k = 0; k < size; k++) {
        set(listed[i], k, rows[i * size + k]);
      }
    }
  }

  /** A ← R A Rᵀ, for the matrix at {@code r[at]} on the Majoranas listed. */
  void turn(int[] listed, double[] r, int at) {
    int count = listed.length;
    double[] once = times(r, at, a, Arrays.stream(listed).map(row -> row * stride).toArray(), size);
    double[] block = new double[count * count];
    Arrays.setAll(block, i -> once[i % count * size + listed[i / count]]);
    double[] twice =
        times(r, at, block, IntStream.range(0, count).map(row -> row * count).toArray(), count);
    restore(listed, once);
    for (int i = 0; i < count; i++) {
      for (int j = i; j < count; j++) {
        set(listed[i], listed[j], i == j ? 0 : twice[j * count + i]);
      }
    }
  }

  /** R times the rows of this length that start at some places. */
  private double[] times(double[] r, int at, double[] rows, int[] starts, int length) {
    int count = starts.length;
    double[] product = new double[count * length];
    for (int i = 0; i < count; i++) {
      Workers.checkInterrupt();
      simd.combine(
          product,
          i * length,
          length,
          rows,
          starts,
          Arrays.copyOfRange(r, at + i * count, at + (i + 1) * count),
          count);
    }
    return product;
  }

  /** Sets the rest from what stands above the diagonal, a cache line's width at a time. */
  void mirrorUpperTriangle() {
    for (int top = 0; top < size; top += Simd.ALIGNMENT) {
      for (int k = top; k < size; k++) {
        for (int row = top; row < Math.min(k, top + Simd.ALIGNMENT); row++) {
          a[k * stride + row] = -a[row * stride + k];
        }
      }
    }
    for (int k = 0; k < size; k++) {
      a[k * stride + k] = 0;
    }
  }

  /** Adds, for a gate on two slots, the sums that {@link So4#adjoint} takes. */
  void addSkewProducts(SkewWindow adjoint, int first, int second, double[] sums) {
    simd.addSkewProducts(a, adjoint.a, stride, 2 * first * stride, 2 * second * stride, sums, 0);
  }
}
