package org.nfnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.question.Amplitudes;
import org.nfnet.internal.question.Means;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.question.Tables;
import org.nfnet.internal.question.WithGradient;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Query;

/**
 * Rows in place of a circuit's own parameters. Every batch and every gradient goes through here.
 * Rows that are asked the same question share one plan.
 */
final class ParameterBatch implements Batch {
  private final Simulator simulator;
  private final Lowered circuit;
  private final List<double[]> vectors;

  /** Answers for the rows that were given the same input or queries. The job has their vectors. */
  private interface Question<K, R> {
    List<R> ask(Job job, K given, List<Integer> rows);
  }

  ParameterBatch(Simulator simulator, Lowered circuit, double[][] parameters) {
    this.simulator = simulator;
    this.circuit = circuit.alone();
    vectors = Arguments.vectors(circuit.steps(), parameters);
  }

  /** The one row of a circuit's own parameters. */
  static ParameterBatch own(Simulator simulator, Lowered circuit) {
    return new ParameterBatch(simulator, circuit, new double[][] {circuit.steps().parameters()});
  }

  @Override
  public int size() {
    return vectors.size();
  }

  @Override
  public List<State> states(List<Input> inputs) {
    Checks.oneOrEach(inputs.size(), size());
    List<State> states = new ArrayList<>();
    for (double[] vector : vectors) {
      states.add(
          simulator.run(
              circuit.steps().withParameters(vector).asCircuit(),
              inputs.get(states.size() % inputs.size())));
    }
    return List.copyOf(states);
  }

  @Override
  public double[][] expectations(List<Input> inputs, List<Observable> observables) {
    Arguments.observables(circuit.qubits(), observables);
    return table(
        byRow(
            inputs, (job, input, rows) -> List.of(Means.exact(subject(job, input), observables))));
  }

  @Override
  public double[][] expectationGradients(
      List<Input> inputs, List<Observable> observables, double[][] weights) {
    return gradients(weightedMeans(inputs, observables, weights));
  }

  @Override
  public List<ValueAndGradient> differentiateExpectation(
      List<Input> inputs, Observable observable) {
    double[][] ones = Collections.nCopies(size(), new double[] {1}).toArray(double[][]::new);
    return weightedMeans(inputs, List.of(observable), ones).stream()
        .map(ValueAndGradient::of)
        .toList();
  }

  private List<WithGradient<Double>> weightedMeans(
      List<Input> inputs, List<Observable> observables, double[][] weights) {
    Arguments.observables(circuit.qubits(), observables);
    check(weights, row -> observables.size());
    return byRow(
        inputs,
        (job, input, rows) ->
            Means.differentiate(subject(job, input), observables, pick(rows, row -> weights[row])));
  }

  @Override
  public double[][] distributions(List<Input> inputs, int... qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    return table(
        byRow(inputs, (job, input, rows) -> List.of(Tables.of(subject(job, input), listed))));
  }

  @Override
  public double[][] distributionGradients(List<Input> inputs, double[][] weights, int... qubits) {
    return gradients(weightedTables(inputs, weights, qubits));
  }

  List<WithGradient<Double>> weightedTables(List<Input> inputs, double[][] weights, int[] qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    Checks.rowsOfWeights(weights, size());
    return byRow(
        inputs,
        (job, input, rows) ->
            Tables.differentiate(subject(job, input), listed, pick(rows, row -> weights[row])));
  }

  @Override
  public List<List<LogProbability>> logProbabilities(List<List<Query>> queries) {
    return probabilities(queries, Detail.ERROR).stream().map(LogProbability::ofEach).toList();
  }

  List<Probability[]> probabilities(List<List<Query>> queries, Detail detail) {
    return byRow(
        checked(queries),
        (job, own, rows) -> List.of(Probabilities.of(subject(job, own), own, detail)));
  }

  @Override
  public double[][] logProbabilityGradients(List<List<Query>> queries, double[][] weights) {
    return gradients(weightedLogs(queries, weights));
  }

  @Override
  public List<LogGradient> differentiateLogProbability(List<Query> queries) {
    return differentiate(
            checked(queries.stream().map(List::of).toList()),
            Detail.ERROR,
            row -> Objective.ofLogarithms(1))
        .stream()
        .map(found -> new LogGradient(LogProbability.of(found.value()[0]), found.gradient()))
        .toList();
  }

  List<WithGradient<Double>> weightedLogs(List<List<Query>> queries, double[][] weights) {
    List<WithGradient<Double>> sums = new ArrayList<>();
    for (WithGradient<Probability[]> found :
        differentiate(
            checked(queries, weights), Detail.NONE, row -> Objective.ofLogarithms(weights[row]))) {
      double[] own = weights[sums.size()];
      double sum = 0;
      for (int i = 0; i < own.length; i++) {
        if (own[i] != 0 && found.value()[i].isZero()) {
          throw new ArithmeticException(
              "The outcome "
                  + Checks.quote(queries.get(sums.size() % queries.size()).get(i).outcome())
                  + " has probability 0, so ln p has no gradient. Differentiate p, or leave the"
                  + " outcome out.");
        }
        sum += own[i] == 0 ? 0 : own[i] * found.value()[i].log();
      }
      sums.add(new WithGradient<>(sum, found.gradient()));
    }
    return sums;
  }

  @Override
  public double[][] probabilityGradients(List<List<Query>> queries, double[][] weights) {
    return gradients(weightedProbabilities(queries, weights));
  }

  List<WithGradient<Double>> weightedProbabilities(List<List<Query>> queries, double[][] weights) {
    List<WithGradient<Double>> sums = new ArrayList<>();
    for (WithGradient<Probability[]> found :
        differentiate(
            checked(queries, weights),
            Detail.NONE,
            row -> Objective.ofProbabilities(weights[row]))) {
      double[] own = weights[sums.size()];
      sums.add(
          new WithGradient<>(
              IntStream.range(0, own.length)
                  .mapToDouble(i -> own[i] * Math.exp(found.value()[i].log()))
                  .sum(),
              found.gradient()));
    }
    return sums;
  }

  private List<WithGradient<Probability[]>> differentiate(
      List<List<Query>> queries, Detail detail, IntFunction<Objective> objectives) {
    return byRow(
        queries,
        (job, own, rows) ->
            Probabilities.differentiate(subject(job, own), own, detail, pick(rows, objectives)));
  }

  @Override
  public List<List<Amplitude>> amplitudes(List<List<Query>> queries) {
    return byRow(
        checked(queries),
        (job, own, rows) ->
            Arrays.stream(Amplitudes.of(subject(job, own), own)).map(Amplitude::ofEach).toList());
  }

  @Override
  public double[][] amplitudeGradients(
      List<List<Query>> queries, double[][] real, double[][] imaginary) {
    return gradients(weightedAmplitudes(queries, real, imaginary));
  }

  List<WithGradient<Double>> weightedAmplitudes(
      List<List<Query>> queries, double[][] real, double[][] imaginary) {
    return byRow(
        checked(checked(queries, real), imaginary),
        (job, own, rows) ->
            Amplitudes.differentiate(
                subject(job, own),
                own,
                pick(rows, row -> new Amplitudes.Weights(real[row], imaginary[row]))));
  }

  private Subject subject(Job job, Input input) {
    Arguments.input(circuit.qubits(), input);
    return new Subject(job, circuit, input);
  }

  private Subject subject(Job job, List<Query> queries) {
    return Subject.of(job, circuit, queries);
  }

  private List<List<Query>> checked(List<List<Query>> queries) {
    Checks.oneOrEach(queries.size(), size());
    return queries.stream().map(own -> Arguments.queries(circuit.qubits(), own)).toList();
  }

  private List<List<Query>> checked(List<List<Query>> queries, double[][] weights) {
    List<List<Query>> copy = checked(queries);
    check(weights, row -> copy.get(row % copy.size()).size());
    return copy;
  }

  private void check(double[][] weights, IntUnaryOperator length) {
    Checks.rowsOfWeights(weights, size());
    for (int row = 0; row < size(); row++) {
      Checks.weights(weights[row], length.applyAsInt(row));
    }
  }

  /** Groups the rows by what they were given, which is one thing for all or one for each. */
  private <K, R> List<R> byRow(List<K> given, Question<K, R> question) {
    Checks.oneOrEach(given.size(), size());
    Map<K, List<Integer>> groups = new LinkedHashMap<>();
    List<Integer> group = List.of();
    for (int row = 0; row < size(); row++) {
      group =
          row < given.size()
              ? groups.computeIfAbsent(given.get(row), first -> new ArrayList<>())
              : group;
      group.add(row);
    }
    return simulator.call(
        circuit,
        job -> {
          SortedMap<Integer, R> answers = new TreeMap<>();
          groups.forEach(
              (key, rows) -> {
                Iterator<R> found =
                    question.ask(job.with(pick(rows, vectors::get)), key, rows).iterator();
                rows.forEach(row -> answers.put(row, found.next()));
              });
          return List.copyOf(answers.values());
        });
  }

  private static <T> List<T> pick(List<Integer> rows, IntFunction<T> ofRow) {
    return rows.stream().map(ofRow::apply).toList();
  }

  private static double[][] gradients(List<WithGradient<Double>> rows) {
    return table(rows.stream().map(WithGradient::gradient).toList());
  }

  private static double[][] table(List<double[]> rows) {
    return rows.toArray(double[][]::new);
  }
}
