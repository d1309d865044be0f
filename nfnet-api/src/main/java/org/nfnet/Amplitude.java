package org.nfnet;

import java.util.Arrays;
import java.util.List;
import org.nfnet.internal.route.Probability;

/**
 * The complex number exp(logMagnitude + i · phase), in a form that cannot underflow.
 *
 * @param logMagnitude the natural logarithm of the absolute value; -∞ for 0
 * @param phase the argument in radians, from -π to π; 0 for 0
 */
public record Amplitude(double logMagnitude, double phase) {
  static List<Amplitude> ofEach(Probability[] all) {
    return Arrays.stream(all).map(one -> new Amplitude(one.log() / 2, one.phase())).toList();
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
