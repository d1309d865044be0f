package org.nfnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.question.Amplitudes;
import org.nfnet.internal.question.Differentiation;
import org.nfnet.internal.question.PauliMeans;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.question.Tables;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Query;

/**
 * Rows in place of a circuit's own parameters. Those that are asked the same question share one
 * plan.
 */
final class ParameterBatch implements Batch {
  private final Simulator simulator;
  private final DynamicCircuit steps;
  private final Lowered circuit;
  private final List<double[]> vectors;

  /** Answers for some rows, which the job has in that order. */
  private interface Question<K, R> {
    List<R> ask(Job job, K given, List<Integer> rows);
  }

  /** Adds the gradient of one row, given its job. */
  private interface Slope {
    void add(Job job, int row, double[] gradient);
  }

  ParameterBatch(Simulator simulator, DynamicCircuit steps, double[][] parameters) {
    this.simulator = simulator;
    this.steps = steps;
    circuit = steps.isRandom() ? Lowered.of(steps) : Lowered.of(steps.differentiable());
    vectors =
        Arguments.vectors(
            circuit.operations(),
            Arrays.stream(parameters).map(double[]::clone).toArray(double[][]::new));
  }

  @Override
  public int size() {
    return vectors.size();
  }

  @Override
  public List<State> states(List<Input> inputs) {
    Checks.oneOrEach(inputs.size(), size());
    return IntStream.range(0, size())
        .mapToObj(
            row ->
                simulator.run(
                    steps.withParameters(vectors.get(row)), inputs.get(row % inputs.size())))
        .toList();
  }

  @Override
  public double[][] expectations(List<Input> inputs, List<Observable> observables) {
    observables.forEach(observable -> Arguments.observable(steps.qubits(), observable));
    return table(
        byRow(
            inputs,
            (job, input, rows) -> {
              List<double[]> means = new ArrayList<>();
              PauliMeans.of(
                  prepared(job, circuit, input),
                  observables,
                  Shots.NONE.sampling(false),
                  (moment, values) -> means.add(values));
              return means;
            }));
  }

  @Override
  public double[][] expectationGradients(
      List<Input> inputs, List<Observable> observables, double[][] weights) {
    observables.forEach(observable -> Arguments.observable(steps.qubits(), observable));
    check(weights, row -> observables.size());
    return finite(
        byRow(
            inputs,
            (job, input, rows) ->
                PauliMeans.gradients(
                    prepared(job, circuit, input),
                    observables,
                    rows.stream().map(row -> weights[row]).toList())));
  }

  @Override
  public double[][] distributions(List<Input> inputs, int... qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, steps.qubits());
    return table(
        byRow(
            inputs,
            (job, input, rows) -> Tables.ofEachVector(prepared(job, gates(), input), listed)));
  }

  @Override
  public double[][] distributionGradients(List<Input> inputs, double[][] weights, int... qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, steps.qubits());
    Checks.rowsOfWeights(weights, size());
    return gradients(
        inputs,
        (job, input) -> {
          Function<double[], Differentiation<double[]>> plan =
              Tables.gradients(prepared(job, gates(), input), listed);
          return (one, row, gradient) -> plan.apply(weights[row]).run(one, gradient);
        });
  }

  @Override
  public List<List<LogProbability>> logProbabilities(List<List<Query>> queries) {
    return byRow(
        checked(queries),
        (job, own, rows) ->
            Arrays.stream(Probabilities.of(job, gates(), own, Detail.ERROR))
                .map(row -> Arrays.stream(row).map(LogProbability::of).toList())
                .toList());
  }

  @Override
  public double[][] logProbabilityGradients(List<List<Query>> queries, double[][] weights) {
    return gradients(
        checked(queries, weights),
        (job, own) -> {
          Probabilities.Gradients plan = Probabilities.gradients(job, gates(), own, Detail.NONE);
          return (one, row, gradient) ->
              Simulator.weightedLogs(
                  own,
                  weights[row],
                  plan.of(Objective.ofLogarithms(weights[row])).run(one, gradient));
        });
  }

  @Override
  public double[][] probabilityGradients(List<List<Query>> queries, double[][] weights) {
    return gradients(
        checked(queries, weights),
        (job, own) -> {
          Probabilities.Gradients plan = Probabilities.gradients(job, gates(), own, Detail.NONE);
          return (one, row, gradient) ->
              plan.of((query, p) -> weights[row][query] * Math.exp(p.log())).run(one, gradient);
        });
  }

  @Override
  public List<List<Amplitude>> amplitudes(List<List<Query>> queries) {
    return byRow(
        checked(queries),
        (job, own, rows) ->
            Arrays.stream(Amplitudes.ofEachVector(job, gates(), own))
                .map(row -> Arrays.stream(row).map(Amplitude::of).toList())
                .toList());
  }

  @Override
  public double[][] amplitudeGradients(
      List<List<Query>> queries, double[][] real, double[][] imaginary) {
    return gradients(
        checked(checked(queries, real), imaginary),
        (job, own) -> {
          BiFunction<double[], double[], Differentiation<Double>> plan =
              Amplitudes.gradients(job, gates(), own);
          return (one, row, gradient) -> plan.apply(real[row], imaginary[row]).run(one, gradient);
        });
  }

  /** The circuit, for a question that noise rules out. */
  private Lowered.Unitary gates() {
    return circuit.unitary();
  }

  private Prepared prepared(Job job, Lowered lowered, Input input) {
    Arguments.input(steps.qubits(), input);
    return Prepared.of(job, lowered, input);
  }

  private List<List<Query>> checked(List<List<Query>> queries) {
    Checks.oneOrEach(queries.size(), size());
    return queries.stream().map(own -> Arguments.queries(circuit.operations(), own)).toList();
  }

  private List<List<Query>> checked(List<List<Query>> queries, double[][] weights) {
    List<List<Query>> copy = checked(queries);
    check(weights, row -> copy.get(row % copy.size()).size());
    return copy;
  }

  private void check(double[][] weights, IntUnaryOperator length) {
    Checks.rowsOfWeights(weights, size());
    IntStream.range(0, size()).forEach(row -> Checks.weights(weights[row], length.applyAsInt(row)));
  }

  private <K, R> List<R> byRow(List<K> given, Question<K, R> question) {
    Checks.oneOrEach(given.size(), size());
    Map<K, List<Integer>> groups =
        given.size() == 1 && size() > 0
            ? Map.of(given.get(0), IntStream.range(0, size()).boxed().toList())
            : IntStream.range(0, size())
                .boxed()
                .collect(
                    Collectors.groupingBy(given::get, LinkedHashMap::new, Collectors.toList()));
    return simulator.call(
        circuit,
        job -> {
          SortedMap<Integer, R> answers = new TreeMap<>();
          groups.forEach(
              (key, rows) -> {
                Iterator<R> found =
                    question
                        .ask(job.with(rows.stream().map(vectors::get).toList()), key, rows)
                        .iterator();
                rows.forEach(row -> answers.put(row, found.next()));
              });
          return List.copyOf(answers.values());
        });
  }

  private <K> double[][] gradients(List<K> given, BiFunction<Job, K, Slope> planner) {
    return finite(
        byRow(
            given,
            (job, key, rows) -> {
              Slope slope = planner.apply(job, key);
              double[][] gradients = new double[rows.size()][job.circuit().parameterCount()];
              job.forEachVector((one, i) -> slope.add(one, rows.get(i), gradients[i]));
              return List.of(gradients);
            }));
  }

  private static double[][] finite(List<double[]> gradients) {
    gradients.forEach(Simulator::requireFinite);
    return table(gradients);
  }

  private static double[][] table(List<double[]> rows) {
    return rows.toArray(double[][]::new);
  }
}
