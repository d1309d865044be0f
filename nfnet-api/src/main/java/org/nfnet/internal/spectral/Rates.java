package org.nfnet.internal.spectral;

import java.util.Arrays;

/** The rates of a bath, for each mode. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Rates(double[] loss, double[] gain, double[] dephasing) {
  static Rates none(int modes) {
    return new Rates(new double[modes], new double[modes], new double[modes]);
  }

  /** Whether particles come or go. */
  public boolean exchanges() {
    return isActive(loss) || isActive(gain);
  }

  public boolean dephases() {
    return isActive(dephasing);
  }

  public boolean isOpen() {
    return exchanges() || dephases();
  }

  private static boolean isActive(double[] rates) {
    return Arrays.stream(rates).anyMatch(rate -> rate > 0);
  }
}
