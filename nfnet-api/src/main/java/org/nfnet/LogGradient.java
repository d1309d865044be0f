package org.nfnet;

import org.nfnet.circuit.Circuit;

/**
 * ln p with its error, and its derivatives in the order of {@link Circuit#parameters}. It is
 * immutable.
 */
public final class LogGradient {
  private final LogProbability logProbability;
  private final double[] gradient;

  /** Pairs a value with a copy of its gradient. */
  public LogGradient(LogProbability logProbability, double[] gradient) {
    this.logProbability = logProbability;
    this.gradient = gradient.clone();
  }

  /** The value. */
  public LogProbability logProbability() {
    return logProbability;
  }

  /** A copy of the derivatives; all 0 where p is 0. */
  public double[] gradient() {
    return gradient.clone();
  }
}
