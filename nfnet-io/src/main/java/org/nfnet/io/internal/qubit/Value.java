package org.nfnet.io.internal.qubit;

import java.util.HashMap;
import java.util.Map;

/**
 * A number with its derivatives by variable.
 *
 * @param whole OpenQASM 3 divides whole numbers in its own way
 */
public record Value(double number, boolean whole, Map<Integer, Double> slopes) {
  public static Value of(double number) {
    return new Value(number, false, Map.of());
  }

  public static Value whole(double number) {
    return new Value(number, true, Map.of());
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
    return new Value(result, whole && other.whole, chained);
  }

  /** A real function of this value, given its result and its derivative. */
  public Value map(double result, double derivative) {
    return with(of(0), result, derivative, 0);
  }
}
