package org.nfnet.internal.interaction;

import org.nfnet.internal.job.ComplexRows;

/**
 * The derivatives of a real value by what a sum over branches takes: dL = Re Σ byWick[a, b] dW[a,
 * b] over a &lt; b, and the slope of each rotation's angle.
 *
 * @param byAngle at the place of the rotation's first form
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SumAdjoint(ComplexRows byWick, double[] byAngle) {
  static SumAdjoint zeros(Wick wick) {
    int forms = wick.re().count();
    return new SumAdjoint(ComplexRows.zeros(forms, forms), new double[forms]);
  }

  /** Adds to the derivative by the entry of a skew matrix, on either side of its diagonal. */
  void add(int a, int b, double re, double im) {
    double sign = a < b ? 1 : -1;
    byWick.re().add(Math.min(a, b), Math.max(a, b), sign * re);
    byWick.im().add(Math.min(a, b), Math.max(a, b), sign * im);
  }
}
