package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.DenseKernel;

/**
 * The orders of all products of two Majoranas at once. The commutator of V_h with -i a b replaces
 * each of its forms γ by -2i ((γ·a) b - (γ·b) a). A Pfaffian is linear in that form, so the
 * cofactors of each pair of kicks are taken once, and summed into one vector for each γ.
 *
 * <p>With the kicks' own blocks A and B, and X between them, the Pfaffian of a pair is Pf A · Pf B
 * - tr(B̃ᵀ XᵀÃX) / 2 + det X. A tilde marks the cofactors of a block.
 */
final class Bilinears {
  /** The later kicks that share their products. */
  private static final int BLOCK = 64;

  /** The pairs of a block's rows; the one at 5 - i has the other two. */
  private static final int[] LOW = {0, 0, 0, 1, 1, 2};

  private static final int[] HIGH = {1, 2, 3, 2, 3, 3};
  private static final double[] SIGNS = {1, -1, 1, 1, -1, 1};

  private final MeanField field;

  /** Ã for each kick, row by row, and Pf A. */
  private final double[][] duals;

  private final double[] pfaffians;

  /** The vectors of first and of second order, one for each form. */
  private final Rows first;

  private final Rows second;

  /** One pair's X, ÃX and 2×2 minors, with the imaginary parts after the real ones. */
  private final double[] x = new double[32];

  private final double[] y = new double[32];
  private final double[] minors = new double[24];

  Bilinears(Job job, MeanField field) {
    this.field = field;
    int size = field.gamma().length();
    duals = new double[field.count()][16];
    pfaffians = new double[field.count()];
    first = Rows.zeros(4 * field.count(), size);
    second = Rows.zeros(4 * field.count(), size);
    IntStream.range(0, field.count()).forEach(this::takeBlock);
    for (int start = 0; start < field.count(); start += BLOCK) {
      takeLater(job, start, Math.min(field.count(), start + BLOCK));
    }
  }

  private void takeBlock(int kick) {
    double[] dual = duals[kick];
    for (int pair = 1; pair < 5; pair++) {
      double entry = 0;
      for (int k = 0; k < first.length(); k++) {
        entry +=
            field.applied().at(4 * kick + LOW[5 - pair], k)
                * field.forms().at(4 * kick + HIGH[5 - pair], k);
      }
      dual[4 * LOW[pair] + HIGH[pair]] = SIGNS[pair] * entry;
      dual[4 * HIGH[pair] + LOW[pair]] = -SIGNS[pair] * entry;
    }
    pfaffians[kick] = dual[3] * dual[6] - dual[2] * dual[7];
    for (int entry = 0; entry < 16; entry++) {
      for (int k = 0; k < first.length(); k++) {
        first.entries()[(4 * kick + entry / 4) * first.length() + k] -=
            field.angle(kick) * dual[entry] * field.applied().at(4 * kick + entry % 4, k);
      }
    }
  }

  /** The vectors of some later kicks: Im C · applied - Re C · forms, for the cofactors C. */
  private void takeLater(Job job, int start, int end) {
    int[] all = IntStream.range(0, 4 * end).toArray();
    Rows forms = field.forms().take(all);
    Rows applied = field.applied().take(all);
    Rows later = field.forms().take(Arrays.copyOfRange(all, 4 * start, 4 * end));
    Rows re = later.times(job, applied, DenseKernel.Transpose.RIGHT);
    Rows negatedIm = later.times(job, forms, DenseKernel.Transpose.RIGHT);
    Rows onApplied = Rows.zeros(re.count(), re.length());
    Rows onForms = Rows.zeros(re.count(), re.length());
    for (int h = start; h < end; h++) {
      Job.checkInterrupt();
      int top = 4 * (h - start) * re.length();
      for (int g = 0; g <= h; g++) {
        for (int entry = 0; entry < 16; entry++) {
          int at = top + entry % 4 * re.length() + 4 * g + entry / 4;
          x[entry] = re.entries()[at];
          x[16 + entry] = -negatedIm.entries()[at];
        }
        addPair(g, h, onApplied.entries(), onForms.entries(), top, re.length());
      }
    }
    Rows sum =
        onApplied
            .times(job, applied, DenseKernel.Transpose.NEITHER)
            .plus(-1, onForms.times(job, forms, DenseKernel.Transpose.NEITHER));
    System.arraycopy(
        sum.entries(), 0, second.entries(), 4 * start * sum.length(), sum.entries().length);
    job.report(Math.pow((double) end / field.count(), 2));
  }

  /** Adds the weighted cofactors of one pair to the four rows of h, which begin at the top. */
  private void addPair(int g, int h, double[] onApplied, double[] onForms, int top, int stride) {
    double weight = -(g == h ? 1 : 2) * field.angle(g) * field.angle(h);
    double[] a = duals[g];
    double[] b = duals[h];
    // Ã and B̃ join only forms of different modes.
    for (int i = 0; i < 32; i++) {
      int row = i / 4 % 4;
      int other = 2 - (row & 2);
      y[i] =
          a[4 * row + other] * x[(i & 19) + 4 * other]
              + a[4 * row + other + 1] * x[(i & 19) + 4 * other + 4];
    }
    for (int i = 0; i < 12; i++) {
      int low = i / 6 * 8 + LOW[i % 6];
      int high = i / 6 * 8 + HIGH[i % 6];
      minors[i] =
          x[low] * x[high + 4]
              - x[low + 16] * x[high + 20]
              - x[high] * x[low + 4]
              + x[high + 16] * x[low + 20];
      minors[12 + i] =
          x[low] * x[high + 20]
              + x[low + 16] * x[high + 4]
              - x[high] * x[low + 20]
              - x[high + 16] * x[low + 4];
    }
    for (int q = 0; q < 4; q++) {
      // ∂/∂X[q, p]: the cofactor of X, by the minors of the two rows of g's other mode, less ÃXB̃ᵀ.
      int partner = 4 * (q ^ 1);
      int others = q < 2 ? 6 : 0;
      for (int p = 0; p < 4; p++) {
        int other = 2 - (p & 2);
        double re =
            -y[4 * q + other] * b[4 * p + other] - y[4 * q + other + 1] * b[4 * p + other + 1];
        double im =
            -y[16 + 4 * q + other] * b[4 * p + other]
                - y[17 + 4 * q + other] * b[4 * p + other + 1];
        for (int pair = 0; pair < 6; pair++) {
          if (LOW[pair] == p || HIGH[pair] == p) {
            int column = partner + LOW[pair] + HIGH[pair] - p;
            double sign = (LOW[pair] == p) == (q % 2 == 0) ? SIGNS[pair] : -SIGNS[pair];
            re +=
                sign
                    * (x[column] * minors[others + 5 - pair]
                        - x[16 + column] * minors[others + 17 - pair]);
            im +=
                sign
                    * (x[column] * minors[others + 17 - pair]
                        + x[16 + column] * minors[others + 5 - pair]);
          }
        }
        onApplied[top + p * stride + 4 * g + q] += weight * im;
        onForms[top + p * stride + 4 * g + q] += weight * re;
      }
    }
    for (int pair = 0; pair < 6; pair++) {
      // ∂/∂B[low, high] = Pf A · B̃ less the cofactor of XᵀÃX.
      double re = 0;
      double im = 0;
      for (int q = 0, one = LOW[5 - pair], other = HIGH[5 - pair]; q < 16; q += 4) {
        re += x[q + one] * y[q + other] - x[16 + q + one] * y[16 + q + other];
        im += x[q + one] * y[16 + q + other] + x[16 + q + one] * y[q + other];
      }
      re = weight * (pfaffians[g] * b[4 * LOW[pair] + HIGH[pair]] - SIGNS[pair] * re);
      im = -weight * SIGNS[pair] * im;
      onApplied[top + LOW[pair] * stride + 4 * h + HIGH[pair]] -= im;
      onApplied[top + HIGH[pair] * stride + 4 * h + LOW[pair]] += im;
      onForms[top + LOW[pair] * stride + 4 * h + HIGH[pair]] += re;
      onForms[top + HIGH[pair] * stride + 4 * h + LOW[pair]] += re;
    }
  }

  /** For -i times the Majoranas of two columns. */
  Perturbation.Orders of(int a, int b) {
    double order = 0;
    double[] byLater = new double[field.count()];
    for (int row = 0; row < first.count(); row++) {
      order +=
          2
              * (field.forms().at(row, a) * first.at(row, b)
                  - field.forms().at(row, b) * first.at(row, a));
      byLater[row / 4] +=
          2
              * (field.forms().at(row, a) * second.at(row, b)
                  - field.forms().at(row, b) * second.at(row, a));
    }
    return new Perturbation.Orders(field.gamma().at(a, b), order, byLater);
  }
}
