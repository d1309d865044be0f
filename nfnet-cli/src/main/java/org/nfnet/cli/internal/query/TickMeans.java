package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nfnet.cli.internal.common.Report;

/**
 * The report of some means at each tick.
 *
 * @param shots those asked for, or 0
 */
record TickMeans(Series series, long shots, @Nullable Path plot) implements TimedCommand.Result {
  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    write(json, "series", series.values());
    if (shots > 0) {
      write(json, "seriesErrors", series.errors());
      json.writeNumberField("shots", shots);
    }
  }

  private static void write(JsonGenerator json, String key, double[][] rows) throws IOException {
    if (rows.length == 1) {
      Report.writeNumbers(json, key, rows[0]);
    } else {
      Report.writeRows(json, key, rows);
    }
  }

  @Override
  public void writeText(PrintWriter out) {
    series.writeText(out);
  }

  @Override
  public void saveFiles() throws IOException {
    series.plot(plot);
  }
}
