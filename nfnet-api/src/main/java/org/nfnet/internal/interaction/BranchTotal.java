package org.nfnet.internal.interaction;

/**
 * A sum over branches: (re + i · im) · exp(log).
 *
 * @param squares Σ |w| |a|² over its terms w · a, over exp(2 log)
 */
record BranchTotal(double re, double im, double squares, double log) {
  /** What the parity of a chain forbids; any other 0 may be rounding error. */
  static final BranchTotal FORBIDDEN = new BranchTotal(0, 0, 0, Double.NEGATIVE_INFINITY);

  /** The number iᵖᵒʷᵉʳ · exp(log). */
  static BranchTotal powerOfI(int power, double log) {
    int sign = Math.floorMod(power, 4) < 2 ? 1 : -1;
    return power % 2 == 0 ? new BranchTotal(sign, 0, 1, log) : new BranchTotal(0, sign, 1, log);
  }

  /** A real number times exp(log). */
  static BranchTotal of(double factor, double log) {
    return new BranchTotal(factor, 0, 1, log);
  }

  BranchTotal conjugate() {
    return new BranchTotal(re, -im, squares, log);
  }

  boolean isForbidden() {
    return log == Double.NEGATIVE_INFINITY;
  }

  BranchTotal times(BranchTotal other) {
    double scale = Math.max(Math.max(Math.hypot(re, im), Math.sqrt(squares)), Double.MIN_NORMAL);
    return new BranchTotal(
        (re * other.re - im * other.im) / scale,
        (re * other.im + im * other.re) / scale,
        squares / scale / scale * other.squares,
        log + other.log + Math.log(scale));
  }

  double real() {
    return re * Math.exp(log);
  }

  double logSize() {
    return log + Math.log(Math.hypot(re, im));
  }

  double phase() {
    return Math.atan2(im, re);
  }

  /** |other / this - 1|. */
  double change(BranchTotal other) {
    double ratio = Math.exp(other.logSize() - logSize());
    return Math.hypot(
        ratio * Math.cos(other.phase() - phase()) - 1, ratio * Math.sin(other.phase() - phase()));
  }
}
