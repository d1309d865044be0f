package org.nfnet.cpu.internal.runtime;

import org.nfnet.kernel.ConditioningKernel;

/** How a uniform number picks a bit. */
public final class Odds {
  private Odds() {}

  /** Numbers below this give 0, when 0 has the given probability. A negligible bit never comes. */
  public static double threshold(double zero) {
    return zero < ConditioningKernel.NEGLIGIBLE
        ? 0
        : 1 - zero < ConditioningKernel.NEGLIGIBLE ? 1 : zero;
  }
}
