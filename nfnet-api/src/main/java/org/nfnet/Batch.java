package org.nfnet;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Query;

/**
 * One circuit with many rows of parameters. Results are {@code [row][question]}, and gradients
 * {@code [row][parameter]}.
 *
 * <p>Each method takes one input, or one list of queries, for all rows, or else one for each row. A
 * gradient is that of a row's own weighted sum: with the derivatives of a loss as the weights, it
 * is the gradient of that loss. Only this library implements the interface, and later releases may
 * add methods.
 */
public interface Batch {
  /** The number of rows. */
  int size();

  /** The output of each row. */
  List<State> states(List<Input> inputs);

  /** The mean of each observable. They share one pass. */
  double[][] expectations(List<Input> inputs, List<Observable> observables);

  /** The gradients of Σ weight · mean. */
  double[][] expectationGradients(
      List<Input> inputs, List<Observable> observables, double[][] weights);

  /**
   * The mean of one observable with its gradient. {@link Simulator#batch} takes both in one pass.
   */
  default List<ValueAndGradient> differentiateExpectation(
      List<Input> inputs, Observable observable) {
    double[][] means = expectations(inputs, List.of(observable));
    double[][] gradients = expectationGradients(inputs, List.of(observable), ones());
    return IntStream.range(0, size())
        .mapToObj(row -> new ValueAndGradient(means[row][0], gradients[row]))
        .toList();
  }

  private double[][] ones() {
    return Stream.generate(() -> new double[] {1}).limit(size()).toArray(double[][]::new);
  }

  /** {@link State#distribution} of these qubits. */
  double[][] distributions(List<Input> inputs, int... qubits);

  /** The gradients of Σ weight · p over those tables. */
  double[][] distributionGradients(List<Input> inputs, double[][] weights, int... qubits);

  /** ln p of each query, with an estimate of its error. */
  List<List<LogProbability>> logProbabilities(List<List<Query>> queries);

  /**
   * The gradients of Σ weight · ln p.
   *
   * @throws ArithmeticException if p = 0 for a query whose weight is not 0
   */
  double[][] logProbabilityGradients(List<List<Query>> queries, double[][] weights);

  /**
   * ln p of one query for each row, with its error and its gradient. {@link Simulator#batch} takes
   * all in one pass.
   */
  default List<LogGradient> differentiateLogProbability(List<Query> queries) {
    List<List<Query>> each = queries.stream().map(List::of).toList();
    List<List<LogProbability>> logs = logProbabilities(each);
    double[][] gradients = logProbabilityGradients(each, ones());
    return IntStream.range(0, size())
        .mapToObj(row -> new LogGradient(logs.get(row).get(0), gradients[row]))
        .toList();
  }

  /** The gradients of Σ weight · p. */
  double[][] probabilityGradients(List<List<Query>> queries, double[][] weights);

  /** {@link State#amplitudes} of the queries. */
  List<List<Amplitude>> amplitudes(List<List<Query>> queries);

  /** The gradients of Σ (real · Re a + imaginary · Im a) over the amplitudes a. */
  double[][] amplitudeGradients(List<List<Query>> queries, double[][] real, double[][] imaginary);
}
