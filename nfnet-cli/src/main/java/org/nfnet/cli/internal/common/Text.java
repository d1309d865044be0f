package org.nfnet.cli.internal.common;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.nfnet.check.internal.Checks;

/** Numbers and bit strings for readers, the same in every locale. */
public final class Text {
  private static final MathContext DIGITS = new MathContext(12);
  private static final double SMALLEST_PLAIN_LOG = -700;

  private Text() {}

  /** Twelve significant digits, less trailing zeros. */
  public static String number(double value) {
    if (!Double.isFinite(value)) {
      return value < 0 ? "-inf" : value > 0 ? "inf" : "none";
    }
    BigDecimal rounded = new BigDecimal(value, DIGITS).stripTrailingZeros();
    return (Math.abs(value) >= 1 && Math.abs(value) < 1e12
            ? rounded.toPlainString()
            : rounded.toString())
        .replace('E', 'e');
  }

  /** exp(log), also where a double would underflow. */
  public static String exp(double log) {
    if (log > SMALLEST_PLAIN_LOG || Double.isInfinite(log)) {
      return number(Math.exp(log));
    }
    double decimal = log / Math.log(10);
    return String.format(
        Locale.ROOT, "%.6fe%.0f", Math.pow(10, decimal - Math.floor(decimal)), Math.floor(decimal));
  }

  /** The start of a long text, as messages quote it. */
  public static String shortened(Object text) {
    return Checks.quote(text).replace("\"", "");
  }

  /** The lowest so many bits of an index, the most significant first. */
  public static String bits(int index, int width) {
    return Integer.toBinaryString(index | 1 << width).substring(1);
  }
}
