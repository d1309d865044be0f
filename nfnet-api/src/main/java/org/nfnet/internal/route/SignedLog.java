package org.nfnet.internal.route;

import java.nio.DoubleBuffer;

/** A real number as its sign and the logarithm of its size, which cannot underflow. */
public record SignedLog(double sign, double log) {
  /** Takes the next two of a kernel's numbers. */
  public static SignedLog next(DoubleBuffer numbers) {
    return new SignedLog(numbers.get(), numbers.get());
  }

  public double value() {
    return sign == 0 ? 0 : sign * Math.exp(log);
  }

  public SignedLog times(int factor) {
    return new SignedLog(factor * sign, log);
  }

  public SignedLog over(SignedLog divisor) {
    return new SignedLog(sign * divisor.sign, log - divisor.log);
  }
}
