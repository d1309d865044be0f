package org.nfnet.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.nfnet.Batch;
import org.nfnet.LogProbability;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.Trajectories;
import org.nfnet.ValueAndGradient;
import org.nfnet.check.internal.Lazy;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.search.Checked;
import org.nfnet.error.UnsupportedException;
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
  private final Checked imported;

  /** A question with a gradient. */
  private interface Question {
    /** Its value and its gradient by a circuit's own parameters. */
    ValueAndGradient differentiate(InteractingCircuit circuit);

    /**
     * Something linear in a circuit's state, which has the same derivatives at the circuit given.
     */
    ToDoubleFunction<InteractingCircuit> linear(InteractingCircuit at);
  }

  Angles(List<String> names, Checked imported) {
    this.names = names;
    this.imported = imported;
  }

  /** The variables, in the order of the gradients: an input's name, or an angle's gate. */
  public List<String> names() {
    return names;
  }

  /**
   * The places in {@link #names} of those whose derivative is neither a free-fermion gate nor an
   * interaction. While there are any, gradients are refused.
   */
  public Set<Integer> refused() {
    return Collections.unmodifiableSet(imported.slopes().refused().keySet());
  }

  /** {@link State#expectation} and its gradient. */
  public ValueAndGradient differentiateExpectation(
      Simulator simulator, Input input, Observable observable) {
    return ofLinear(
        circuit -> simulator.run(circuit, input).differentiateExpectation(observable),
        circuit -> simulator.run(circuit, input).expectation(observable));
  }

  /** Σ weight · p over {@link State#distribution}, and its gradient. */
  public ValueAndGradient differentiateDistribution(
      Simulator simulator, Input input, double[] weights, int... qubits) {
    return ofLinear(
        circuit -> simulator.run(circuit, input).differentiateDistribution(weights, qubits),
        circuit -> sum(weights, simulator.run(circuit, input).distribution(qubits)));
  }

  /** Σ weight · p over {@link Trajectories#jointDistribution}, and its gradient. */
  public ValueAndGradient differentiateJointDistribution(
      Simulator simulator, Input input, double[][] weights, int... qubits) {
    return ofLinear(
        circuit ->
            simulator
                .run(circuit, input)
                .trajectories()
                .differentiateJointDistribution(weights, qubits),
        circuit -> {
          double[][] table = simulator.run(circuit, input).trajectories().jointDistribution(qubits);
          return IntStream.range(0, table.length)
              .mapToDouble(record -> sum(weights[record], table[record]))
              .sum();
        });
  }

  /** {@link State#differentiateLogProbability}, by these variables. */
  public ValueAndGradient differentiateLogProbability(
      Simulator simulator, Input input, Outcome outcome) {
    return ask(
        new Question() {
          @Override
          public ValueAndGradient differentiate(InteractingCircuit circuit) {
            return simulator.run(circuit, input).differentiateLogProbability(outcome);
          }

          @Override
          public ToDoubleFunction<InteractingCircuit> linear(InteractingCircuit at) {
            return relativeTo(simulator, at, List.of(new Query(input, outcome)), new double[] {1});
          }
        });
  }

  /** The gradient of Σ weight · p over the queries, or of Σ weight · ln p. */
  double[] differentiateOutcomes(
      Simulator simulator, List<Query> queries, double[] weights, boolean ofLogarithms) {
    return ask(new Question() {
          @Override
          public ValueAndGradient differentiate(InteractingCircuit circuit) {
            Batch one = simulator.batch(circuit, new double[][] {circuit.parameters()});
            double[][] rows = {weights};
            return new ValueAndGradient(
                0,
                (ofLogarithms
                        ? one.logProbabilityGradients(List.of(queries), rows)
                        : one.probabilityGradients(List.of(queries), rows))
                    [0]);
          }

          @Override
          public ToDoubleFunction<InteractingCircuit> linear(InteractingCircuit at) {
            return ofLogarithms
                ? relativeTo(simulator, at, queries, weights)
                : moved ->
                    sum(
                        weights,
                        Arrays.stream(logs(simulator, moved, queries)).map(Math::exp).toArray());
          }
        })
        .gradient();
  }

  /** Σ weight · p / p₀, where p₀ is the probability in a given circuit. */
  private static ToDoubleFunction<InteractingCircuit> relativeTo(
      Simulator simulator, InteractingCircuit at, List<Query> queries, double[] weights) {
    Supplier<double[]> own = Lazy.of(() -> logs(simulator, at, queries));
    return moved -> {
      double[] ratios = logs(simulator, moved, queries);
      Arrays.setAll(ratios, i -> Math.exp(ratios[i] - own.get()[i]));
      return sum(weights, ratios);
    };
  }

  private static double[] logs(
      Simulator simulator, InteractingCircuit circuit, List<Query> queries) {
    return simulator
        .batch(circuit, new double[][] {circuit.parameters()})
        .logProbabilities(List.of(queries))
        .get(0)
        .stream()
        .mapToDouble(LogProbability::value)
        .toArray();
  }

  private static double sum(double[] weights, double[] values) {
    return IntStream.range(0, values.length)
        .filter(i -> weights[i] != 0)
        .mapToDouble(i -> weights[i] * values[i])
        .sum();
  }

  InteractingCircuit circuit() {
    return imported.circuit().asCircuit();
  }

  /** Asks the first reading that can answer. */
  <T> T inSomeReading(Function<Checked, T> question) {
    for (Checked reading = imported; ; ) {
      try {
        return question.apply(reading);
      } catch (UnsupportedException refusal) {
        reading = reading.fallback().orElseThrow(() -> refusal);
      }
    }
  }

  private ValueAndGradient ofLinear(
      Function<InteractingCircuit, ValueAndGradient> withGradient,
      ToDoubleFunction<InteractingCircuit> value) {
    return ask(
        new Question() {
          @Override
          public ValueAndGradient differentiate(InteractingCircuit circuit) {
            return withGradient.apply(circuit);
          }

          @Override
          public ToDoubleFunction<InteractingCircuit> linear(InteractingCircuit at) {
            return value;
          }
        });
  }

  private ValueAndGradient ask(Question question) {
    return inSomeReading(reading -> chain(reading, question));
  }

  private ValueAndGradient chain(Checked reading, Question question) {
    NavigableMap<Integer, Origin> refused = reading.slopes().refused();
    if (!refused.isEmpty()) {
      throw refused
          .firstEntry()
          .getValue()
          .refusal(
              "has an angle whose derivative is not free-fermion; "
                  + refused.size()
                  + " of "
                  + names.size()
                  + " variables are so. Keep that angle fixed.");
    }
    StepList steps = reading.circuit();
    ValueAndGradient ofGates = question.differentiate(steps.asCircuit());
    ToDoubleFunction<InteractingCircuit> linear = question.linear(steps.asCircuit());
    double[] gradient =
        reading
            .slopes()
            .gradient(
                names.size(),
                steps.operations(),
                ofGates.gradient(),
                frame -> linear.applyAsDouble(steps.toBuilder().frame(frame).build().asCircuit()));
    if (!Arrays.stream(gradient).allMatch(Double::isFinite)) {
      throw new ArithmeticException(
          "The gradient is beyond the range of a double. Use an outcome that is less unlikely.");
    }
    return new ValueAndGradient(ofGates.value(), gradient);
  }
}
