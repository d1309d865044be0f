package org.nfnet.cpu.internal.dense;

import org.nfnet.cpu.internal.runtime.LogProduct;

/** A determinant, as the running product of its pivots. */
public final class ComplexProduct {
  private final LogProduct magnitude = new LogProduct();
  private double real = 1;
  private double imaginary;

  /** As {@link Math#hypot}, which is slow and needed only near the ends of a double's range. */
  public static double length(double re, double im) {
    double squares = re * re + im * im;
    return squares > 1e-290 && squares < 1e290 ? Math.sqrt(squares) : Math.hypot(re, im);
  }

  /** Multiplies by a pivot, and by -1 if rows were exchanged to get it. */
  public void multiply(double re, double im, boolean exchanged) {
    double length = length(re, im);
    magnitude.multiply(length);
    if (length > 0) {
      double signed = exchanged ? -length : length;
      double nextReal = real * (re / signed) - imaginary * (im / signed);
      imaginary = real * (im / signed) + imaginary * (re / signed);
      real = nextReal;
    }
  }

  /** Writes the phase and then the logarithm. */
  public void writeTo(double[] results, int at) {
    results[at] = Math.atan2(imaginary, real);
    results[at + 1] = magnitude.log();
  }
}
