package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Estimate;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.cli.internal.plot.Charts;
import org.nfnet.cli.internal.plot.Picture;

/**
 * Some quantities at some times, as {@code [quantity][time]}; an error is 0 where a value is exact.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Series(
    String timeName, double[] times, List<String> names, double[][] values, double[][] errors) {
  static Series exact(double[] times, List<String> names, double[][] values) {
    return new Series("time", times, names, values, new double[values.length][times.length]);
  }

  /** Takes, for each tick, the estimate of each quantity. */
  static Series ofTicks(List<String> names, List<List<Estimate>> ticks) {
    return new Series(
        "tick",
        IntStream.range(0, ticks.size()).asDoubleStream().toArray(),
        names,
        byQuantity(names.size(), ticks, Estimate::value),
        byQuantity(names.size(), ticks, Estimate::error));
  }

  private static double[][] byQuantity(
      int quantities, List<List<Estimate>> ticks, ToDoubleFunction<Estimate> number) {
    return IntStream.range(0, quantities)
        .mapToObj(i -> ticks.stream().map(tick -> tick.get(i)).mapToDouble(number).toArray())
        .toArray(double[][]::new);
  }

  /** With one more quantity, which is exact. */
  Series with(String name, double[] exact) {
    return new Series(
        timeName,
        times,
        Stream.concat(names.stream(), Stream.of(name)).toList(),
        append(values, exact),
        append(errors, new double[times.length]));
  }

  private static double[][] append(double[][] rows, double[] last) {
    double[][] all = Arrays.copyOf(rows, rows.length + 1);
    all[rows.length] = last;
    return all;
  }

  void writeText(PrintWriter out) {
    out.println(timeName + "\t" + String.join("\t", names));
    for (int time = 0; time < times.length; time++) {
      out.print(Text.number(times[time]));
      for (int i = 0; i < values.length; i++) {
        out.print("\t" + withError(values[i][time], errors[i][time]));
      }
      out.println();
    }
  }

  static String withError(double value, double error) {
    return Text.number(value)
        + (error == 0
            ? ""
            : Double.isFinite(error)
                ? String.format(Locale.ROOT, " +- %.2g", error)
                : " (one trajectory)");
  }

  void plot(@Nullable Path file) throws IOException {
    if (file != null) {
      Picture.save(() -> Charts.series(timeName, times, names, values, errors), file);
    }
  }
}
