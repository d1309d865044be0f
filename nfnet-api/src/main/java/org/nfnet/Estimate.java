package org.nfnet;

import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;

/**
 * A mean over trajectories. It is immutable. Its sums are exact, so parts of a run add up to the
 * same digits however the run was split.
 */
public final class Estimate implements Serializable {
  private static final long serialVersionUID = 1L;

  static final Estimate EMPTY = new Estimate(0, BigDecimal.ZERO, BigDecimal.ZERO);

  /** The number of trajectories. */
  private final long shots;

  /** The sum of their values. */
  private final BigDecimal sum;

  /** The sum of the squares. */
  private final BigDecimal squares;

  private Estimate(long shots, BigDecimal sum, BigDecimal squares) {
    this.shots = shots;
    this.sum = sum;
    this.squares = squares;
  }

  /** A value that every one of so many trajectories has. */
  static Estimate of(double value, long shots) {
    BigDecimal exact = new BigDecimal(value);
    BigDecimal sum = exact.multiply(BigDecimal.valueOf(shots));
    return new Estimate(shots, sum, sum.multiply(exact));
  }

  /** The mean over the trajectories of both. */
  public Estimate plus(Estimate other) {
    return new Estimate(shots + other.shots, sum.add(other.sum), squares.add(other.squares));
  }

  /** The mean. */
  public double value() {
    return sum.divide(BigDecimal.valueOf(shots), MathContext.DECIMAL128).doubleValue();
  }

  /** The standard error of the mean; infinite for one trajectory, which shows no spread. */
  public double error() {
    double spread =
        squares.multiply(BigDecimal.valueOf(shots)).subtract(sum.multiply(sum)).doubleValue();
    return shots < 2 ? Double.POSITIVE_INFINITY : Math.sqrt(spread / (shots - 1)) / shots;
  }

  @Override
  public String toString() {
    return value() + " ± " + error();
  }
}
