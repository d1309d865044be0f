package org.nfnet.io.internal.qubit;

import org.nfnet.check.internal.Checks;

/**
 * Where a step comes from.
 *
 * @param unit what is counted, such as "line"
 */
public record Origin(String unit, int number, String source) {
  public IllegalArgumentException refusal(String why) {
    return new IllegalArgumentException(this + " " + why);
  }

  @Override
  public String toString() {
    return unit + " " + number + ": " + Checks.quote(source);
  }
}
