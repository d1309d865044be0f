package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.nfnet.LiveState;
import org.nfnet.Shots;
import org.nfnet.State;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Layout;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;
import org.nfnet.tests.oracle.Operator;
import org.nfnet.tests.oracle.Records;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;

/** Means under Pauli noise with no shots, against density matrices. */
class AveragedNoiseTest extends Contract {
  private static final int TRIALS =
      BACKEND.equals("cpu") ? Integer.getInteger("nfnet.trials", 1) * 60 : 12;

  /** Some probabilities make a factor exactly 0, which a reverse pass cannot undo. */
  private DynamicCircuit circuit(int qubits, boolean evolves) {
    DynamicCircuit.Builder circuit = DynamicCircuit.builder(qubits, 2);
    for (int left = 24; left > 0; left--) {
      int qubit = draw.random.nextInt(qubits);
      int low = draw.random.nextInt(qubits - 1);
      switch (draw.random.nextInt(10)) {
        case 0 ->
            circuit.add(
                new Instruction.Measure(
                    qubit, OptionalInt.of(0), draw.random.nextBoolean() ? 1 : 0.6));
        case 1 ->
            circuit.when(
                List.of(1),
                draw.string("01", 1),
                new Instruction.Pauli(draw.string("XYZ", 1).charAt(0), qubit));
        case 2, 3, 4 ->
            circuit.noise(
                List.of(Channel.FLIP, Channel.DEPHASE, Channel.DEPOLARIZE)
                    .get(draw.random.nextInt(3)),
                qubit,
                List.of(0.02, 0.1, 0.2, 0.5, 0.75).get(draw.random.nextInt(5)));
        case 5 ->
            circuit.add(
                evolves
                    ? new Evolution(draw.hamiltonian(qubits, 2, GateKind.GENERAL), 0.6)
                    : draw.gates(qubits, 1, GateKind.CONSERVING).operations().get(0));
        default -> circuit.add(Gate.of(GateKind.GENERAL, low, low + 1, draw.numbers(6)));
      }
      if (left % 12 == 1) {
        circuit.tick();
      }
    }
    return circuit.noise(Channel.DEPHASE, 0, 0.01).build();
  }

  /** A term of one Majorana or of two. */
  private Observable quadratic(int qubits) {
    Observable.Builder sum = Observable.builder();
    for (int term = 0; term < 3; term++) {
      int high = draw.random.nextInt(qubits);
      int low = draw.random.nextInt(-1, high + 1);
      String letters =
          low == high
              ? "Z"
              : (low < 0 ? "" : draw.string("XY", 1))
                  + "Z".repeat(high - low - 1)
                  + draw.string("XY", 1);
      sum.add(
          draw.random.nextDouble(-1, 1),
          PauliString.of(letters, IntStream.rangeClosed(Math.max(0, low), high).toArray()));
    }
    return sum.build();
  }

  @Test
  void meansSeriesAndGradientsAreExact() {
    for (int trial = 0; trial < TRIALS; trial++) {
      int qubits = 2 + trial % 4;
      boolean evolves = trial % 5 == 0;
      DynamicCircuit circuit = circuit(qubits, evolves);
      Input product = draw.inputs(qubits).get(trial % 3);
      Circuit before = draw.gates(qubits, trial % 7 == 0 ? 4 : 0, GateKind.GENERAL);
      Input input = trial % 7 == 0 ? gaussian(before, product) : product;
      Observable sum = quadratic(qubits);
      Records start = Records.of(Operator.pure(StateVector.run(before, product)), 2);
      State state = simulator.run(circuit, input);
      assertThat(state.expectation(sum))
          .as("trial %d", trial)
          .isCloseTo(start.after(circuit.instructions()).mixture().expectation(sum), within(1e-12));
      assertThat(
              state
                  .trajectories()
                  .expectationSeries(List.of(sum), Shots.NONE)
                  .get(0)
                  .get(0)
                  .value())
          .isCloseTo(
              start
                  .after(
                      circuit
                          .instructions()
                          .subList(0, circuit.instructions().indexOf(new Instruction.Tick())))
                  .mixture()
                  .expectation(sum),
              within(1e-12));
      assertThat(state.correlations(qubits - 1, 0).real(0, 0))
          .isCloseTo(
              start
                  .after(circuit.instructions())
                  .mixture()
                  .expectation(Observable.parse("0.5 - 0.5 Z" + (qubits - 1))),
              within(1e-12));
      if (!evolves) {
        Slopes.check(
            state.differentiateExpectation(sum),
            circuit.operationsAlone(),
            moved ->
                simulator.run(circuit.withParameters(moved.parameters()), input).expectation(sum),
            draw);
      }
    }
  }

  private static Input gaussian(Circuit circuit, Input product) {
    try (LiveState live = simulator.live(product)) {
      live.apply(DynamicCircuit.of(circuit), new SplittableRandom(1));
      return Input.of(live.snapshot());
    }
  }

  /** Dividing by the factors all the way back would lose every digit. */
  @Test
  void theGradientOfADeepNoisyCircuitKeepsItsDigits() {
    Circuit gates =
        Circuit.random(
            Layout.chain(6).repeat(BACKEND.equals("cpu") ? 60 : 6), GateKind.GENERAL, draw.random);
    NoiseModel noise = NoiseModel.parse("flip=0.3");
    Input input = Input.parse("1+0r01");
    DynamicCircuit.Builder late = DynamicCircuit.builder(6, 0);
    gates.operations().forEach(gate -> late.add(gate).noise(Channel.FLIP, 2, 0.001));
    for (Function<Circuit, DynamicCircuit> noisy :
        List.<Function<Circuit, DynamicCircuit>>of(
            noise::over, moved -> late.build().withParameters(moved.parameters()))) {
      Observable sum = Observable.parse("X0 + Z3 + Y1 Z2 X3");
      Slopes.check(
          simulator.run(noisy.apply(gates), input).differentiateExpectation(sum),
          gates,
          moved -> simulator.run(noisy.apply(moved), input).expectation(sum),
          draw,
          1e-4,
          1e-7);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "depolarize=0.1",
        "flip=0.1",
        "dephase=0.2",
        "flip=0.05,dephase=0.1,depolarize=0.1"
      })
  void gradientsByAFilesInputsPassItsNoise(String noise) {
    for (String gates :
        List.of(
            "rz(a) q[1]; rxx(b) q[0],q[1]; rz(c) q[1]; ryy(a) q[0],q[1]; rz(b) q[1]; rxx(2*c)"
                + " q[1],q[2]; rz(a) q[2]; rxx(0.3) q[0],q[1]; rz(c) q[0];",
            "ry(a) q[0]; rxx(b) q[0],q[1]; measure q[1] -> m[0]; rz(c) q[1]; ryy(a*b) q[1],q[2];",
            "h q[0]; h q[1]; cx q[0],q[1]; rz(a) q[1]; cx q[0],q[1]; h q[0]; h q[1]; rz(b) q[1];"
                + " rxx(c) q[1],q[2];")) {
      double[] at = {0.4, -0.9, 1.3};
      Function<double[], CircuitFile> file =
          x ->
              CircuitFile.parse(
                      "OPENQASM 3; input float a; input float b; input float c; qubit[3] q; bit[1]"
                          + " m; "
                          + gates,
                      Map.of("a", x[0], "b", x[1], "c", x[2]))
                  .noisy(NoiseModel.parse(gates.contains("cx") ? "dephase=0.1" : noise));
      Observable sum = Observable.parse("Z1 + 0.7 X1 Y2 - X0 X1 + 0.3 Y0 Z1 Y2");
      Input input = Input.parse("010");
      assertClose(
          file.apply(at).inputs().differentiateExpectation(simulator, input, sum).gradient(),
          IntStream.range(0, 3)
              .mapToDouble(
                  k ->
                      IntStream.of(-1, 1)
                              .mapToDouble(
                                  side ->
                                      side
                                          * simulator
                                              .run(
                                                  file.apply(
                                                          IntStream.range(0, 3)
                                                              .mapToDouble(
                                                                  i ->
                                                                      at[i]
                                                                          + (i == k
                                                                              ? side * 1e-5
                                                                              : 0))
                                                              .toArray())
                                                      .dynamicCircuit(),
                                                  input)
                                              .expectation(sum))
                              .sum()
                          / 2e-5)
              .toArray(),
          1e-8);
    }
  }

  @Test
  void anythingElseAsksForShotsAndSaysWhy() {
    BiFunction<Instruction, String, Double> mean =
        (step, sum) ->
            simulator
                .run(
                    DynamicCircuit.builder(2, 1)
                        .add(Gate.general(0, 1, 1, 2, 3, 4, 5, 6))
                        .measure(0, 0)
                        .add(step)
                        .build(),
                    Input.zeros(2))
                .expectation(Observable.parse(sum));
    assertThatThrownBy(() -> mean.apply(new Instruction.Tick(), "Z0 + Z0 Z1"))
        .hasMessageContainingAll("\"Z0 Z1\"", "shots");
    assertThatThrownBy(() -> mean.apply(new Instruction.Noise(Channel.DAMP, 1, 0.1), "Z0"))
        .hasMessageContainingAll("damps qubit 1", "shots");
    assertThatThrownBy(() -> mean.apply(new Instruction.Reset(1), "Z0"))
        .hasMessageContaining("resets qubit 1");
    assertThatThrownBy(
            () ->
                mean.apply(
                    new Instruction.Conditional(List.of(0), "1", new Instruction.Pauli('X', 1)),
                    "Z0"))
        .hasMessageContaining("bit 0");
  }
}
