package org.nfnet.io;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nfnet.Amplitude;
import org.nfnet.Batch;
import org.nfnet.LogGradient;
import org.nfnet.LogProbability;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.check.internal.Checks;
import org.nfnet.error.UnsupportedException;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Query;

/**
 * The states of a circuit of qubit gates for rows of values of its inputs. Each row has an import
 * of its own.
 *
 * @param trained the place among all inputs of each variable of the rows
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record InputBatch(Simulator simulator, List<Angles> rows, int[] trained, int width)
    implements Batch {
  @Override
  public int size() {
    return rows.size();
  }

  @Override
  public List<State> states(List<Input> inputs) {
    return each(inputs, (row, input) -> simulator.run(rows.get(row).circuit(), input));
  }

  @Override
  public double[][] expectations(List<Input> inputs, List<Observable> observables) {
    return states(inputs).stream()
        .map(state -> state.expectations(observables))
        .toArray(double[][]::new);
  }

  @Override
  public double[][] expectationGradients(
      List<Input> inputs, List<Observable> observables, double[][] weights) {
    return gradients(
        inputs,
        weights,
        (row, input) ->
            rows.get(row)
                .differentiateExpectation(
                    simulator, input, Observable.sum(observables, weights[row]))
                .gradient());
  }

  @Override
  public List<ValueAndGradient> differentiateExpectation(
      List<Input> inputs, Observable observable) {
    return each(
        inputs,
        (row, input) -> {
          ValueAndGradient found =
              rows.get(row).differentiateExpectation(simulator, input, observable);
          return new ValueAndGradient(found.value(), byAllInputs(found.gradient()));
        });
  }

  @Override
  public List<LogGradient> differentiateLogProbability(List<Query> queries) {
    return each(
        queries,
        (row, query) -> {
          LogProbability log = logProbabilities(row, List.of(query)).get(0);
          double[] weight = {Double.isFinite(log.value()) ? 1 : 0};
          return new LogGradient(
              log,
              byAllInputs(
                  rows.get(row).differentiateOutcomes(simulator, List.of(query), weight, true)));
        });
  }

  @Override
  public double[][] distributions(List<Input> inputs, int... qubits) {
    return states(inputs).stream()
        .map(state -> state.distribution(qubits))
        .toArray(double[][]::new);
  }

  @Override
  public double[][] distributionGradients(List<Input> inputs, double[][] weights, int... qubits) {
    return gradients(
        inputs,
        weights,
        (row, input) ->
            rows.get(row)
                .differentiateDistribution(simulator, input, weights[row], qubits)
                .gradient());
  }

  @Override
  public List<List<LogProbability>> logProbabilities(List<List<Query>> queries) {
    return each(queries, this::logProbabilities);
  }

  private List<LogProbability> logProbabilities(int row, List<Query> queries) {
    return rows.get(row)
        .inSomeReading(
            reading ->
                simulator
                    .batch(
                        reading.circuit().asCircuit(),
                        new double[][] {reading.circuit().parameters()})
                    .logProbabilities(List.of(queries))
                    .get(0));
  }

  @Override
  public double[][] logProbabilityGradients(List<List<Query>> queries, double[][] weights) {
    return gradients(
        queries,
        weights,
        (row, own) -> rows.get(row).differentiateOutcomes(simulator, own, weights[row], true));
  }

  @Override
  public double[][] probabilityGradients(List<List<Query>> queries, double[][] weights) {
    return gradients(
        queries,
        weights,
        (row, own) -> rows.get(row).differentiateOutcomes(simulator, own, weights[row], false));
  }

  @Override
  public List<List<Amplitude>> amplitudes(List<List<Query>> queries) {
    throw noPhase();
  }

  @Override
  public double[][] amplitudeGradients(
      List<List<Query>> queries, double[][] real, double[][] imaginary) {
    throw noPhase();
  }

  private static UnsupportedException noPhase() {
    return new UnsupportedException(
        "The global phase of a circuit of qubit gates is not tracked, so it has no amplitudes. Ask"
            + " for probabilities.");
  }

  private <K, R> List<R> each(List<K> given, BiFunction<Integer, K, R> question) {
    Checks.oneOrEach(given.size(), size());
    return IntStream.range(0, size())
        .mapToObj(row -> question.apply(row, given.get(row % given.size())))
        .toList();
  }

  private <K> double[][] gradients(
      List<K> given, double[][] weights, BiFunction<Integer, K, double[]> question) {
    Checks.rowsOfWeights(weights, size());
    return each(given, question).stream().map(this::byAllInputs).toArray(double[][]::new);
  }

  private double[] byAllInputs(double[] byTrained) {
    double[] all = new double[width];
    IntStream.range(0, trained.length).forEach(k -> all[trained[k]] = byTrained[k]);
    return all;
  }
}
