package org.nfnet.internal.route;

/** A function of a batch's probabilities, to differentiate. */
public interface Objective {
  /** Its derivative with respect to one row's ln p. A p of 0 is a minimum, so that gives 0. */
  double weight(int row, Probability probability);

  /** Its derivative with respect to one row's phase. */
  default double phaseWeight(int row, Probability probability) {
    return 0;
  }

  /** Σ weight · ln p. */
  static Objective ofLogarithms(double... weights) {
    return (row, probability) -> probability.isZero() ? 0 : weights[row];
  }
}
