package org.nfnet.compiler.internal.qubit;

import java.util.HashMap;
import java.util.Map;

/**
 * A number with its derivatives by variable.
 *
 * @param whole OpenQASM 3 divides whole numbers in its own way
 * @param angleBits the width of an OpenQASM {@code angle}, or 0 for any other type
 */
public record Value(double number, boolean whole, int angleBits, Map<Integer, Double> slopes) {
  /** An angle this wide is finer than a double. */
  public static final int FULL_WIDTH = 54;

  private static final double TURN = 2 * Math.PI;

  public static Value of(double number) {
    return new Value(number, false, 0, Map.of());
  }

  public static Value whole(double number) {
    return new Value(number, true, 0, Map.of());
  }

  /** A function of this and another value, given its result and its two partial derivatives. */
  public Value with(Value other, double result, double byThis, double byOther) {
    Map<Integer, Double> chained = Map.of();
    if (!slopes.isEmpty() || !other.slopes.isEmpty()) {
      Map<Integer, Double> sum = new HashMap<>();
      slopes.forEach((variable, slope) -> sum.put(variable, byThis * slope));
      other.slopes.forEach((variable, slope) -> sum.merge(variable, byOther * slope, Double::sum));
      chained = sum;
    }
    return new Value(result, whole && other.whole, 0, chained);
  }

  /** A real function of this value, given its result and its derivative. */
  public Value map(double result, double derivative) {
    return with(of(0), result, derivative, 0);
  }

  /**
   * This as an angle of so many bits: the nearest multiple of 2π / 2^bits from 0 up to 2π. With 0
   * bits it stays as it is.
   */
  public Value asAngle(int bits) {
    if (bits == 0) {
      return this;
    }
    double step = Math.scalb(TURN, -bits);
    double rounded = bits >= FULL_WIDTH ? number : step * Math.rint(number / step);
    double reduced =
        rounded
            - TURN * Math.floor(rounded / TURN + (bits >= FULL_WIDTH ? 0 : Math.scalb(0.5, -bits)));
    return new Value(Math.max(0, reduced), false, bits, slopes);
  }
}
