package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Batch;
import org.nfnet.LogProbability;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;

/** Rows of parameters, against state vectors and finite differences. */
class BatchTest extends Contract {
  private static final int ROWS = 3;

  private double[][] rows(int length) {
    return Stream.generate(() -> draw.numbers(length)).limit(ROWS).toArray(double[][]::new);
  }

  /** The values of each row, and the gradient of their weighted sum. */
  private void check(
      Circuit circuit,
      double[][] rows,
      double[][] values,
      Function<double[][], double[][]> gradients,
      BiFunction<Integer, Circuit, double[]> exact) {
    double[][] weights = rows(values[0].length);
    double[][] found = gradients.apply(weights);
    IntStream.range(0, ROWS)
        .forEach(
            row -> {
              Circuit own = circuit.withParameters(rows[row]);
              assertClose(values[row], exact.apply(row, own), 1e-10);
              Slopes.check(
                  new ValueAndGradient(Slopes.dot(weights[row], values[row]), found[row]),
                  own,
                  moved -> Slopes.dot(weights[row], exact.apply(row, moved)),
                  draw,
                  1e-4,
                  1e-7);
            });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachRowHasItsOwnValuesAndGradient(boolean isShallow) {
    int n = isShallow ? 7 : 4;
    Circuit circuit =
        isShallow
            ? Circuit.random(Layout.chain(n), GateKind.GENERAL, draw.random)
            : draw.gates(n, 30, GateKind.GENERAL);
    double[][] rows = rows(circuit.parameterCount());
    Batch batch = simulator.batch(circuit, rows);
    List<Observable> sums =
        List.of(draw.observable(n, 2), Observable.parse("Z0 + 2"), Observable.parse("Z0 - X2 X3"));
    Input basis = draw.inputs(n).get(0);
    for (List<Input> inputs : List.of(List.of(basis), List.of(basis, draw.blochInput(n), basis))) {
      BiFunction<Integer, Circuit, StateVector> state =
          (row, own) -> StateVector.run(own, inputs.get(row % inputs.size()));
      check(
          circuit,
          rows,
          batch.expectations(inputs, sums),
          weights -> batch.expectationGradients(inputs, sums, weights),
          (row, own) -> sums.stream().mapToDouble(state.apply(row, own)::expectation).toArray());
      List<Outcome> outcomes =
          Stream.of("0", "1").map(bit -> Outcome.parse("." + bit + ".".repeat(n - 2))).toList();
      BiFunction<Integer, Circuit, double[]> table =
          (row, own) -> outcomes.stream().mapToDouble(state.apply(row, own)::probability).toArray();
      check(
          circuit,
          rows,
          batch.distributions(inputs, 1),
          weights -> batch.distributionGradients(inputs, weights, 1),
          table);
      List<List<Query>> queries =
          inputs.stream()
              .map(input -> outcomes.stream().map(outcome -> new Query(input, outcome)).toList())
              .toList();
      double[][] logs =
          batch.logProbabilities(queries).stream()
              .map(row -> row.stream().mapToDouble(LogProbability::value).toArray())
              .toArray(double[][]::new);
      check(
          circuit,
          rows,
          logs,
          weights -> batch.logProbabilityGradients(queries, weights),
          table.andThen(p -> Arrays.stream(p).map(Math::log).toArray()));
      check(
          circuit,
          rows,
          batch.distributions(inputs, 1),
          weights -> batch.probabilityGradients(queries, weights),
          table);
    }
    Outcome same = Outcome.parse(basis.toString());
    List<List<Query>> back = List.of(List.of(new Query(basis, same)));
    check(
        circuit,
        rows,
        batch.amplitudes(back).stream()
            .map(row -> new double[] {row.get(0).imaginary()})
            .toArray(double[][]::new),
        weights -> batch.amplitudeGradients(back, new double[ROWS][1], weights),
        (row, own) -> new double[] {StateVector.run(own, basis).amplitude(same)[1]});
    assertThatThrownBy(() -> batch.expectations(List.of(basis, basis), sums))
        .hasMessageContaining("2 inputs");
  }

  @Test
  void aGramMatrixHoldsTheOverlaps() {
    Circuit circuit = draw.circuit(Draw.Family.MIXED, 4);
    List<Input> inputs = draw.inputs(4);
    for (List<Input> own : List.of(inputs.subList(0, 1), inputs)) {
      double[][] rows = rows(circuit.parameterCount());
      List<State> states = simulator.batch(circuit, rows).states(own);
      List<StateVector> exact =
          IntStream.range(0, ROWS)
              .mapToObj(
                  row ->
                      StateVector.run(circuit.withParameters(rows[row]), own.get(row % own.size())))
              .toList();
      double[][] gram =
          exact.stream()
              .map(
                  a ->
                      exact.stream()
                          .map(a::overlap)
                          .mapToDouble(z -> z[0] * z[0] + z[1] * z[1])
                          .toArray())
              .toArray(double[][]::new);
      assertClose(simulator.fidelities(states, states), gram, 1e-12);
      assertClose(
          simulator.fidelities(states.subList(1, 3), states),
          Arrays.copyOfRange(gram, 1, 3),
          1e-12);
    }
  }

  @Test
  void rowsOfAFilesInputsIncludeAnglesOfZero() {
    CircuitFile file =
        CircuitFile.parse(
            "OPENQASM 3; input float a; input float b; qubit[2] q; ry(b) q[0]; rxx(a) q[0],q[1];"
                + " rz(a*b) q[1]; ryy(b) q[0],q[1];",
            Map.of("a", 1.0, "b", 2.0));
    Observable sum = Observable.parse("Z0 + X0 Y1 + X0");
    DoubleBinaryOperator exact =
        (a, b) ->
            StateVector.of(Input.zeros(2))
                .rotate(b, "Y", 0)
                .rotate(a, "XX", 0, 1)
                .rotate(a * b, "Z", 1)
                .rotate(b, "YY", 0, 1)
                .expectation(sum);
    double[][] rows = {{0.3, 0.8}, {0, 0}, {Math.PI, -0.4}};
    Batch batch = file.batch(simulator, rows);
    List<Input> zeros = List.of(Input.zeros(2));
    double[][] gradients =
        batch.expectationGradients(zeros, List.of(sum), new double[][] {{1}, {1}, {1}});
    for (int row = 0; row < ROWS; row++) {
      double a = rows[row][0];
      double b = rows[row][1];
      assertThat(batch.expectations(zeros, List.of(sum))[row][0])
          .isCloseTo(exact.applyAsDouble(a, b), within(1e-12));
      assertClose(
          gradients[row],
          new double[] {
            (exact.applyAsDouble(a + 1e-5, b) - exact.applyAsDouble(a - 1e-5, b)) / 2e-5,
            (exact.applyAsDouble(a, b + 1e-5) - exact.applyAsDouble(a, b - 1e-5)) / 2e-5
          },
          1e-8);
    }
  }
}
