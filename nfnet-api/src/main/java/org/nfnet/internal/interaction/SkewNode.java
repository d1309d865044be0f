package org.nfnet.internal.interaction;

import java.util.Arrays;
import org.nfnet.internal.job.Job;

/**
 * A node of a tree of branches that can be differentiated: a complex skew matrix, from which pivots
 * are eliminated and later put back, and the derivative by that matrix. Both are held whole, each
 * real part before its imaginary part. Its first rows have been taken, and wait for a safe pivot.
 */
final class SkewNode {
  /** A step may make entries grow by up to this factor. */
  private static final double MOST_GROWTH = 16;

  /** A Pfaffian of 0 may have a slope, so a last pivot of 0 becomes this. */
  private static final double LEAST_PIVOT = 1e-100;

  private final int stride;
  private final double[] a;
  private final double[] slopes;

  /** The rows that are left, then those eliminated, from the latest. */
  private final int[] order;

  /** For each row, the parent's that it is. */
  private final int[] sources;

  private int size;
  private int pending;
  private int steps;

  /** The product of the pivots, as (re + i · im) · exp(log). */
  double re;

  double im;
  double log;

  /** Room for so many rows. */
  SkewNode(int most) {
    stride = 2 * most;
    a = new double[most * stride];
    slopes = new double[a.length];
    order = new int[most];
    sources = new int[most];
  }

  private int at(int row, int column) {
    return row * stride + 2 * column;
  }

  /** Becomes the root on some forms, of which the first so many are taken. */
  void reset(Wick wick, int[] forms, int taken) {
    begin(forms.length, taken);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        int low = Math.min(forms[i], forms[j]);
        int high = Math.max(forms[i], forms[j]);
        a[at(i, j)] = Integer.signum(forms[j] - forms[i]) * wick.re().at(low, high);
        a[at(i, j) + 1] = Integer.signum(forms[j] - forms[i]) * wick.im().at(low, high);
      }
    }
  }

  /** Becomes a child, by taking or skipping the parent's next rows. */
  void follow(SkewNode parent, int rows, boolean takes) {
    begin(parent.size - (takes ? 0 : rows), parent.pending + (takes ? rows : 0));
    for (int i = 0; i < size; i++) {
      sources[i] = parent.order[takes || i < pending ? i : i + rows];
    }
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        a[at(i, j)] = parent.a[parent.at(sources[i], sources[j])];
        a[at(i, j) + 1] = parent.a[parent.at(sources[i], sources[j]) + 1];
      }
    }
  }

  private void begin(int rows, int taken) {
    size = rows;
    pending = taken;
    steps = 0;
    re = 1;
    im = log = 0;
    for (int i = 0; i < rows; i++) {
      order[i] = i;
      Arrays.fill(slopes, at(i, 0), at(i, rows), 0);
    }
  }

  /** Eliminates pairs of taken rows for as long as that is safe. */
  void settle(boolean keepsInRange) {
    while (pending > 0 && eliminate()) {
      if (keepsInRange) {
        Job.checkInterrupt();
        double length = Math.hypot(re, im);
        log += Math.log(length);
        re /= length;
        im /= length;
      }
    }
  }

  private double length(int i, int j) {
    return Math.abs(a[at(order[i], order[j])]) + Math.abs(a[at(order[i], order[j]) + 1]);
  }

  private boolean exceeds(int i, double bound) {
    for (int j = pending; j < size; j++) {
      if (length(i, j) > bound) {
        return true;
      }
    }
    return false;
  }

  /** Pf A = ±π Pf(A + (v uᵀ - u vᵀ) / π), for the rows u and v that meet in the pivot π. */
  private boolean eliminate() {
    int first = 0;
    int second = 1;
    for (int i = 0; i < pending; i++) {
      for (int j = i + 1; j < pending; j++) {
        if (length(i, j) > length(first, second)) {
          first = i;
          second = j;
        }
      }
    }
    double best = length(first, second);
    if (size > pending
        && (best < LEAST_PIVOT
            || (exceeds(first, MOST_GROWTH * best) && exceeds(second, MOST_GROWTH * best)))) {
      return false;
    }
    int p = order[first];
    int q = order[second];
    a[at(p, q)] = best < LEAST_PIVOT ? LEAST_PIVOT : a[at(p, q)];
    double x = a[at(p, q)];
    double y = a[at(p, q) + 1];
    double sign = (first + second) % 2 == 1 ? 1 : -1;
    double before = re;
    re = sign * (before * x - im * y);
    im = sign * (before * y + im * x);
    System.arraycopy(order, second + 1, order, second, size - second - 1);
    System.arraycopy(order, first + 1, order, first, size - first - 2);
    size -= 2;
    pending -= 2;
    steps++;
    order[size] = p;
    order[size + 1] = q;
    // Row p keeps u / π, and row q keeps v, for the way back.
    for (int i = 0; i < size; i++) {
      divide(a, at(p, order[i]), x, y);
    }
    for (int i = 0; i < size; i++) {
      for (int j = i + 1; j < size; j++) {
        int entry = at(order[i], order[j]);
        addProduct(a, entry, 1, a, at(q, order[i]), a, at(p, order[j]));
        addProduct(a, entry, -1, a, at(p, order[i]), a, at(q, order[j]));
        a[at(order[j], order[i])] = -a[entry];
        a[at(order[j], order[i]) + 1] = -a[entry + 1];
      }
    }
    return true;
  }

  /**
   * Puts the pivots back, given the node's share of the value. That is proportional to each of
   * them.
   */
  void unsettle(double shareRe, double shareIm) {
    for (; steps > 0; steps--, size += 2) {
      int p = order[size];
      int q = order[size + 1];
      int pivot = at(p, q);
      slopes[pivot] = shareRe;
      slopes[pivot + 1] = shareIm;
      for (int i = 0; i < size; i++) {
        int byU = at(p, order[i]);
        int byV = at(q, order[i]);
        for (int j = 0; j < size; j++) {
          addProduct(slopes, byU, -1, slopes, at(order[i], order[j]), a, at(q, order[j]));
          addProduct(slopes, byV, 1, slopes, at(order[i], order[j]), a, at(p, order[j]));
        }
        addProduct(slopes, pivot, -1, slopes, byU, a, byU);
        divide(slopes, byU, a[pivot], a[pivot + 1]);
        mirror(p, order[i]);
        mirror(q, order[i]);
      }
      divide(slopes, pivot, a[pivot], a[pivot + 1]);
      mirror(p, q);
    }
  }

  private void mirror(int row, int column) {
    slopes[at(column, row)] = -slopes[at(row, column)];
    slopes[at(column, row) + 1] = -slopes[at(row, column) + 1];
  }

  void addSlopesTo(SkewNode parent) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        parent.slopes[parent.at(sources[i], sources[j])] += slopes[at(i, j)];
        parent.slopes[parent.at(sources[i], sources[j]) + 1] += slopes[at(i, j) + 1];
      }
    }
  }

  void addSlopesTo(SumAdjoint adjoint, int[] forms) {
    for (int i = 0; i < size; i++) {
      for (int j = i + 1; j < size; j++) {
        adjoint.add(forms[i], forms[j], slopes[at(i, j)], slopes[at(i, j) + 1]);
      }
    }
  }

  private static void addProduct(
      double[] sum, int to, double sign, double[] x, int i, double[] y, int j) {
    sum[to] += sign * (x[i] * y[j] - x[i + 1] * y[j + 1]);
    sum[to + 1] += sign * (x[i] * y[j + 1] + x[i + 1] * y[j]);
  }

  private static void divide(double[] numbers, int at, double x, double y) {
    double inverse = 1 / (x * x + y * y);
    double real = numbers[at];
    numbers[at] = (real * x + numbers[at + 1] * y) * inverse;
    numbers[at + 1] = (numbers[at + 1] * x - real * y) * inverse;
  }
}
