package org.nfnet;

import java.util.List;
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

  /** The mean of one observable with its gradient, from one pass. */
  List<ValueAndGradient> differentiateExpectation(List<Input> inputs, Observable observable);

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

  /** ln p of one query for each row, with its error and its gradient, from one pass. */
  List<LogGradient> differentiateLogProbability(List<Query> queries);

  /** The gradients of Σ weight · p. */
  double[][] probabilityGradients(List<List<Query>> queries, double[][] weights);

  /** {@link State#amplitudes} of the queries. */
  List<List<Amplitude>> amplitudes(List<List<Query>> queries);

  /** The gradients of Σ (real · Re a + imaginary · Im a) over the amplitudes a. */
  double[][] amplitudeGradients(List<List<Query>> queries, double[][] real, double[][] imaginary);
}
