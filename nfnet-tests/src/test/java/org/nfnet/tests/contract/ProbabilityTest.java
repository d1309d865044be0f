package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.nfnet.Amplitude;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Layout;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.oracle.Textbook;

@SuppressWarnings("deprecation") // The released overloads have to keep working.
class ProbabilityTest extends Contract {
  @ParameterizedTest
  @EnumSource
  void tenQubitsWithThreeRingsMatchTheStateVector(GateKind kind) {
    Circuit circuit = Circuit.random(Layout.ring(10).repeat(3), kind, draw.random);
    Input input = Input.parse("10x5");
    double[] exact = StateVector.run(circuit, input).fullTable();
    State state = simulator.run(circuit, input);
    for (double[] table :
        List.of(state.probabilities(Draw.allOutcomes(10)), state.distribution())) {
      assertThat(
              IntStream.range(0, exact.length)
                  .mapToDouble(i -> Math.abs(table[i] - exact[i]))
                  .sum())
          .isLessThan(1e-11);
      assertThat(Arrays.stream(table).sum()).isCloseTo(1, within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource
  void rowsOfABatchMayDifferInEverything(Draw.Family family) {
    Circuit circuit = draw.circuit(family, 6);
    List<Query> queries = new ArrayList<>();
    DoubleStream.Builder expected = DoubleStream.builder();
    for (Input input :
        Stream.concat(
                draw.inputs(6).stream(),
                Stream.of("000000", "111111", "011010", "001000").map(Input::parse))
            .toList()) {
      StateVector exact = StateVector.run(circuit, input);
      for (int row = 0; row < 24; row++) {
        Outcome outcome =
            Outcome.parse(row == 0 ? "......" : draw.string(row % 2 == 0 ? "01." : "01", 6));
        queries.add(new Query(input, outcome));
        expected.add(exact.probability(outcome));
      }
    }
    assertClose(simulator.probabilities(circuit, queries), expected.build().toArray(), 1e-12);
  }

  @ParameterizedTest
  @EnumSource
  void manyParameterVectorsRunInOneCall(Draw.Family family) {
    Circuit circuit = draw.circuit(family, 4);
    double[][] vectors =
        Stream.generate(() -> draw.numbers(circuit.parameterCount()))
            .limit(5)
            .toArray(double[][]::new);
    List<Query> queries =
        List.of(
            Query.parse("1010", "0110"), Query.parse("1+00", "1.0."), Query.parse("1010", "...1"));
    Observable observable = draw.observable(4, 12);
    double[][] logs = simulator.logProbabilities(circuit, vectors, queries);
    double[] means = simulator.expectations(circuit, vectors, Input.parse("r100"), observable);
    for (int i = 0; i < vectors.length; i++) {
      Circuit changed = circuit.withParameters(vectors[i]);
      assertClose(
          Arrays.stream(logs[i]).map(Math::exp).toArray(),
          queries.stream()
              .mapToDouble(
                  query -> StateVector.run(changed, query.input()).probability(query.outcome()))
              .toArray(),
          1e-12);
      assertThat(means[i])
          .isCloseTo(
              StateVector.run(changed, Input.parse("r100")).expectation(observable), within(1e-12));
    }
  }

  @ParameterizedTest
  @EnumSource
  void tablesFollowTheOrderOfTheList(Draw.Family family) {
    Circuit circuit = draw.circuit(family, 6);
    for (Input input : draw.inputs(6)) {
      StateVector exact = StateVector.run(circuit, input);
      for (int taken = 1; taken <= 6; taken++) {
        int[] qubits = draw.qubits(6, taken);
        assertClose(simulator.run(circuit, input).distribution(qubits), exact.table(qubits), 1e-12);
      }
    }
  }

  @Test
  void aLargeTableAgreesWithPfaffians() {
    State state = simulator.run(draw.circuit(Draw.Family.GENERAL, 20), Input.parse("10x10"));
    double[] table = state.distribution(IntStream.range(0, 16).toArray());
    assertThat(Arrays.stream(table).sum()).isCloseTo(1, within(1e-12));
    for (int trial = 0; trial < 10; trial++) {
      String bits = draw.string("01", 16);
      assertThat(table[Integer.parseInt(bits, 2)])
          .isCloseTo(state.probability(Outcome.parse(bits + "....")), within(1e-15));
    }
  }

  @Test
  void amplitudesHaveTheirPhase() {
    Circuit circuit = draw.circuit(Draw.Family.CONSERVING_EVOLUTION, 5);
    for (String bits : List.of("00000", "01000", "10110", "11111")) {
      StateVector exact = StateVector.run(circuit, Input.parse(bits));
      List<Outcome> outcomes = Draw.allOutcomes(5);
      List<Amplitude> amplitudes = simulator.run(circuit, Input.parse(bits)).amplitudes(outcomes);
      for (int i = 0; i < outcomes.size(); i++) {
        assertClose(
            new double[] {amplitudes.get(i).real(), amplitudes.get(i).imaginary()},
            exact.amplitude(outcomes.get(i)),
            1e-12);
      }
    }
  }

  @Test
  void manyInputsWithOneOutcomeSweepBackwards() {
    Circuit circuit = draw.circuit(Draw.Family.CONSERVING, 5);
    List<Query> queries =
        Stream.of("11000", "00110", "10001").map(input -> Query.parse(input, "01010")).toList();
    double[] weights = {1, -2, 0.5};
    Slopes.check(
        simulator.differentiateProbabilities(circuit, queries, weights),
        circuit,
        changed ->
            Slopes.dot(
                weights,
                queries.stream()
                    .mapToDouble(
                        query ->
                            StateVector.run(changed, query.input()).probability(query.outcome()))
                    .toArray()),
        draw);
  }

  @Test
  void whatSymmetryForbidsIsExactlyZero() {
    State general = simulator.run(draw.circuit(Draw.Family.MIXED, 4), Input.parse("1000"));
    State conserving = simulator.run(draw.circuit(Draw.Family.CONSERVING, 4), Input.parse("1000"));
    assertThat(general.logProbability(Outcome.parse("1100"))).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(general.distribution()[0b1100]).isZero();
    assertThat(
            conserving.probabilities(
                Stream.of("1110", "1.1.", "0000").map(Outcome::parse).toList()))
        .containsOnly(0);
    assertThat(conserving.distribution(0, 2)[0b11]).isZero();
  }

  @ParameterizedTest
  @CsvSource({"GENERAL, 33", "MIXED, 40", "CONSERVING, 70", "MIXED, 140", "CONSERVING, 300"})
  void everyRouteAgreesWithTheDenseFormula(Draw.Family family, int qubits) {
    Circuit circuit = draw.circuit(family, qubits);
    Input input = Input.parse(draw.string("01", qubits));
    State state = simulator.run(circuit, input);
    String likely = state.sample(1, draw.random).get(0);
    List<Outcome> outcomes =
        Stream.of(likely, "." + likely.substring(1), likely.replaceAll("(..).", "$1."))
            .map(Outcome::parse)
            .toList();
    double[][] gamma = Textbook.covariance(circuit, input);
    assertClose(
        state.logProbabilities(outcomes),
        outcomes.stream().mapToDouble(outcome -> Textbook.logProbability(gamma, outcome)).toArray(),
        1e-8);
  }

  @Test
  void emptyCircuitsAndBatchesAreAnswered() {
    Circuit empty = Circuit.builder(1).build();
    assertClose(
        simulator.run(empty, Input.parse("+")).distribution(), new double[] {0.5, 0.5}, 1e-15);
    assertThat(
            simulator.probabilities(empty, List.of(Query.parse("1", "1"), Query.parse("1", "0"))))
        .containsExactly(1, 0);
    assertThat(simulator.probabilities(empty, List.of())).isEmpty();
    assertThat(
            simulator.logProbabilities(empty, new double[0][], List.of(Query.parse("1", "1")))
                .length)
        .isZero();
    assertThat(
            simulator
                .run(Circuit.builder(2).evolve(Hamiltonian.of(), 1).build(), Input.parse("10"))
                .probability(Outcome.parse("1.")))
        .isEqualTo(1);
  }

  @Test
  void aRunLongerThanOneSegmentAddsItsAngles() {
    Circuit.Builder circuit = Circuit.builder(2);
    IntStream.range(0, 70_000).forEach(gate -> circuit.conserving(0, 1, 0, 0, 1e-5, 0));
    ValueAndGradient result =
        simulator
            .run(circuit.build(), Input.parse("10"))
            .differentiateProbability(Outcome.parse("01"));
    double[] gradient = result.gradient();
    assertThat(result.value()).isCloseTo(Math.pow(Math.sin(0.7), 2), within(1e-10));
    assertThat(
            IntStream.range(0, 70_000)
                .mapToDouble(gate -> Math.abs(gradient[4 * gate + 2] - Math.sin(1.4)))
                .max()
                .orElseThrow())
        .isLessThan(1e-9);
  }
}
