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

  public boolean isZero() {
    return log == Double.NEGATIVE_INFINITY;
  }
}
