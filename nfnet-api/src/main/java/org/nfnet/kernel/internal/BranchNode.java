package org.nfnet.kernel.internal;

import java.util.Arrays;
import org.nfnet.check.internal.Checks;

/**
 * One node of a {@link BranchKernel.Tree}: a factor, and the Schur complement that the rows taken
 * so far leave. A row that has been taken but has no safe pivot yet stays in the matrix, as
 * pending; pivots are often exactly 0.
 */
public final class BranchNode {
  /** A step may make entries grow by up to this factor. */
  private static final double MOST_GROWTH = 16;

  /** The inverse of a smaller pivot could overflow. */
  private static final double LEAST_PIVOT = 1e-290;

  private final double[] own;
  private final double[] u;
  private final double[] v;

  /** The triangle, which is an ancestor's until a step changes it. */
  private double[] a;

  private int size;
  private int pending;
  private double re = 1;
  private double im;

  /** The size of the weights in the factor. */
  private double weight = 1;

  /** Room for so many rows. */
  public BranchNode(int most) {
    own = new double[start(most)];
    u = new double[2 * most];
    v = new double[2 * most];
    a = own;
  }

  /** The root of a tree, with the factor 1. It only reads the triangle. */
  public BranchNode reset(double[] triangle, int rows, int taken) {
    a = triangle;
    size = rows;
    pending = taken;
    re = 1;
    im = 0;
    weight = 1;
    return this;
  }

  /** Where a row starts in a triangle. */
  public static int start(int row) {
    return row * (row - 1);
  }

  public double re() {
    return re;
  }

  public double im() {
    return im;
  }

  /** |weights| · |Pf|² for the rows taken. */
  public double square() {
    return isZero() ? 0 : (re * re + im * im) / weight;
  }

  public boolean isZero() {
    return re == 0 && im == 0;
  }

  public int size() {
    return size;
  }

  public int pending() {
    return pending;
  }

  /** A copy of the matrix. */
  public double[] triangle() {
    return Arrays.copyOf(a, start(size));
  }

  /**
   * Eliminates what it can, and returns the logarithm that it took out of the factor to keep that
   * in range.
   */
  public double settle() {
    double log = 0;
    while (step()) {
      Checks.notInterrupted(Thread.currentThread());
      double length = Math.hypot(re, im);
      log += Math.log(length);
      re /= length;
      im /= length;
    }
    return log;
  }

  /**
   * Becomes a child of a node, which may be itself, by taking or skipping its next rows. The weight
   * stands at a place of the array.
   */
  public void follow(BranchNode parent, int rows, boolean takes, double[] weights, int at) {
    double parentRe = parent.re;
    re = parentRe * weights[at] - parent.im * weights[at + 1];
    im = parentRe * weights[at + 1] + parent.im * weights[at];
    a = parent.a;
    weight = parent.weight * (Math.abs(weights[at]) + Math.abs(weights[at + 1]));
    size = parent.size;
    pending = parent.pending;
    if (!takes) {
      drop(rows);
    } else if (pending == 0 && size == rows) {
      takeLast();
    } else {
      pending += rows;
    }
    while (pending > 0 && step()) {
      // Each step eliminates two rows.
    }
  }

  private void takeLast() {
    if (size == 2) {
      multiply(a[0], a[1]);
    } else {
      multiply(
          a[10] * a[0] - a[11] * a[1] - a[8] * a[2] + a[9] * a[3] + a[6] * a[4] - a[7] * a[5],
          a[10] * a[1] + a[11] * a[0] - a[8] * a[3] - a[9] * a[2] + a[6] * a[5] + a[7] * a[4]);
    }
    size = 0;
  }

  private void multiply(double x, double y) {
    double before = re;
    re = before * x - im * y;
    im = before * y + im * x;
  }

  private void drop(int rows) {
    size -= rows;
    if (pending > 0) {
      int rest = size - pending;
      System.arraycopy(a, 0, own, 0, start(rest));
      for (int row = rest; row < size; row++) {
        System.arraycopy(a, start(row + rows), own, start(row), 2 * rest);
        System.arraycopy(
            a, start(row + rows) + 2 * (rest + rows), own, start(row) + 2 * rest, 2 * (row - rest));
      }
      a = own;
    }
  }

  /** Eliminates the two pending rows with the largest entry between them, if that is safe. */
  private boolean step() {
    int rest = size - pending;
    int p = 0;
    int q = 0;
    double best = LEAST_PIVOT;
    for (int i = rest + 1; i < size; i++) {
      for (int j = rest, at = start(i) + 2 * rest; j < i; j++, at += 2) {
        double length = Math.abs(a[at]) + Math.abs(a[at + 1]);
        if (length > best) {
          best = length;
          p = i;
          q = j;
        }
      }
    }
    if (p == 0 && pending > 0 && rest == 0) {
      multiply(0, 0);
      size = pending = 0;
    }
    if (p == 0 || (exceeds(p, rest, MOST_GROWTH * best) && exceeds(q, rest, MOST_GROWTH * best))) {
      return false;
    }
    double x = a[start(p) + 2 * q];
    double y = a[start(p) + 2 * q + 1];
    multiply((p + q) % 2 == 1 ? x : -x, (p + q) % 2 == 1 ? y : -y);
    if (size > 2) {
      double scale = best > 1e-100 ? 1 : 1e150;
      double factor = scale / (scale * x * (scale * x) + scale * y * (scale * y));
      eliminate(p, q, scale * x * factor, -scale * y * factor);
    }
    size -= 2;
    pending -= 2;
    return true;
  }

  private boolean exceeds(int row, int columns, double bound) {
    for (int at = start(row), end = at + 2 * columns; at < end; at++) {
      if (Math.abs(a[at]) > bound) {
        return true;
      }
    }
    return false;
  }

  /** Takes out the rows p and q, and adds (v uᵀ - u vᵀ) times the pivot's inverse to the others. */
  private void eliminate(int p, int q, double x, double y) {
    double[] from = a;
    int left = size - 2;
    for (int j = 0; j < left; j++) {
      int old = j < q ? j : j < p - 1 ? j + 1 : j + 2;
      int inP = old < p ? start(p) + 2 * old : start(old) + 2 * p;
      int inQ = old < q ? start(q) + 2 * old : start(old) + 2 * q;
      double signP = old < p ? 1 : -1;
      u[2 * j] = signP * (from[inP] * x - from[inP + 1] * y);
      u[2 * j + 1] = signP * (from[inP] * y + from[inP + 1] * x);
      v[2 * j] = old < q ? from[inQ] : -from[inQ];
      v[2 * j + 1] = old < q ? from[inQ + 1] : -from[inQ + 1];
    }
    for (int i = 1; i < left; i++) {
      int source = start(i < q ? i : i < p - 1 ? i + 1 : i + 2);
      int target = start(i);
      double uRe = u[2 * i];
      double uIm = u[2 * i + 1];
      double vRe = v[2 * i];
      double vIm = v[2 * i + 1];
      for (int j = 0; j < 2 * i; j += 2) {
        int at = source + (j < 2 * q ? j : j < 2 * p - 2 ? j + 2 : j + 4);
        double sumRe = from[at] + (vRe * u[j] - vIm * u[j + 1]) - (uRe * v[j] - uIm * v[j + 1]);
        own[target + j + 1] =
            from[at + 1] + (vRe * u[j + 1] + vIm * u[j]) - (uRe * v[j + 1] + uIm * v[j]);
        own[target + j] = sumRe;
      }
    }
    a = own;
  }
}
