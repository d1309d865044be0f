package org.nfnet.internal.interaction;

/**
 * A sum over branches: (re + i · im) · exp(log).
 *
 * @param squares Σ |w| |a|² over its terms w · a, over exp(2 log)
 */
record Value(double re, double im, double squares, double log) {
  static final Value ONE = new Value(1, 0, 1, 0);

  /** What the parity of a chain forbids; any other 0 may be rounding error. */
  static final Value FORBIDDEN = new Value(0, 0, 0, Double.NEGATIVE_INFINITY);

  boolean isForbidden() {
    return log == Double.NEGATIVE_INFINITY;
  }

  Value times(Value other) {
    double scale = Math.max(Math.max(Math.hypot(re, im), Math.sqrt(squares)), Double.MIN_NORMAL);
    return new Value(
        (re * other.re - im * other.im) / scale,
        (re * other.im + im * other.re) / scale,
        squares / scale / scale * other.squares,
        log + other.log + Math.log(scale));
  }

  double logSize() {
    return log + Math.log(Math.hypot(re, im));
  }

  double phase() {
    return Math.atan2(im, re);
  }

  /** |other / this - 1|. */
  double change(Value other) {
    double ratio = Math.exp(other.logSize() - logSize());
    return Math.hypot(
        ratio * Math.cos(other.phase() - phase()) - 1, ratio * Math.sin(other.phase() - phase()));
  }
}
