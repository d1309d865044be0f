package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.nfnet.Amplitude;
import org.nfnet.LogProbability;
import org.nfnet.check.internal.Checks;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.io.OutcomeCount;

/**
 * The report of {@code prob}.
 *
 * @param slopes the length of each gradient, if they are wanted
 * @param names those of the variables, unless they are the gates' parameters
 */
record ProbabilityRows(List<Row> rows, OptionalInt slopes, Optional<List<String>> names)
    implements TimedCommand.Result {
  /** One outcome's results; the slope is the gradient of ln p, which p = 0 has not. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(
      OutcomeCount given,
      LogProbability estimate,
      @Nullable Amplitude amplitude,
      double @Nullable [] slope) {
    double log() {
      return estimate.value();
    }

    long count() {
      return given.count().orElse(0);
    }

    String warning() {
      if (!estimate.hasLostDigits()) {
        return "";
      }
      return Double.isInfinite(estimate.error())
          ? "  (rounding leaves no digit of ln p)"
          : String.format(
              Locale.ROOT, "  (rounding may have moved ln p by %.1e)", estimate.error());
    }

    /** ∇p = p ∇ln p, and 0 where p = 0. */
    double[] gradient(int length) {
      double p = Math.exp(log());
      return slope == null
          ? new double[length]
          : Arrays.stream(slope).map(derivative -> p * derivative + 0.0).toArray();
    }
  }

  private boolean hasCounts() {
    return rows.stream().anyMatch(row -> row.given.count().isPresent());
  }

  private long shots() {
    return rows.stream().mapToLong(Row::count).sum();
  }

  private long forbiddenShots() {
    return rows.stream().filter(row -> Double.isInfinite(row.log())).mapToLong(Row::count).sum();
  }

  private double meanLog() {
    return rows.stream()
            .filter(row -> Double.isFinite(row.log()))
            .mapToDouble(row -> row.count() * row.log())
            .sum()
        / (shots() - forbiddenShots());
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("results");
    for (Row row : rows) {
      json.writeStartObject();
      json.writeStringField("outcome", row.given.outcome().toString());
      json.writeNumberField("probability", Math.exp(row.log()));
      Report.writeNumber(json, "logProbability", row.log());
      Report.writeNumber(json, "logError", row.estimate.error());
      if (row.given.count().isPresent()) {
        json.writeNumberField("count", row.count());
      }
      if (row.amplitude != null) {
        Report.writeNumbers(
            json, "amplitude", new double[] {row.amplitude.real(), row.amplitude.imaginary()});
        json.writeNumberField("phase", row.amplitude.phase());
      }
      if (slopes.isPresent()) {
        Report.writeNumbers(json, "gradient", row.gradient(slopes.getAsInt()));
        Report.writeNumbers(json, "logGradient", row.slope);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    if (names.isPresent()) {
      Report.writeStrings(json, "parameters", names.get());
    }
    if (hasCounts()) {
      json.writeNumberField("shots", shots());
      json.writeNumberField("forbiddenShots", forbiddenShots());
      Report.writeNumber(json, "meanLogProbability", meanLog());
    }
  }

  @Override
  public void writeText(PrintWriter out) {
    for (Row row : rows) {
      out.println(
          Checks.quote(row.given.outcome()).replace("\"", "")
              + "  p = "
              + Text.exp(row.log())
              + "  ln p = "
              + Text.number(row.log())
              + (row.given.count().isPresent() ? "  count = " + row.count() : "")
              + row.warning());
      if (row.amplitude != null) {
        out.println(
            "  amplitude = "
                + Text.exp(row.amplitude.logMagnitude())
                + " * exp("
                + Text.number(row.amplitude.phase())
                + " i)");
      }
      slopes.ifPresent(length -> Report.writeNumbers(out, "  gradient of p", row.gradient(length)));
      if (row.slope != null) {
        Report.writeNumbers(out, "  gradient of ln p", row.slope);
      }
    }
    if (hasCounts()) {
      out.println(
          shots()
              + " shots, of which "
              + forbiddenShots()
              + " have p = 0. Over the others, mean ln p = "
              + Text.number(meanLog()));
    }
  }
}
