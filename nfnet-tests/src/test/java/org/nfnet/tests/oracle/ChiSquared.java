package org.nfnet.tests.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import org.nfnet.Samples;

/** Tests frequencies of record and outcome against a table. */
public final class ChiSquared {
  private ChiSquared() {}

  /** The statistic must lie within five deviations of its mean; rare outcomes share one cell. */
  public static void check(Samples samples, double[] table) {
    double[] seen = new double[table.length];
    samples
        .jointCounts()
        .forEach((bits, count) -> seen[Integer.parseInt(bits.replace(" ", ""), 2)] = count);
    double statistic = 0;
    int cells = 1;
    double rareExpected = 0;
    double rareSeen = 0;
    for (int i = 0; i < table.length; i++) {
      double expected = table[i] * samples.size();
      if (table[i] < 1e-20) {
        assertThat(seen[i]).as("shots of the impossible outcome %d", i).isZero();
      } else if (expected < 5) {
        rareExpected += expected;
        rareSeen += seen[i];
      } else {
        statistic += Math.pow(seen[i] - expected, 2) / expected;
        cells++;
      }
    }
    statistic += Math.pow(rareSeen - rareExpected, 2) / Math.max(5, rareExpected);
    assertThat(statistic).isLessThan(cells + 5 * Math.sqrt(2.0 * cells));
  }
}
