package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.nfnet.Amplitude;
import org.nfnet.LogProbability;
import org.nfnet.Simulator;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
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
    List<OutcomeCount> given = outcomes(subject);
    if (record != null && (withAmplitude || gradient.isWanted())) {
      throw new IllegalArgumentException(
          "A record's probability has no amplitude or gradient. Leave out one of the options.");
    }
    List<Outcome> outcomes = given.stream().map(OutcomeCount::outcome).toList();
    if (gradient.isWanted()) {
      Variables variables = gradient.variables(subject, file, output.messages());
      Memory.requireHeap(
          "Keeping " + given.size() + " gradients",
          (double) Double.BYTES * variables.count() * given.size());
      return (simulator, progress) -> {
        List<Amplitude> amplitudes = amplitudes(simulator, subject, outcomes);
        List<Variables.Gradient<LogProbability>> logs =
            variables.logProbabilities(simulator, outcomes);
        return new ProbabilityRows(
            given,
            logs.stream().map(Variables.Gradient::value).toList(),
            amplitudes,
            logs.stream().map(Variables.Gradient::slopes).toList(),
            Optional.of(variables));
      };
    }

    return (simulator, progress) -> {
      List<Amplitude> amplitudes = amplitudes(simulator, subject, outcomes);
      return new ProbabilityRows(
          given, logs(simulator, subject, outcomes), amplitudes, List.of(), Optional.empty());
    };
  }

  /** A record alone asks for its own probability, with no qubit measured. */
  private List<OutcomeCount> outcomes(Subject subject) throws IOException {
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
    return given;
  }

  private List<LogProbability> logs(Simulator simulator, Subject subject, List<Outcome> outcomes) {
    return record != null
        ? subject.state(simulator).trajectories().logProbabilitiesWithErrors(record, outcomes)
        : subject.state(simulator).logProbabilitiesWithErrors(outcomes);
  }

  private List<Amplitude> amplitudes(Simulator simulator, Subject subject, List<Outcome> outcomes) {
    return withAmplitude ? subject.state(simulator).amplitudes(outcomes) : List.of();
  }
}
