package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.cli.internal.plot.Charts;
import org.nfnet.cli.internal.plot.Picture;

/**
 * Some quantities at some times, as {@code [quantity][time]}; an error is 0 where a value is exact.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Series(
    String timeName, double[] times, List<String> names, double[][] values, double[][] errors) {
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
