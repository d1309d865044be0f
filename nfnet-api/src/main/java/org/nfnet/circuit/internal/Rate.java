package org.nfnet.circuit.internal;

import org.jspecify.annotations.Nullable;

/**
 * The probability of a channel, which is a variable of its circuit.
 *
 * @param variable its place among the circuit's rates
 * @param label the entry of a noise model that it comes from, or else empty
 */
public record Rate(double value, int variable, String label) {
  /** A rate that has no place yet. */
  public static Rate of(double value) {
    return new Rate(value, Step.NONE, "");
  }

  /** Labels do not count. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rate rate && value == rate.value && variable == rate.variable;
  }

  @Override
  public int hashCode() {
    return Double.hashCode(value + 0);
  }
}
