package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import org.nfnet.cli.internal.common.Report;

/**
 * The report of some means at the circuit's end.
 *
 * @param key what a single one is called
 * @param shots those asked for, or 0
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record FinalMeans(String key, List<String> names, double[] values, double[] errors, long shots)
    implements TimedCommand.Result {
  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    write(json, key, values);
    if (shots > 0) {
      write(json, "error", errors);
      json.writeNumberField("shots", shots);
    }
  }

  static void write(JsonGenerator json, String singular, double[] numbers) throws IOException {
    if (numbers.length == 1) {
      Report.writeNumber(json, singular, numbers[0]);
    } else {
      Report.writeNumbers(json, singular + "s", numbers);
    }
  }

  @Override
  public void writeText(PrintWriter out) {
    for (int i = 0; i < values.length; i++) {
      out.println(
          (values.length == 1 ? key : names.get(i))
              + " = "
              + Series.withError(values[i], errors[i]));
    }
  }
}
