package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nfnet.Amplitude;
import org.nfnet.LogGradient;
import org.nfnet.LogProbability;
import org.nfnet.Simulator;
import org.nfnet.check.internal.Memory;
import org.nfnet.io.BitOrder;
import org.nfnet.io.OutcomeCount;
import org.nfnet.io.OutcomeFile;
import org.nfnet.measure.Outcome;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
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
      description = "A file with one outcome on each line, or with counts.")
  private @Nullable Path outcomeFile;

  @Option(
      names = "--order",
      paramLabel = "left|right",
      description = "Where qubit 0 stands in that file; Qiskit has it on the right.")
  private BitOrder order = BitOrder.OF_FILE;

  @Option(
      names = "--record",
      paramLabel = "BITS",
      description = "The classical bits, bit 0 first, for a joint probability.")
  private @Nullable String record;

  @Option(
      names = "--amplitude",
      description = "Add the amplitude (a basis input, all qubits measured).")
  private boolean withAmplitude;

  @Mixin private GradientOptions gradient = new GradientOptions();

  @Override
  Job prepare(Subject subject) throws IOException {
    List<OutcomeCount> given = new ArrayList<>();
    (texts.isEmpty() && outcomeFile == null && record != null
            ? List.of(".x" + subject.circuit().qubits())
            : texts)
        .forEach(text -> given.add(new OutcomeCount(Outcome.parse(text), OptionalLong.empty())));
    if (outcomeFile != null) {
      given.addAll(OutcomeFile.readCounts(outcomeFile, subject.source(), order));
    }
    if (given.isEmpty()) {
      throw new IllegalArgumentException(
          "No outcome is given. Add --outcome Y or --outcomes FILE.");
    }
    if (record != null && (withAmplitude || gradient.isWanted())) {
      throw new IllegalArgumentException(
          "A record's probability has no amplitude or gradient. Leave out one of the options.");
    }
    if (record == null
        && subject.circuit().isRandom()
        && subject.circuit().bits() > 0
        && !gradient.isWanted()) {
      throw new IllegalArgumentException(
          "The circuit has measurements or noise. Add --record BITS for a joint probability, or use"
              + " sample.");
    }
    Optional<GradientOptions.Variables> variables =
        gradient.variables(subject, file, output.messages());
    int slopes =
        gradient.isWanted()
            ? variables
                .map(by -> by.names().size())
                .orElse(subject.circuit().operationsAlone().parameterCount())
            : 0;
    Memory.requireHeap(
        "Keeping " + given.size() + " gradients", (double) Double.BYTES * slopes * given.size());
    return (simulator, progress) ->
        new ProbabilityRows(
            rows(simulator, subject, given, variables),
            gradient.isWanted() ? OptionalInt.of(slopes) : OptionalInt.empty(),
            variables.map(GradientOptions.Variables::names));
  }

  private List<ProbabilityRows.Row> rows(
      Simulator simulator,
      Subject subject,
      List<OutcomeCount> given,
      Optional<GradientOptions.Variables> variables) {
    List<Outcome> outcomes = given.stream().map(OutcomeCount::outcome).toList();
    List<Amplitude> amplitudes =
        withAmplitude ? subject.state(simulator).amplitudes(outcomes) : List.of();
    boolean inOnePass = gradient.isWanted() && variables.isEmpty();
    List<LogProbability> logs =
        inOnePass
            ? List.of()
            : record != null || subject.circuit().isRandom()
                ? subject
                    .trajectories(simulator)
                    .logProbabilities(Objects.requireNonNullElse(record, ""), outcomes)
                : subject.state(simulator).logProbabilitiesWithErrors(outcomes);
    List<ProbabilityRows.Row> rows = new ArrayList<>();
    for (int i = 0; i < outcomes.size(); i++) {
      Outcome outcome = outcomes.get(i);
      LogGradient both =
          inOnePass ? subject.state(simulator).differentiateLogProbabilityWithError(outcome) : null;
      LogProbability log = both == null ? logs.get(i) : both.logProbability();
      double[] slope =
          Double.isInfinite(log.value())
              ? null
              : both != null
                  ? both.gradient()
                  : variables
                      .map(
                          by ->
                              by.spread(
                                  by.angles()
                                      .differentiateLogProbability(
                                          simulator, subject.input(), outcome)
                                      .gradient()))
                      .orElse(null);
      rows.add(
          new ProbabilityRows.Row(
              given.get(i), log, withAmplitude ? amplitudes.get(i) : null, slope));
    }
    return rows;
  }
}
