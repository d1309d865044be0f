package org.nfnet;

/**
 * An approximate mean: perturbation theory in the interactions, around their mean field.
 *
 * @param zeroth the mean with each interaction replaced by its mean field
 * @param first the term of first order
 * @param second the term of second order
 * @param error an estimate of what higher orders add; it is no proof
 */
public record SecondOrder(double zeroth, double first, double second, double error) {
  /** The sum of the three orders. */
  public double value() {
    return zeroth + first + second;
  }

  /**
   * Whether the estimate is at most 0.1. Above that it can be too small, and the value can be worse
   * than order 0.
   */
  public boolean isReliable() {
    return error <= 0.1;
  }
}
