package org.nfnet.internal.route;

import org.nfnet.error.BackendException;

/**
 * One answer of a route.
 *
 * @param log ln p
 * @param error an estimate from above of the error of ln p; infinite if no digit is known
 * @param phase that of the amplitude, where the route carries it
 */
public record Probability(double log, double error, double phase) {
  public static final Probability ZERO = new Probability(Double.NEGATIVE_INFINITY, 0, 0);
  public static final Probability ONE = new Probability(0, 0, 0);

  /** A 0 that may be rounding error. */
  public static final Probability LOST =
      new Probability(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);

  /** About how large a probability may be that came out with no digit. */
  private static final double LOG_OF_ROUNDING = Math.log(1e-15);

  /** Error estimates are of first order. Past this size, the true error has no bound. */
  private static final double LARGEST_ERROR = 1e-2;

  /** What a kernel gave, brought into [0, 1], which only rounding takes a probability out of. */
  public static Probability of(double log, double error, double phase) {
    if (!(log < 1)) {
      throw new BackendException(
          "The back end gave ln p = "
              + log
              + ", which no probability has. Please report it with the circuit.",
          null);
    }
    boolean zero = log == Double.NEGATIVE_INFINITY;
    return new Probability(
        Math.min(0, log),
        error <= LARGEST_ERROR ? error + (zero ? 0 : 4 * Math.ulp(log)) : Double.POSITIVE_INFINITY,
        zero ? 0 : Math.IEEEremainder(phase, 2 * Math.PI));
  }

  /** The probability of one event or another. It has no phase. */
  public Probability plus(Probability other) {
    double top = Math.max(log, other.log);
    if (top == Double.NEGATIVE_INFINITY) {
      return new Probability(top, Math.max(error, other.error), 0);
    }
    double sum = top + Math.log(Math.exp(log - top) + Math.exp(other.log - top));
    return of(sum, shareOfError(sum) + other.shareOfError(sum), 0);
  }

  private double shareOfError(double logOfSum) {
    return Double.isInfinite(error)
        ? Math.exp(Math.max(log, LOG_OF_ROUNDING) - logOfSum)
        : error * Math.exp(log - logOfSum);
  }

  public boolean isZero() {
    return log == Double.NEGATIVE_INFINITY;
  }
}
