package org.nfnet.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.stream.IntStream;

/** Compares arrays of any length, and reports only their largest difference. */
public final class Errors {
  private Errors() {}

  public static void assertClose(double[] actual, double[] expected, double tolerance) {
    assertThat(actual.length).as("the length").isEqualTo(expected.length);
    IntStream.range(0, actual.length)
        .boxed()
        .max(
            Comparator.comparingDouble(
                i -> actual[i] == expected[i] ? 0 : Math.abs(actual[i] - expected[i])))
        .ifPresent(
            worst ->
                assertThat(actual[worst])
                    .as("entry %d of %d, which is off by the most", worst, actual.length)
                    .isCloseTo(expected[worst], within(tolerance)));
  }
}
