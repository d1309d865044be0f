package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.Trajectories;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.io.Angles;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.QubitGates;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.tests.cuda.StandIns;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.qasm.QubitProgram;
import org.nfnet.tests.support.Restricted;

/** Chains in any order and along any axes, rings, angles, noise and feed-forward, from OpenQASM. */
class ImportedFramesTest extends Contract {
  private static final int QUBITS = 5;

  /**
   * Axes are the two along which a wire is coupled, and then its field. The order may be that of
   * several chains.
   */
  private QubitProgram chains(String axes, int[] order, int... bonds) {
    QubitProgram program = new QubitProgram(draw, QUBITS, 0);
    for (int layer = 0; layer < 3; layer++) {
      for (int bond : bonds) {
        for (int axis = 0; axis < axes.length() - 1; axis++) {
          program.rotate(
              axes.substring(axis, axis + 1).repeat(2), order[bond], order[(bond + 1) % QUBITS]);
        }
      }
      Arrays.stream(order)
          .forEach(qubit -> program.rotate(axes.substring(axes.length() - 1), qubit));
    }
    return program;
  }

  private void assertAnswers(QubitProgram program, Input input) throws IOException {
    CircuitFile file = CircuitFile.parse(program.text());
    StateVector exact = program.state(input, -1, 0);
    Observable probe = draw.observable(QUBITS, 40);
    StringWriter json = new StringWriter();
    StringWriter qasm = new StringWriter();
    CircuitFile.write(file.circuit(), json);
    CircuitFile.writeQasm(file.dynamicCircuit(), qasm);
    assertThat(CircuitFile.parse(json.toString()).circuit()).isEqualTo(file.circuit());
    for (Circuit circuit : List.of(file.circuit(), CircuitFile.parse(qasm.toString()).circuit())) {
      State state = simulator.run(circuit, input);
      assertClose(state.distribution(), exact.fullTable(), 1e-10);
      assertThat(state.probability(Outcome.parse("01101")))
          .isCloseTo(exact.fullTable()[13], within(1e-10));
      assertThat(state.expectation(probe)).isCloseTo(exact.expectation(probe), within(1e-10));
    }
    ChiSquared.check(
        simulator.run(file.circuit(), input).sample(1000, draw.random), exact.fullTable());
    Angles angles = file.angles(angle -> true);
    double[] weights = draw.numbers(1 << QUBITS);
    Function<ToDoubleFunction<StateVector>, double[]> byShifts =
        f ->
            IntStream.range(0, program.angles())
                .mapToDouble(
                    i ->
                        (f.applyAsDouble(program.state(input, i, Math.PI / 2))
                                - f.applyAsDouble(program.state(input, i, -Math.PI / 2)))
                            / 2)
                .toArray();
    assertClose(
        angles.differentiateExpectation(simulator, input, probe).gradient(),
        byShifts.apply(state -> state.expectation(probe)),
        1e-9);
    assertClose(
        angles.differentiateDistribution(simulator, input, weights).gradient(),
        byShifts.apply(state -> Slopes.dot(weights, state.fullTable())),
        1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"XYZ", "XZY", "YZX", "ZX", "ZY", "XY", "YX"})
  void chainsInAnyOrderAndAlongAnyAxes(String axes) throws IOException {
    assertAnswers(chains(axes, draw.qubits(QUBITS, QUBITS), 0, 2, 1, 3), draw.blochInput(QUBITS));
    assertAnswers(chains(axes, draw.qubits(QUBITS, QUBITS), 0, 3), draw.blochInput(QUBITS));
  }

  @ParameterizedTest
  @CsvSource({"XYZ, 01", "ZX, +-", "XZY, rl"})
  void ringsOfOneParity(String axes, String symbols) throws IOException {
    for (int trial = 0; trial < 2; trial++) {
      assertAnswers(
          chains(axes, draw.qubits(QUBITS, QUBITS), 0, 2, 4, 1, 3),
          Input.parse(draw.string(symbols, QUBITS)));
    }
  }

  @Test
  void aRingOfTwoParitiesGivesWhatTheSectorsAllow() {
    QubitProgram program = chains("ZX", new int[] {0, 1, 2, 3, 4}, 0, 1, 2, 3, 4);
    State state = simulator.run(CircuitFile.parse(program.text()).circuit(), Input.zeros(QUBITS));
    Observable even = Observable.parse("Z0 Z4 + 0.5 X2 - Y1 Z3");
    assertThat(state.expectation(even))
        .isCloseTo(program.state(Input.zeros(QUBITS), -1, 0).expectation(even), within(1e-11));
    StateVector exact = program.state(Input.zeros(QUBITS), -1, 0);
    Observable odd = Observable.parse("Z1");
    assertThat(state.expectation(odd)).isCloseTo(exact.expectation(odd), within(1e-11));
    assertClose(state.distribution(), exact.fullTable(), 1e-11);
    try (Simulator gaussian = Restricted.without("stateVector")) {
      State sectors =
          gaussian.run(CircuitFile.parse(program.text()).circuit(), Input.zeros(QUBITS));
      assertThatThrownBy(() -> sectors.expectation(odd)).hasMessageContaining("parity");
    }
  }

  @Test
  void rotationsAtBothEndsHaveDerivativesToo() throws IOException {
    QubitProgram program = new QubitProgram(draw, QUBITS, 0);
    IntStream.range(0, QUBITS).forEach(qubit -> program.rotate("Y", qubit));
    IntStream.of(0, 2, 1, 0)
        .forEach(
            qubit ->
                Stream.of("XX", "YY")
                    .forEach(letters -> program.rotate(letters, qubit, qubit + 1)));
    program.rotate(0, "XX", 3, 4);
    program.rotate("X", 1);
    program.rotate("Y", 3);
    assertAnswers(program, Input.parse("1+0r0"));
  }

  @Test
  void lastPhasesChangeNoProbabilityAndRefuseWhatTheyWouldChange() {
    for (String axes : List.of("XYZ", "ZX")) {
      QubitProgram program = chains(axes, new int[] {0, 1, 2, 3, 4}, 0, 2, 1, 3);
      program.rotate("ZZ", 3, 4);
      program.rotate("ZZ", 1, 3);
      program.rotate("Z", 1);
      program.rotate("ZZ", 1, 4);
      CircuitFile file = CircuitFile.parse(program.text());
      Input input = draw.blochInput(QUBITS);
      State state = simulator.run(file.circuit(), input);
      StateVector exact = program.state(input, -1, 0);
      Observable kept = Observable.parse("X0 Z1 + Z3 Z4 Y2");
      assertClose(state.distribution(), exact.fullTable(), 1e-11);
      assertClose(
          file.angles(angle -> true).differentiateExpectation(simulator, input, kept).gradient(),
          IntStream.range(0, program.angles())
              .mapToDouble(
                  i ->
                      (program.state(input, i, Math.PI / 2).expectation(kept)
                              - program.state(input, i, -Math.PI / 2).expectation(kept))
                          / 2)
              .toArray(),
          1e-10);
      assertThatThrownBy(() -> state.expectation(Observable.parse("X1")))
          .hasMessageContaining("diagonal gate");
    }
  }

  @Test
  void inputsMayBeSharedAndScaled() {
    String text =
        "OPENQASM 3; input float a; input angle b; qubit[3] q; gate g(t) x, y { xx_plus_yy(t, t"
            + " / 2) x, y; rz(sin(t)) x; } x q[0]; g(2 * a) q[0], q[1]; inv @ g(a * b) q[1], q[2];"
            + " rxx(b ** 2) q[0], q[1]; p(a) q[1]; ryy(1) q[1], q[2];";
    Outcome outcome = Outcome.parse("001");
    ToDoubleBiFunction<Double, Double> log =
        (a, b) ->
            simulator
                .run(CircuitFile.parse(text, Map.of("a", a, "b", b)).circuit(), Input.zeros(3))
                .logProbability(outcome);
    Angles inputs = CircuitFile.parse(text, Map.of("a", 0.4, "b", 0.9)).inputs();
    assertThat(inputs.names()).containsExactly("a", "b");
    assertClose(
        inputs.differentiateLogProbability(simulator, Input.zeros(3), outcome).gradient(),
        new double[] {
          (log.applyAsDouble(0.400001, 0.9) - log.applyAsDouble(0.399999, 0.9)) / 2e-6,
          (log.applyAsDouble(0.4, 0.900001) - log.applyAsDouble(0.4, 0.899999)) / 2e-6
        },
        1e-7);
    assertThatThrownBy(() -> CircuitFile.parse(text, Map.of("a", 1.0)))
        .hasMessageContaining("\"b\" has no value");
  }

  @Test
  void aDerivativeThatLeavesTheFreeFermionsIsNamed() {
    QubitGates gates = QubitGates.on(3, 0);
    for (int layer = 0; layer < 3; layer++) {
      gates
          .gate("xx_plus_yy", new int[] {0, 1}, 1, 2)
          .gate("xx_plus_yy", new int[] {1, 2}, 2, 1)
          .gate(layer == 1 ? "rx" : "rz", new int[] {1}, 0);
    }
    Angles angles = gates.build().angles(angle -> true);
    assertThat(angles.refused()).containsExactly(9);
    assertThatThrownBy(
            () ->
                angles.differentiateExpectation(simulator, Input.zeros(3), Observable.parse("Z0")))
        .hasMessageStartingWith("operation 5: \"rx [1]\"");
  }

  /** Each cx meets a fresh 0, on a tree that no chain holds. */
  @Test
  void aFanOutRunsFromZerosAlone() {
    Circuit circuit =
        CircuitFile.parse(
                "qreg q[6]; h q[2]; cx q[2],q[0]; cx q[2],q[5]; cx q[2],q[3]; cx q[0],q[1]; x q[3];"
                    + " cx q[2],q[4];")
            .circuit();
    assertClose(
        simulator
            .run(circuit, Input.zeros(6))
            .probabilities(List.of(Outcome.parse("000100"), Outcome.parse("111011"))),
        new double[] {0.5, 0.5},
        1e-12);
    assertThat(
            simulator
                .run(circuit, Input.zeros(6))
                .expectation(Observable.parse("Y0 Y1 X2 X3 X4 X5")))
        .isCloseTo(-1, within(1e-12));
    assertThatThrownBy(() -> simulator.run(circuit, Input.parse("000010")).distribution())
        .hasMessageContaining("starts as 0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dephase=0", "flip=0.05,dephase=0.1,damp=0.2", "depolarize=0.1"})
  void measurementsResetsConditionsAndNoise(String model) {
    QubitProgram program = new QubitProgram(draw, 4, 2);
    Runnable layer =
        () ->
            IntStream.of(2, 0, 1)
                .forEach(
                    qubit ->
                        Stream.of("XX", "YY")
                            .forEach(letters -> program.rotate(letters, qubit, qubit + 1)));
    program.reset(3);
    program.rotate("Y", 0);
    layer.run();
    program.measure(1, 0);
    program.rotate(Math.PI, "Y", 2);
    program.measure(2, 1);
    program.branch(
        "c == 2",
        "01"::equals,
        () -> {
          program.rotate(Math.PI, "X", 1);
          program.rotate("YY", 0, 1);
        },
        () -> {
          program.rotate("Z", 3);
          program.reset(2);
        });
    layer.run();
    program.measure(0, 0);
    assertShots(program, Input.parse("1r0+"), 2, NoiseModel.parse(model));
  }

  @ParameterizedTest
  @CsvSource({"3, 0r1+", "4, +-++"})
  void noiseInTheHadamardFrameAndInsideAMatchgate(int bonds, String input) {
    QubitProgram program = new QubitProgram(draw, 4, 0);
    for (int layer = 0; layer < 2; layer++) {
      IntStream.range(0, bonds).forEach(qubit -> program.zzByCx(qubit, (qubit + 1) % 4));
      IntStream.range(0, 4).forEach(qubit -> program.rotate("X", qubit));
    }
    assertShots(program, Input.parse(input), 0, NoiseModel.parse("depolarize=0.02,flip=0.02"));
    assertThatThrownBy(
            () -> CircuitFile.parse(program.text()).withNoise(NoiseModel.parse("damp=0.1")))
        .hasMessageMatching("line \\d+: .*not free-fermion.*");
  }

  private static void assertShots(QubitProgram program, Input input, int bits, NoiseModel noise) {
    Trajectories runs =
        simulator.trajectories(CircuitFile.parse(program.text()).withNoise(noise), input);
    ChiSquared.check(
        runs.sample(Shots.of(StandIns.inUse() ? 1000 : 20_000, 1)),
        program.records(input, bits, noise).joint());
  }
}
