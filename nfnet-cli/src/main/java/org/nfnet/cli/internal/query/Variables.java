package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.DoubleBuffer;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.nfnet.LogProbability;
import org.nfnet.Simulator;
import org.nfnet.ValueAndGradient;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.io.Angles;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;

/** What a gradient is taken by. */
interface Variables {
  /** A value, and its derivative by each variable. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Gradient<T>(T value, double[] slopes) {}

  int count();

  Gradient<Double> expectation(Simulator simulator, Observable observable);

  /** The slopes are all 0 where p is 0. */
  List<Gradient<LogProbability>> logProbabilities(Simulator simulator, List<Outcome> outcomes);

  default void writeNames(JsonGenerator json) throws IOException {}

  /** The parameters of the free-fermion gates. */
  record OfGates(QueryCommand.Subject subject, int count) implements Variables {

    @Override
    public Gradient<Double> expectation(Simulator simulator, Observable observable) {
      ValueAndGradient mean = subject.state(simulator).differentiateExpectation(observable);
      return new Gradient<>(mean.value(), mean.gradient());
    }

    @Override
    public List<Gradient<LogProbability>> logProbabilities(
        Simulator simulator, List<Outcome> outcomes) {
      return outcomes.stream()
          .map(subject.state(simulator)::differentiateLogProbabilityWithError)
          .map(log -> new Gradient<>(log.logProbability(), log.gradient()))
          .toList();
    }
  }

  /**
   * The inputs or angles of a qubit circuit. Those refused are named, but are not among the angles.
   */
  record OfFile(
      QueryCommand.Subject subject, List<String> names, Set<Integer> refused, Angles angles)
      implements Variables {
    @Override
    public int count() {
      return names.size();
    }

    @Override
    public Gradient<Double> expectation(Simulator simulator, Observable observable) {
      ValueAndGradient mean =
          angles.differentiateExpectation(simulator, subject.input(), observable);
      return new Gradient<>(mean.value(), withGaps(mean));
    }

    @Override
    public List<Gradient<LogProbability>> logProbabilities(
        Simulator simulator, List<Outcome> outcomes) {
      List<LogProbability> logs = subject.state(simulator).logProbabilitiesWithErrors(outcomes);
      return IntStream.range(0, logs.size())
          .mapToObj(i -> withSlopes(simulator, outcomes.get(i), logs.get(i)))
          .toList();
    }

    private Gradient<LogProbability> withSlopes(
        Simulator simulator, Outcome outcome, LogProbability log) {
      return new Gradient<>(
          log,
          Double.isInfinite(log.value())
              ? new double[count()]
              : withGaps(angles.differentiateLogProbability(simulator, subject.input(), outcome)));
    }

    /** NaN stands for each variable that is refused. */
    private double[] withGaps(ValueAndGradient result) {
      DoubleBuffer next = DoubleBuffer.wrap(result.gradient());
      return IntStream.range(0, count())
          .mapToDouble(i -> refused.contains(i) ? Double.NaN : next.get())
          .toArray();
    }

    @Override
    public void writeNames(JsonGenerator json) throws IOException {
      Report.writeStrings(json, "parameters", names);
    }
  }
}
