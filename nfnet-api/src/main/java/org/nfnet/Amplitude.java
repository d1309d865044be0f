package org.nfnet;

import org.nfnet.internal.route.Probability;

/**
 * The complex number exp(logMagnitude + i · phase), in a form that cannot underflow.
 *
 * @param logMagnitude the natural logarithm of the absolute value; -∞ for 0
 * @param phase the argument in radians, from -π to π; 0 for 0
 */
public record Amplitude(double logMagnitude, double phase) {
  static Amplitude of(Probability probability) {
    return new Amplitude(probability.log() / 2, probability.phase());
  }

  /** The real part. */
  public double real() {
    return Math.exp(logMagnitude) * Math.cos(phase);
  }

  /** The imaginary part. */
  public double imaginary() {
    return Math.exp(logMagnitude) * Math.sin(phase);
  }
}
