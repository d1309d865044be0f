package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.Amplitude;
import org.nfnet.LogProbability;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.io.OutcomeCount;

/**
 * The report of {@code prob}. Each list has an entry for each outcome, or none if it is not wanted.
 *
 * @param slopes the gradients of ln p, all 0 where p is 0
 * @param variables what those are taken by
 */
record ProbabilityRows(
    List<OutcomeCount> given,
    List<LogProbability> logs,
    List<Amplitude> amplitudes,
    List<double[]> slopes,
    Optional<Variables> variables)
    implements TimedCommand.Result {
  private double log(int row) {
    return logs.get(row).value();
  }

  private long count(int row) {
    return given.get(row).count().orElse(0);
  }

  /** ∇p = p ∇ln p. */
  private double[] gradient(int row) {
    double p = Math.exp(log(row));
    return Arrays.stream(slopes.get(row)).map(slope -> p * slope + 0.0).toArray();
  }

  private boolean hasCounts() {
    return given.stream().anyMatch(row -> row.count().isPresent());
  }

  private IntStream rows() {
    return IntStream.range(0, given.size());
  }

  private long shots() {
    return rows().mapToLong(this::count).sum();
  }

  private long forbiddenShots() {
    return rows().filter(row -> Double.isInfinite(log(row))).mapToLong(this::count).sum();
  }

  private double meanLog() {
    return rows()
            .filter(row -> Double.isFinite(log(row)))
            .mapToDouble(row -> count(row) * log(row))
            .sum()
        / (shots() - forbiddenShots());
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("results");
    for (int row = 0; row < given.size(); row++) {
      writeJson(json, row);
    }
    json.writeEndArray();
    if (variables.isPresent()) {
      variables.get().writeNames(json);
    }
    if (hasCounts()) {
      json.writeNumberField("shots", shots());
      json.writeNumberField("forbiddenShots", forbiddenShots());
      Report.writeNumber(json, "meanLogProbability", meanLog());
    }
  }

  private void writeJson(JsonGenerator json, int row) throws IOException {
    json.writeStartObject();
    json.writeStringField("outcome", given.get(row).outcome().toString());
    json.writeNumberField("probability", Math.exp(log(row)));
    Report.writeNumber(json, "logProbability", log(row));
    Report.writeNumber(json, "logError", logs.get(row).error());
    if (given.get(row).count().isPresent()) {
      json.writeNumberField("count", count(row));
    }
    if (!amplitudes.isEmpty()) {
      Amplitude amplitude = amplitudes.get(row);
      Report.writeNumbers(
          json, "amplitude", new double[] {amplitude.real(), amplitude.imaginary()});
      json.writeNumberField("phase", amplitude.phase());
    }
    if (!slopes.isEmpty()) {
      Report.writeNumbers(json, "gradient", gradient(row));
      if (Double.isInfinite(log(row))) {
        json.writeNullField("logGradient");
      } else {
        Report.writeNumbers(json, "logGradient", slopes.get(row));
      }
    }
    json.writeEndObject();
  }

  @Override
  public void writeText(PrintWriter out) {
    rows().forEach(row -> writeText(out, row));
    if (hasCounts()) {
      out.println(
          shots()
              + " shots, of which "
              + forbiddenShots()
              + " have p = 0. Over the others, mean ln p = "
              + Text.number(meanLog()));
    }
  }

  private void writeText(PrintWriter out, int row) {
    out.println(
        Text.shortened(given.get(row).outcome())
            + "  p = "
            + Text.exp(log(row))
            + "  ln p = "
            + Text.number(log(row))
            + (given.get(row).count().isPresent() ? "  count = " + count(row) : "")
            + warning(logs.get(row)));
    if (!amplitudes.isEmpty()) {
      out.println(
          "  amplitude = "
              + Text.exp(amplitudes.get(row).logMagnitude())
              + " * exp("
              + Text.number(amplitudes.get(row).phase())
              + " i)");
    }
    if (!slopes.isEmpty()) {
      Report.writeNumbers(out, "  gradient of p", gradient(row));
      if (!Double.isInfinite(log(row))) {
        Report.writeNumbers(out, "  gradient of ln p", slopes.get(row));
      }
    }
  }

  private static String warning(LogProbability log) {
    if (!log.hasLostDigits()) {
      return "";
    }
    return Double.isInfinite(log.error())
        ? "  (rounding leaves no digit of ln p)"
        : String.format(Locale.ROOT, "  (rounding may have moved ln p by %.1e)", log.error());
  }
}
