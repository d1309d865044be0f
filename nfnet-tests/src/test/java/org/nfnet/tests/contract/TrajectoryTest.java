package org.nfnet.tests.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.nfnet.Estimate;
import org.nfnet.LiveState;
import org.nfnet.Samples;
import org.nfnet.Shots;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.Trajectories;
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
import org.nfnet.measure.Outcome;
import org.nfnet.tests.cuda.StandIns;
import org.nfnet.tests.oracle.ChiSquared;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Operator;
import org.nfnet.tests.oracle.Records;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.oracle.Textbook;

/** Circuits with measurements, conditions and noise, against density matrices. */
@SuppressWarnings("deprecation") // The released overloads have to keep working.
class TrajectoryTest extends Contract {
  private static final int QUBITS = 4;

  private Instruction step(int kinds, int bit) {
    int qubit = draw.random.nextInt(QUBITS);
    return switch (draw.random.nextInt(kinds)) {
      case 0 ->
          new Instruction.Apply(new Evolution(draw.hamiltonian(QUBITS, 2, GateKind.GENERAL), 0.3));
      case 1, 2 -> new Instruction.Pauli(draw.string("XYZ", 1).charAt(0), qubit);
      case 3 -> new Instruction.Reset(qubit);
      case 4 -> new Instruction.Measure(qubit, OptionalInt.empty(), 0.8);
      case 5 ->
          new Instruction.Measure(qubit, OptionalInt.of(bit), draw.random.nextBoolean() ? 1 : 0.6);
      default ->
          new Instruction.Noise(
              List.of(Channel.values()).get(draw.random.nextInt(4)),
              qubit,
              draw.random.nextDouble(0.6));
    };
  }

  /**
   * Gates on any pairs, so that many pass over a qubit that was flipped. With three kinds of step,
   * the record fixes the trajectory.
   */
  private DynamicCircuit circuit(int kinds) {
    DynamicCircuit.Builder circuit = DynamicCircuit.builder(QUBITS, 2);
    for (int round = 0; round < 6; round++) {
      circuit
          .add(draw.gates(QUBITS, 2, round % 2 == 0 ? GateKind.CONSERVING : GateKind.GENERAL))
          .add(step(kinds, round % 2));
      if (round % 3 == 0) {
        circuit.add(
            new Instruction.Measure(
                draw.random.nextInt(QUBITS), OptionalInt.of(round / 3), round == 0 ? 1 : 0.7));
      }
      circuit
          .when(List.of(0, 1), draw.string("01", 2), step(kinds, round % 2))
          .when(
              List.of(0),
              "1",
              new Instruction.Apply(draw.gates(QUBITS, 1, GateKind.GENERAL).operations().get(0)));
      if (round % 3 == 2) {
        circuit.tick();
      }
    }
    return circuit.build();
  }

  private static void assertWithinErrors(Estimate mean, double expected) {
    assertThat(mean.value()).isCloseTo(expected, within(5 * mean.error() + 1e-12));
  }

  @Test
  void shotsAndMeansAgreeForEveryKindOfStep() {
    for (Input input : Stream.of(1, 2).flatMap(round -> draw.inputs(QUBITS).stream()).toList()) {
      DynamicCircuit circuit = circuit(10);
      Records exact = Records.run(circuit, input);
      Trajectories runs = simulator.trajectories(circuit, input);
      ChiSquared.check(runs.sample(Shots.of(1500, 3)), exact.joint());
      List<Observable> observables =
          Stream.generate(() -> draw.observable(QUBITS, 2)).limit(6).toList();
      List<List<Estimate>> series = runs.expectationSeries(observables, Shots.of(400, 4));
      Operator half =
          Records.of(Operator.pure(StateVector.of(input)), 2)
              .after(
                  circuit
                      .instructions()
                      .subList(0, circuit.instructions().indexOf(new Instruction.Tick())))
              .mixture();
      for (int i = 0; i < observables.size(); i++) {
        assertWithinErrors(series.get(0).get(i), half.expectation(observables.get(i)));
        assertWithinErrors(series.get(1).get(i), exact.mixture().expectation(observables.get(i)));
      }
    }
  }

  @Test
  void aRecordHasItsExactProbabilityAndEntropy() {
    for (Input input : draw.inputs(QUBITS)) {
      DynamicCircuit circuit = circuit(3);
      Records exact = Records.run(circuit, input);
      Trajectories runs = simulator.trajectories(circuit, input);
      assertClose(
          Draw.allOutcomes(2).stream()
              .flatMap(
                  record ->
                      runs
                          .logProbabilitiesWithErrors(record.toString(), Draw.allOutcomes(QUBITS))
                          .stream())
              .mapToDouble(log -> Math.exp(log.value()))
              .toArray(),
          exact.joint(),
          1e-12);
      double entropy =
          exact.states().values().stream()
              .mapToDouble(
                  state -> {
                    double p = Arrays.stream(state.diagonal()).sum();
                    return p * state.times(1 / p).entropy(1, 0, 1);
                  })
              .sum();
      assertWithinErrors(runs.entropy(1, Shots.of(200, 5), 0, 1), entropy);
      assertWithinErrors(runs.entropySeries(1, Shots.of(200, 5), 2, 3).get(1), entropy);
    }
  }

  @Test
  void aNoiseModelActsAfterEachGateAndOnEachReading() {
    Circuit circuit = draw.gates(3, 4, GateKind.GENERAL);
    Input input = Input.parse("1+0");
    Records exact = Records.of(Operator.pure(StateVector.of(input)), 0);
    for (Gate gate : circuit.operations().stream().map(Gate.class::cast).toList()) {
      exact = exact.after(new Instruction.Apply(gate));
      for (int qubit : new int[] {gate.first(), gate.second()}) {
        exact =
            exact.after(
                List.of(
                    new Instruction.Noise(Channel.DEPOLARIZE, qubit, 0.05),
                    new Instruction.Noise(Channel.DAMP, qubit, 0.2)));
      }
    }
    exact =
        exact.after(
            IntStream.range(0, 3)
                .<Instruction>mapToObj(qubit -> new Instruction.Noise(Channel.FLIP, qubit, 0.1))
                .toList());
    ChiSquared.check(
        simulator
            .trajectories(
                NoiseModel.parse("depolarize=0.05,damp=0.2,readout=0.1").over(circuit), input)
            .sample(Shots.of(4000, 1)),
        exact.joint());
  }

  /** A narrow window, and one so wide that its updates are delayed. */
  @ParameterizedTest
  @CsvSource({"30, 2", "80, 40"})
  void aShotDependsOnlyOnTheSeedAndItsNumber(int qubits, int depth) {
    DynamicCircuit.Builder builder = DynamicCircuit.builder(qubits, depth);
    for (int bit = 0; bit < depth; bit++) {
      builder
          .add(Circuit.random(Layout.chain(qubits), GateKind.GENERAL, draw.random))
          .measure(draw.random.nextInt(qubits), bit)
          .noise(Channel.DEPOLARIZE, bit, 0.3);
    }
    DynamicCircuit circuit = builder.build();
    Samples all = simulator.trajectories(circuit, Input.zeros(qubits)).sample(Shots.of(9, 7));
    try (Simulator other = Simulator.builder().backend("cpu").threads(1).open()) {
      Samples part = other.trajectories(circuit, Input.zeros(qubits)).sample(new Shots(2, 7, 6));
      assertThat(part.record(1) + part.get(1))
          .isEqualTo(all.record(7) + all.get(7))
          .isNotEqualTo(all.record(6) + all.get(6));
    }
  }

  @Test
  void aLiveStateFollowsItsStateVector() {
    Input input = draw.blochInput(QUBITS);
    StateVector exact = StateVector.of(input);
    Observable everything = draw.observable(QUBITS, 60);
    try (LiveState live = simulator.live(input)) {
      for (int round = 0; round < 6; round++) {
        Circuit circuit = draw.circuit(List.of(Draw.Family.values()).get(round % 4), QUBITS);
        int qubit = round % QUBITS;
        live.apply(circuit);
        live.addNoise(Channel.FLIP, 1, 1, draw.random);
        exact = exact.after(circuit).pauli("X", 1);
        try (LiveState copy = live.copy()) {
          assertThat(copy.postSelect(qubit, 1))
              .isCloseTo(Math.log(exact.table(qubit)[1]), within(1e-10));
          assertThatThrownBy(() -> copy.postSelect(qubit, 0)).hasMessageContaining("cannot give 0");
        }
        int bit = live.measure(qubit, draw.random);
        exact = exact.where(qubit, bit).times(1 / Math.sqrt(exact.table(qubit)[bit]), 0);
        assertThat(live.state().expectation(everything))
            .isCloseTo(exact.expectation(everything), within(1e-10));
        assertClose(live.state().distribution(), exact.fullTable(), 1e-11);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"12, 1", "12, 0.3", "70, 1"})
  void aPureStateStaysPureThroughAHundredThousandMeasurements(int width, double strength) {
    // The stand-ins run a block's threads in turn.
    int qubits = StandIns.inUse() ? Math.min(width, 16) : width;
    DynamicCircuit.Builder builder = DynamicCircuit.builder(qubits, 0);
    for (int step = 0; step < 1000; step++) {
      builder
          .add(draw.gates(qubits, 2, GateKind.GENERAL))
          .add(new Instruction.Measure(draw.random.nextInt(qubits), OptionalInt.empty(), strength));
    }
    DynamicCircuit circuit = builder.build();
    try (LiveState live = simulator.live(Input.zeros(qubits))) {
      IntStream.range(0, 100).forEach(round -> live.apply(circuit, draw.random));
      double[][] gamma = live.snapshot().covariance();
      assertClose(
          Textbook.times(Textbook.transpose(gamma), gamma), Textbook.identity(2 * qubits), 1e-9);
    }
  }

  /** The hop gives ⟨Z1⟩ = cos 2c, and the X after it the opposite. */
  @Test
  void aGradientIsByTheCircuitsOwnParameters() {
    DynamicCircuit.Builder hop =
        DynamicCircuit.builder(2, 0).add(Gate.conserving(0, 1, 0, 0, 0.3, 0)).tick();
    Observable z = Observable.parse("Z1");
    assertClose(
        simulator
            .trajectories(hop.build(), Input.parse("10"))
            .state()
            .differentiateExpectation(z)
            .gradient(),
        new double[] {0, 0, -2 * Math.sin(0.6), 0},
        1e-12);
    State flipped = simulator.trajectories(hop.pauli('X', 1).build(), Input.parse("10")).state();
    Outcome outcome = Outcome.parse("11");
    assertThat(flipped.expectation(z)).isCloseTo(-Math.cos(0.6), within(1e-12));
    assertClose(
        flipped.differentiateExpectation(z).gradient(),
        new double[] {0, 0, 2 * Math.sin(0.6), 0},
        1e-12);
    assertClose(
        flipped.differentiateProbability(outcome).gradient(),
        new double[] {0, 0, -Math.sin(0.6), 0},
        1e-12);
  }

  @Test
  void filesKeepEveryStep() throws IOException {
    DynamicCircuit circuit = NoiseModel.parse("readout=0.25").over(circuit(10));
    StringWriter json = new StringWriter();
    CircuitFile.writeJson(circuit, json);
    assertThat(CircuitFile.parse(json.toString()).dynamicCircuit()).isEqualTo(circuit);
    assertThatThrownBy(() -> CircuitFile.parse(json.toString()).circuit())
        .hasMessageContaining("more than a Circuit can hold");
    assertThatThrownBy(() -> simulator.trajectories(circuit, Input.zeros(QUBITS)).state())
        .hasMessageContaining("no single final state");
  }
}
