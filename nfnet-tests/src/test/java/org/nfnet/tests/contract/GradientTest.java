package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.oracle.Textbook;

class GradientTest extends Contract {
  @ParameterizedTest
  @EnumSource
  void weightedBatchesMatchFiniteDifferences(Draw.Family family) {
    Circuit circuit = draw.circuit(family, 4);
    List<Query> queries =
        new ArrayList<>(List.of(Query.parse("1010", "0110"), Query.parse("1110", "1101")));
    draw.inputs(4)
        .forEach(
            input ->
                Stream.of("1...", ".0.1")
                    .forEach(outcome -> queries.add(new Query(input, Outcome.parse(outcome)))));
    double[] weights = draw.numbers(queries.size());
    Function<Circuit, DoubleStream> exact =
        changed ->
            queries.stream()
                .mapToDouble(
                    query -> StateVector.run(changed, query.input()).probability(query.outcome()));
    Slopes.check(
        simulator.differentiateProbabilities(circuit, queries, weights),
        circuit,
        changed -> Slopes.dot(weights, exact.apply(changed).toArray()),
        draw);
    Slopes.check(
        simulator.differentiateLogProbabilities(circuit, queries, weights),
        circuit,
        changed -> Slopes.dot(weights, exact.apply(changed).map(Math::log).toArray()),
        draw);
  }

  @ParameterizedTest
  @EnumSource
  void tablesAndObservablesMatchFiniteDifferences(Draw.Family family) {
    Circuit random = draw.circuit(family, 5);
    for (Circuit circuit :
        List.of(random, random.withParameters(new double[random.parameterCount()]))) {
      for (Input input : draw.inputs(5)) {
        State state = simulator.run(circuit, input);
        int[] qubits = draw.qubits(5, input.isBasisState() ? 5 : 3);
        double[] weights = draw.numbers(1 << qubits.length);
        Observable observable = draw.observable(5, 80);
        Slopes.check(
            state.differentiateDistribution(weights, qubits),
            circuit,
            changed -> Slopes.dot(weights, StateVector.run(changed, input).table(qubits)),
            draw);
        Slopes.check(
            state.differentiateExpectation(observable),
            circuit,
            changed -> StateVector.run(changed, input).expectation(observable),
            draw);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"GENERAL, 40", "MIXED, 45", "CONSERVING, 150", "GENERAL, 140"})
  void largeCircuitsMatchFiniteDifferencesOfTheDenseFormula(Draw.Family family, int qubits) {
    Circuit circuit = draw.circuit(family, qubits);
    Input input = Input.parse(draw.string("01", qubits));
    String likely = simulator.run(circuit, input).sample(1, draw.random).get(0);
    List<Query> queries =
        Stream.of(likely, likely.replaceAll("(..).", "$1."))
            .map(text -> new Query(input, Outcome.parse(text)))
            .toList();
    Slopes.check(
        simulator.differentiateLogProbabilities(circuit, queries, new double[] {1, 1}),
        circuit,
        changed -> {
          double[][] gamma = Textbook.covariance(changed, input);
          return queries.stream()
              .mapToDouble(query -> Textbook.logProbability(gamma, query.outcome()))
              .sum();
        },
        draw,
        1e-5,
        1e-6);
  }

  /** Near the identity, ⟨X₀ Z… X_last⟩ and ⟨X₀ X_last⟩ grow at once from a gate on the two ends. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-12})
  void aLongStringWhoseMeanVanishesStillHasItsSlope(double noise) {
    int qubits = 70;
    Circuit.Builder builder = Circuit.builder(qubits).general(0, qubits - 1, 0, 0, 0, 0, 0, 0);
    draw.gates(qubits, 300, GateKind.GENERAL).operations().forEach(builder::add);
    Circuit circuit = builder.build();
    State state =
        simulator.run(
            circuit.withParameters(
                Arrays.stream(circuit.parameters()).map(p -> p * noise).toArray()),
            Input.zeros(qubits));
    ValueAndGradient result = state.differentiateExpectation(Observable.parse("X0 X69"));
    assertThat(result.value()).isCloseTo(0, within(1e-9));
    // exp(-ia YZ…X / 2)|0…0⟩ = cos(a/2)|0…0⟩ + sin(a/2)|10…01⟩, and d acts as -a.
    assertClose(Arrays.copyOf(result.gradient(), 6), new double[] {1, 0, 0, -1, 0, 0}, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0110", "0...", "0.0.", "1110"})
  void aProbabilityOfZeroHasNoSlopeAndNoLogarithm(String outcome) {
    for (Draw.Family family : Draw.Family.values()) {
      Circuit circuit = draw.circuit(family, 4);
      State state =
          simulator.run(
              circuit.withParameters(new double[circuit.parameterCount()]), Input.parse("1010"));
      assertThat(state.differentiateProbability(Outcome.parse(outcome)).gradient()).containsOnly(0);
      assertThatThrownBy(() -> state.differentiateLogProbability(Outcome.parse(outcome)))
          .isInstanceOf(ArithmeticException.class)
          .hasMessageContaining(outcome, "probability 0");
    }
  }

  /** The last gate has the angle 0, and one amplitude is 0 because of that. */
  @Test
  void amplitudesHaveGradientsAlsoWhereTheyAreZero() {
    for (GateKind kind : GateKind.values()) {
      Circuit.Builder builder = Circuit.builder(5);
      draw.gates(4, 9, kind).operations().forEach(builder::add);
      Circuit circuit = builder.conserving(3, 4, 0.3, 0.2, 0, 0).build();
      List<Query> rows =
          List.of(
              Query.parse("10100", "01100"),
              Query.parse("01000", "00001"),
              Query.parse("00000", "00000"),
              Query.parse("10000", "11000"));
      double[] real = draw.numbers(4);
      double[] imaginary = draw.numbers(4);
      Slopes.check(
          simulator.differentiateAmplitudes(circuit, rows, real, imaginary),
          circuit,
          moved ->
              IntStream.range(0, 4)
                  .mapToDouble(
                      i ->
                          Slopes.dot(
                              StateVector.run(moved, rows.get(i).input())
                                  .amplitude(rows.get(i).outcome()),
                              new double[] {real[i], imaginary[i]}))
                  .sum(),
          draw);
    }
  }
}
