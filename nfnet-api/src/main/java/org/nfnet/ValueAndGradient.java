package org.nfnet;

import org.nfnet.circuit.Circuit;
import org.nfnet.internal.question.WithGradient;

/** A number, and its derivatives in the order of {@link Circuit#parameters}. It is immutable. */
public final class ValueAndGradient {
  private final double value;
  private final double[] gradient;

  /** Pairs a value with a copy of its gradient. */
  public ValueAndGradient(double value, double[] gradient) {
    this.value = value;
    this.gradient = gradient.clone();
  }

  static ValueAndGradient of(WithGradient<Double> found) {
    return new ValueAndGradient(found.value(), found.gradient());
  }

  /** The number. */
  public double value() {
    return value;
  }

  /** A copy of the derivatives. */
  public double[] gradient() {
    return gradient.clone();
  }

  @Override
  public String toString() {
    return value + " with " + gradient.length + " derivatives";
  }
}
