package org.nfnet.cli.internal.query;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;

/** Reads the times of a quench: FROM:TO:STEP, or a list. */
final class Times {
  private static final int MOST_TIMES = 1_000_000;

  private Times() {}

  /** Decimal arithmetic keeps 0:1:0.1 from missing its end. */
  static double[] parse(String range) {
    String number = "\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?\\s*";
    boolean isRange = range.contains(":");
    List<String> parts = List.of(range.split(isRange ? ":" : ",", -1));
    if (parts.stream().allMatch(part -> part.matches(number))) {
      List<BigDecimal> given = parts.stream().map(part -> new BigDecimal(part.strip())).toList();
      if (!isRange) {
        return given.stream().mapToDouble(BigDecimal::doubleValue).toArray();
      }
      double steps =
          given.size() == 3
              ? given.get(1).subtract(given.get(0)).doubleValue() / given.get(2).doubleValue()
              : -1;
      if (steps >= 0 && steps < MOST_TIMES) {
        return DoubleStream.concat(
                IntStream.range(0, (int) Math.ceil(steps - 1e-9))
                    .mapToDouble(
                        i ->
                            given
                                .get(0)
                                .add(given.get(2).multiply(BigDecimal.valueOf(i)))
                                .doubleValue()),
                DoubleStream.of(given.get(1).doubleValue()))
            .toArray();
      }
    }
    throw new IllegalArgumentException(
        "--times "
            + Checks.quote(range)
            + " cannot stand. Give FROM:TO:STEP for up to a million times, as in 0:10:0.1, or a"
            + " list.");
  }
}
