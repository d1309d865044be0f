package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nfnet.Amplitude;
import org.nfnet.LogGradient;
import org.nfnet.LogProbability;
import org.nfnet.State;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.internal.job.Job;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.OutcomeFile;
import org.nfnet.measure.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code nfnet prob}. */
@Command(description = "Prints the probabilities of outcomes.", sortOptions = false)
public final class ProbCommand extends QueryCommand {
  @Option(
      names = "--outcome",
      paramLabel = "Y",
      description =
          "One of 0 1 . for each qubit, as in 11100,.x995; a dot is not measured. May be repeated.")
  private List<String> texts = new ArrayList<>();

  @Option(
      names = "--outcomes",
      paramLabel = "FILE",
      description = "A file with one outcome on each line.")
  private @Nullable Path outcomeFile;

  @Option(
      names = "--amplitude",
      description = "Add the amplitude (a basis input, all qubits measured).")
  private boolean withAmplitude;

  @Option(names = "--gradient", description = "Add the gradients of p and ln p.")
  private boolean withGradient;

  @Override
  Job prepare(CircuitFile source) throws IOException {
    List<Outcome> outcomes = new ArrayList<>(texts.stream().map(Outcome::parse).toList());
    if (outcomeFile != null) {
      outcomes.addAll(OutcomeFile.read(outcomeFile, source.circuit().qubits()));
    }
    if (outcomes.isEmpty()) {
      throw new IllegalArgumentException(
          "No outcome is given. Add --outcome Y or --outcomes FILE.");
    }
    int parameters = source.circuit().parameterCount();
    Memory.requireHeap(
        "Keeping " + outcomes.size() + " gradients",
        withGradient ? (double) Double.BYTES * parameters * outcomes.size() : 0);
    return (state, progress) -> new Rows(rows(state, outcomes), withGradient, parameters);
  }

  private List<Row> rows(State state, List<Outcome> outcomes) {
    List<Amplitude> amplitudes = withAmplitude ? state.amplitudes(outcomes) : List.of();
    List<LogProbability> logs =
        withGradient ? List.of() : state.logProbabilitiesWithErrors(outcomes);
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      LogGradient slope =
          withGradient ? state.differentiateLogProbabilityWithError(outcomes.get(i)) : null;
      rows.add(
          new Row(
              outcomes.get(i),
              slope == null ? logs.get(i) : slope.logProbability(),
              withAmplitude ? amplitudes.get(i) : null,
              slope == null || Double.isInfinite(slope.logProbability().value()) ? null : slope));
    }
    return rows;
  }

  /** One outcome's results; the slope is the gradient of ln p, which p = 0 has not. */
  private record Row(
      Outcome outcome,
      LogProbability estimate,
      @Nullable Amplitude amplitude,
      @Nullable LogGradient slope) {
    double log() {
      return estimate.value();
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
    double[] gradient(int parameters) {
      double p = Math.exp(log());
      return slope == null
          ? new double[parameters]
          : Arrays.stream(slope.gradient()).map(derivative -> p * derivative + 0.0).toArray();
    }
  }

  private record Rows(List<Row> rows, boolean withGradient, int parameters) implements Result {
    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      json.writeArrayFieldStart("results");
      for (Row row : rows) {
        json.writeStartObject();
        json.writeStringField("outcome", row.outcome().toString());
        json.writeNumberField("probability", Math.exp(row.log()));
        json.writeObjectField("logProbability", Double.isInfinite(row.log()) ? null : row.log());
        json.writeObjectField(
            "logError", Double.isInfinite(row.estimate().error()) ? null : row.estimate().error());
        if (row.amplitude() != null) {
          Report.writeNumbers(
              json,
              "amplitude",
              new double[] {row.amplitude().real(), row.amplitude().imaginary()});
          json.writeNumberField("phase", row.amplitude().phase());
        }
        if (withGradient) {
          Report.writeNumbers(json, "gradient", row.gradient(parameters));
          Report.writeNumbers(
              json, "logGradient", row.slope() == null ? null : row.slope().gradient());
        }
        json.writeEndObject();
      }
      json.writeEndArray();
    }

    @Override
    public void writeText(PrintWriter out) {
      for (Row row : rows) {
        out.println(
            Checks.quote(row.outcome()).replace("\"", "")
                + "  p = "
                + Text.exp(row.log())
                + "  ln p = "
                + Text.number(row.log())
                + row.warning());
        if (row.amplitude() != null) {
          out.println(
              "  amplitude = "
                  + Text.exp(row.amplitude().logMagnitude())
                  + " * exp("
                  + Text.number(row.amplitude().phase())
                  + " i)");
        }
        if (withGradient) {
          Report.writeNumbers(out, "  gradient of p", row.gradient(parameters));
        }
        if (row.slope() != null) {
          Report.writeNumbers(out, "  gradient of ln p", row.slope().gradient());
        }
      }
    }
  }
}
