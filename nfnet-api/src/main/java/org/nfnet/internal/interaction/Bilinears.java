package org.nfnet.internal.interaction;

import org.nfnet.internal.job.ComplexRows;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.DenseKernel;

/**
 * The orders of all products of two Majoranas at once.
 *
 * <p>The commutator of V_h with -i a b replaces each of its forms γ by -2i ((γ·a) b - (γ·b) a). A
 * Pfaffian is linear in that form, so the cofactors of each pair of rotations are taken once, and
 * summed into one vector for each γ.
 */
final class Bilinears {
  private static final int FORMS = Heisenberg.FORMS;

  /** The later rotations that share their products. */
  private static final int BLOCK = 64;

  private final MeanField field;

  /** For each rotation's own block A of two-point values: its cofactors, row by row, and Pf A. */
  private final double[][] duals;

  private final double[] pfaffians;

  /** The vectors of first and of second order, one for each form. */
  private final Rows first;

  private final Rows second;
  private final PairCofactors pair = new PairCofactors();

  Bilinears(Job job, MeanField field) {
    this.field = field;
    duals = new double[field.count()][FORMS * FORMS];
    pfaffians = new double[field.count()];
    first = Rows.zeros(FORMS * field.count(), field.gamma().length());
    second = Rows.zeros(first.count(), first.length());
    for (int g = 0; g < field.count(); g++) {
      addFirstOrder(g);
    }
    for (int start = 0; start < field.count(); start += BLOCK) {
      addSecondOrder(job, start, Math.min(field.count(), start + BLOCK));
    }
  }

  /** The pairs 0 and 5 lie within one mode; the mean field has taken their entries out. */
  private void addFirstOrder(int g) {
    double[] dual = duals[g];
    for (int own = 1; own < 5; own++) {
      double complement =
          field
              .applied()
              .dot(
                  FORMS * g + PairCofactors.LOW[5 - own],
                  field.forms(),
                  FORMS * g + PairCofactors.HIGH[5 - own]);
      dual[PairCofactors.at(PairCofactors.LOW[own], PairCofactors.HIGH[own])] =
          PairCofactors.SIGNS[own] * complement;
      dual[PairCofactors.at(PairCofactors.HIGH[own], PairCofactors.LOW[own])] =
          -PairCofactors.SIGNS[own] * complement;
    }
    pfaffians[g] =
        dual[PairCofactors.at(0, 3)] * dual[PairCofactors.at(1, 2)]
            - dual[PairCofactors.at(0, 2)] * dual[PairCofactors.at(1, 3)];
    for (int p = 0; p < FORMS; p++) {
      for (int q = 0; q < FORMS; q++) {
        first.addRow(
            FORMS * g + p,
            -field.angle(g) * dual[PairCofactors.at(p, q)],
            field.applied(),
            FORMS * g + q);
      }
    }
  }

  /**
   * The vectors of some later rotations h: Im C · applied - Re C · forms, for the weighted
   * cofactors C.
   */
  private void addSecondOrder(Job job, int start, int end) {
    Rows forms = field.forms().slice(0, FORMS * end);
    Rows applied = field.applied().slice(0, FORMS * end);
    Rows later = field.forms().slice(FORMS * start, FORMS * (end - start));
    Rows re = later.times(job, applied, DenseKernel.Transpose.RIGHT);
    Rows negatedIm = later.times(job, forms, DenseKernel.Transpose.RIGHT);
    ComplexRows cofactors = ComplexRows.zeros(re.count(), re.length());
    for (int h = start; h < end; h++) {
      Job.checkInterrupt();
      int top = FORMS * (h - start);
      for (int g = 0; g <= h; g++) {
        for (int p = 0; p < FORMS; p++) {
          for (int q = 0; q < FORMS; q++) {
            pair.x.set(
                PairCofactors.at(q, p),
                re.at(top + p, FORMS * g + q),
                -negatedIm.at(top + p, FORMS * g + q));
          }
        }
        addPair(g, h, cofactors, top);
      }
    }
    Rows sum =
        cofactors
            .im()
            .times(job, applied, DenseKernel.Transpose.NEITHER)
            .plus(-1, cofactors.re().times(job, forms, DenseKernel.Transpose.NEITHER));
    for (int row = 0; row < sum.count(); row++) {
      second.addRow(FORMS * start + row, 1, sum, row);
    }
    job.report(Math.pow((double) end / field.count(), 2));
  }

  /**
   * Adds the weighted cofactors of one pair to the four rows of h, which begin at the top. In h's
   * own block the new form stands first, which changes the sign of the imaginary part.
   */
  private void addPair(int g, int h, ComplexRows cofactors, int top) {
    double weight = -(g == h ? 1 : 2) * field.angle(g) * field.angle(h);
    pair.compute(duals[g], pfaffians[g], duals[h]);
    for (int p = 0; p < FORMS; p++) {
      for (int q = 0; q < FORMS; q++) {
        cofactors.re().add(top + p, FORMS * g + q, weight * pair.byX.re[PairCofactors.at(q, p)]);
        cofactors.im().add(top + p, FORMS * g + q, weight * pair.byX.im[PairCofactors.at(q, p)]);
        cofactors
            .re()
            .add(
                top + p,
                FORMS * h + q,
                weight * pair.byB.re[PairCofactors.at(Math.min(p, q), Math.max(p, q))]);
        cofactors.im().add(top + p, FORMS * h + q, -weight * pair.byB.im[PairCofactors.at(p, q)]);
      }
    }
  }

  /** For -i times the Majoranas of two columns. */
  Orders of(int a, int b) {
    Orders orders =
        new Orders(field.gamma().at(a, b), new double[field.count()], new double[field.count()]);
    Rows forms = field.forms();
    for (int row = 0; row < forms.count(); row++) {
      orders.first()[row / FORMS] +=
          2 * (forms.at(row, a) * first.at(row, b) - forms.at(row, b) * first.at(row, a));
      orders.second()[row / FORMS] +=
          2 * (forms.at(row, a) * second.at(row, b) - forms.at(row, b) * second.at(row, a));
    }
    return orders;
  }
}
