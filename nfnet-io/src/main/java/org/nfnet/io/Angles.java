package org.nfnet.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.compiler.internal.search.Checked;
import org.nfnet.compiler.internal.search.Slopes;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * Variables of a circuit of qubit gates, to take gradients by. It is immutable.
 *
 * <p>One adjoint pass gives them all, except rotations that tilt a qubit off its field before or
 * after all couplings: those take up to four more evaluations for each such qubit.
 */
public final class Angles {
  private final List<String> names;
  private final DynamicCircuit circuit;
  private final Slopes slopes;

  Angles(List<String> names, Checked imported) {
    this.names = names;
    circuit = imported.circuit().requireFree("gradients");
    slopes = imported.slopes();
  }

  /** The variables, in the order of the gradients: an input's name, or an angle's gate. */
  public List<String> names() {
    return names;
  }

  /**
   * The places in {@link #names} of those whose derivative would leave the free-fermion gates.
   * While there are any, gradients are refused.
   */
  public Set<Integer> refused() {
    return Collections.unmodifiableSet(slopes.refused().keySet());
  }

  /** {@link State#expectation} and its gradient. */
  public ValueAndGradient differentiateExpectation(
      Simulator simulator, Input input, Observable observable) {
    return chain(
        state(simulator, input).differentiateExpectation(observable),
        moved -> simulator.run(moved, input).expectation(observable));
  }

  /** Σ weight · p over {@link State#distribution}, and its gradient. */
  public ValueAndGradient differentiateDistribution(
      Simulator simulator, Input input, double[] weights, int... qubits) {
    return chain(
        state(simulator, input).differentiateDistribution(weights, qubits),
        moved -> {
          double[] table = simulator.run(moved, input).distribution(qubits);
          return IntStream.range(0, table.length).mapToDouble(i -> weights[i] * table[i]).sum();
        });
  }

  /** {@link State#differentiateLogProbability}, by these variables. */
  public ValueAndGradient differentiateLogProbability(
      Simulator simulator, Input input, Outcome outcome) {
    ValueAndGradient log = state(simulator, input).differentiateLogProbability(outcome);
    return chain(
        log, moved -> Math.exp(simulator.run(moved, input).logProbability(outcome) - log.value()));
  }

  /** The same for Σ weight · p over the queries, or Σ weight · ln p. */
  double[] differentiateOutcomes(
      Simulator simulator, List<Query> queries, double[] weights, boolean ofLogarithms) {
    Circuit gates = checked().differentiable();
    double[] logs =
        ofLogarithms ? simulator.logProbabilities(gates, queries) : new double[weights.length];
    return chain(
            ofLogarithms
                ? simulator.differentiateLogProbabilities(gates, queries, weights)
                : simulator.differentiateProbabilities(gates, queries, weights),
            moved -> {
              double[] found = simulator.logProbabilities(moved.differentiable(), queries);
              return IntStream.range(0, found.length)
                  .filter(i -> weights[i] != 0)
                  .mapToDouble(i -> weights[i] * Math.exp(found[i] - logs[i]))
                  .sum();
            })
        .gradient();
  }

  DynamicCircuit circuit() {
    return circuit;
  }

  private State state(Simulator simulator, Input input) {
    return simulator.run(checked(), input);
  }

  private DynamicCircuit checked() {
    if (!refused().isEmpty()) {
      int first = slopes.refused().firstKey();
      throw Objects.requireNonNull(slopes.refused().get(first))
          .refusal(
              "has an angle whose derivative is not free-fermion; "
                  + refused().size()
                  + " of "
                  + names.size()
                  + " variables are so. Keep that angle fixed.");
    }
    return circuit;
  }

  private DynamicCircuit in(Frame frame) {
    DynamicCircuit.Builder moved =
        DynamicCircuit.builder(circuit.qubits(), circuit.bits())
            .frame(frame)
            .readoutError(circuit.readoutError());
    circuit.instructions().forEach(moved::add);
    return moved.build();
  }

  private ValueAndGradient chain(
      ValueAndGradient ofGates, ToDoubleFunction<DynamicCircuit> linear) {
    double[] gradient =
        slopes.gradient(
            names.size(),
            circuit.operationsAlone(),
            ofGates.gradient(),
            frame -> linear.applyAsDouble(in(frame)));
    if (!Arrays.stream(gradient).allMatch(Double::isFinite)) {
      throw new ArithmeticException(
          "The gradient is beyond the range of a double. Use an outcome that is less unlikely.");
    }
    return new ValueAndGradient(ofGates.value(), gradient);
  }
}
