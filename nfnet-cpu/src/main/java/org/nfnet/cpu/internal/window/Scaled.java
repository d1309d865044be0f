package org.nfnet.cpu.internal.window;

/**
 * The complex number (re + i im) · 2^(256 level), which neither underflows nor overflows. Each
 * operation ends in one constructor call, so that the compiler can keep the parts in registers.
 */
record Scaled(double re, double im, int level) {
  static final Scaled ZERO = new Scaled(0, 0, 0);
  static final Scaled ONE = new Scaled(1, 0, 0);

  private static final int BITS = 256;
  private static final double LOW = 0x1p-128;
  private static final double HIGH = 0x1p128;

  /** The number with parts of ordinary size; 0 has the level 0. */
  static Scaled of(double re, double im, int level) {
    double size = Math.abs(re) + Math.abs(im);
    double half = 1;
    int shift = size == 0 ? -level : 0;
    if (!isOrdinary(size)) {
      shift = Math.floorDiv(Math.getExponent(size) + BITS / 2, BITS);
      half = Double.longBitsToDouble((long) (Double.MAX_EXPONENT - shift * BITS / 2) << 52);
    }
    return new Scaled(re * half * half, im * half * half, level + shift);
  }

  /** Whether parts whose absolute values have this sum need no rescaling. */
  static boolean isOrdinary(double size) {
    return (size >= LOW && size < HIGH) || size == 0;
  }

  /**
   * The factor that brings a part up by so many levels. Past three, nothing counts even of a
   * product of three ordinary parts.
   */
  static double raised(int levels) {
    return levels < 0 || levels > 3
        ? 0
        : Double.longBitsToDouble((long) (Double.MAX_EXPONENT - levels * BITS) << 52);
  }

  Scaled times(Scaled other) {
    return of(re * other.re - im * other.im, re * other.im + im * other.re, level + other.level);
  }

  Scaled times(double sign) {
    return new Scaled(sign * re, sign * im, level);
  }

  Scaled plus(Scaled other) {
    int top =
        level == other.level || other.isZero()
            ? level
            : isZero() ? other.level : Math.max(level, other.level);
    double own = raised(top - level);
    double theirs = raised(top - other.level);
    return of(own * re + theirs * other.re, own * im + theirs * other.im, top);
  }

  Scaled inverse() {
    double scale = 1 / (re * re + im * im);
    return of(scale * re, -scale * im, -level);
  }

  boolean isZero() {
    return re == 0 && im == 0;
  }

  boolean isLargerThan(Scaled other) {
    return (level == other.level || isZero() || other.isZero())
        ? re * re + im * im > other.re * other.re + other.im * other.im
        : level > other.level;
  }

  /** The real part of this times (x + iy), as a double. */
  double realTimes(double x, double y) {
    double part = re * x - im * y;
    return level == 0 ? part : Math.scalb(part, BITS * Math.max(-8, Math.min(8, level)));
  }

  double log() {
    return Math.log(re * re + im * im) / 2 + BITS * Math.log(2) * level;
  }

  double phase() {
    return Math.atan2(im, re);
  }
}
