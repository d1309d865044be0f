package org.nfnet;

import java.util.Map;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.form.internal.Weighted;
import org.nfnet.measure.Observable;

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

  /**
   * Whether the value could be a mean of the observable: it lies no further from the constant term
   * than the sizes of the other weights add up to.
   */
  public boolean isInRangeOf(Observable observable) {
    double offset = value();
    double radius = 0;
    for (Map.Entry<MajoranaProduct, Double> term : Weighted.products(observable).entrySet()) {
      if (term.getKey().degree() == 0) {
        offset -= term.getValue();
      } else {
        radius += Math.abs(term.getValue());
      }
    }
    return Math.abs(offset) <= radius + 1e-9 * (radius + Math.abs(value()));
  }
}
