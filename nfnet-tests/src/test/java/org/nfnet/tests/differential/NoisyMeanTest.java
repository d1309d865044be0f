package org.nfnet.tests.differential;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.nfnet.Estimate;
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
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;
import org.nfnet.tests.oracle.Draw;
import org.nfnet.tests.oracle.Operator;
import org.nfnet.tests.oracle.Records;
import org.nfnet.tests.oracle.Slopes;
import org.nfnet.tests.oracle.StateVector;
import org.nfnet.tests.qasm.QubitProgram;
import org.nfnet.tests.support.Errors;

/**
 * Every kind of step at every place, and Pauli strings alone and in company, against density
 * matrices.
 */
@SuppressWarnings("deprecation") // The released overloads have to keep working.
class NoisyMeanTest {
  private static final int SHOTS = 1500;

  /** Behind so many idle qubits, an odd string is long, and so takes its light cone. */
  private static final int FAR = 400;

  private static Simulator simulator;

  private final Trials trials = new Trials();

  @BeforeAll
  static void open() {
    simulator = Simulator.open("cpu");
  }

  @AfterAll
  static void close() {
    simulator.close();
  }

  @Test
  void stepsOnModes() {
    trials.run(
        150,
        draw -> {
          int qubits = draw.random.nextInt(2, 5);
          int offset = draw.random.nextInt(3) == 0 ? FAR : 0;
          long seed = draw.random.nextLong();
          DynamicCircuit circuit = circuit(new Draw(seed), qubits, 0, true);
          Input input = draw.inputs(qubits).get(draw.random.nextInt(3));
          trials.subject = circuit.instructions() + " from " + input + " behind " + offset;
          Operator exact = Records.run(circuit, input).mixture();
          Trajectories runs =
              simulator.trajectories(
                  circuit(new Draw(seed), qubits, offset, true), behind(offset, input));
          checkMeans(
              draw,
              qubits,
              exact,
              (sums, shots) -> {
                List<Observable> moved = sums.stream().map(sum -> behind(offset, sum)).toList();
                return shots.seed() % 2 == 0
                    ? runs.expectations(moved, shots)
                    : last(runs.expectationSeries(moved, shots));
              });
        });
    trials.assertMostlyAnswered("noisy mean", 1);
  }

  @Test
  void noiseOverImportedChainsAndRings() {
    trials.run(
        100,
        draw -> {
          int qubits = draw.random.nextInt(3, 5);
          QubitProgram program = program(draw, qubits);
          NoiseModel noise =
              new NoiseModel(
                  Map.of(
                      List.of(Channel.values()).get(draw.random.nextInt(4)),
                      draw.random.nextDouble(0.4)),
                  0);
          Input input =
              Input.parse(
                  draw.string(
                      List.of("0", "01", "+-", "01+-rl").get(draw.random.nextInt(4)), qubits));
          trials.subject = program.text() + noise + " from " + input;
          trials
              .ask(
                  "noisy import",
                  "is not free-fermion",
                  () -> CircuitFile.parse(program.text()).withNoise(noise))
              .ifPresent(
                  circuit ->
                      checkMeans(
                          draw,
                          qubits,
                          program.records(input, 1, noise).mixture(),
                          simulator.trajectories(circuit, input)::expectations));
        });
    trials.assertMostlyAnswered("noisy import", 0.5);
    trials.assertMostlyAnswered("exact noisy mean", 0.1);
    trials.assertMostlyAnswered("noisy mean", 0.7);
  }

  @Test
  void conesKeepValuesAndGradients() {
    trials.run(
        100,
        draw -> {
          int qubits = draw.random.nextInt(2, 8);
          long seed = draw.random.nextLong();
          Circuit small = circuit(new Draw(seed), qubits, 0, false).operationsAlone();
          Circuit wide = circuit(new Draw(seed), qubits, FAR, false).operationsAlone();
          Input input = draw.blochInput(qubits);
          Observable sum =
              Observable.builder()
                  .add(0.7, PauliString.of(draw.string("XY", 1), draw.qubits(qubits, 1)))
                  .add(-0.4, PauliString.of(draw.string("XYZ", 2), draw.qubits(qubits, 2)))
                  .build();
          trials.subject = small.operations() + " " + sum;
          ToDoubleFunction<double[]> exact =
              vector -> StateVector.run(small.withParameters(vector), input).expectation(sum);
          double[][] vectors = {small.parameters(), draw.numbers(small.parameterCount())};
          Errors.assertClose(
              simulator.expectations(wide, vectors, behind(FAR, input), behind(FAR, sum)),
              Arrays.stream(vectors).mapToDouble(exact).toArray(),
              1e-12);
          State state = simulator.run(wide, behind(FAR, input));
          assertThat(state.expectation(behind(FAR, sum)))
              .isCloseTo(exact.applyAsDouble(vectors[0]), within(1e-12));
          DoubleUnaryOperator along =
              t ->
                  exact.applyAsDouble(
                      IntStream.range(0, vectors[0].length)
                          .mapToDouble(i -> vectors[0][i] + t * vectors[1][i])
                          .toArray());
          assertThat(
                  Slopes.dot(
                      state.differentiateExpectation(behind(FAR, sum)).gradient(), vectors[1]))
              .isCloseTo(
                  (along.applyAsDouble(1e-5) - along.applyAsDouble(-1e-5)) / 2e-5, within(1e-7));
        });
  }

  private static <T> T last(List<T> list) {
    return list.get(list.size() - 1);
  }

  /** Beside 5.5 standard errors, room is left for branches too rare to have been drawn. */
  private void checkMeans(
      Draw draw,
      int qubits,
      Operator exact,
      BiFunction<List<Observable>, Shots, List<Estimate>> ask) {
    for (int company : new int[] {1, 1, 1, 1, 4}) {
      List<Observable> sums =
          Stream.generate(() -> draw.observable(qubits, 1)).limit(company).toList();
      Shots shots = Shots.of(SHOTS, draw.random.nextLong());
      trials
          .ask(
              "exact noisy mean",
              "needs shots|last diagonal gate",
              () -> ask.apply(sums, Shots.NONE))
          .ifPresent(
              found ->
                  Errors.assertClose(
                      found.stream().mapToDouble(Estimate::value).toArray(),
                      sums.stream().mapToDouble(exact::expectation).toArray(),
                      1e-9));
      trials
          .ask(
              "noisy mean", "one parity at a time|last diagonal gate", () -> ask.apply(sums, shots))
          .ifPresent(
              found ->
                  IntStream.range(0, company)
                      .forEach(
                          i ->
                              assertThat(found.get(i).value())
                                  .as("%s among %d", sums.get(i), company)
                                  .isCloseTo(
                                      exact.expectation(sums.get(i)),
                                      within(5.5 * found.get(i).error() + 25.0 / SHOTS))));
    }
  }

  private static Input behind(int offset, Input input) {
    return Input.ofBlochVectors(
        IntStream.range(-offset, input.qubits())
            .mapToObj(qubit -> qubit < 0 ? new double[] {0.6, 0, -0.8} : input.blochVector(qubit))
            .toArray(double[][]::new));
  }

  private static Observable behind(int offset, Observable sum) {
    Observable.Builder moved = Observable.builder();
    sum.terms()
        .forEach(
            (string, weight) ->
                moved.add(
                    weight,
                    PauliString.of(
                        string.letters(),
                        Arrays.stream(string.qubits()).map(qubit -> qubit + offset).toArray())));
    return moved.build();
  }

  private static DynamicCircuit circuit(Draw draw, int qubits, int offset, boolean isNoisy) {
    DynamicCircuit.Builder circuit = DynamicCircuit.builder(offset + qubits, 2);
    for (int left = draw.random.nextInt(2, 14); left > 0; left--) {
      Instruction step =
          isNoisy && draw.random.nextBoolean()
              ? randomStep(draw, offset + draw.random.nextInt(qubits))
              : new Instruction.Apply(
                  draw.random.nextInt(12) > 0
                      ? gate(draw, qubits, offset)
                      : new Evolution(
                          Hamiltonian.of(gate(draw, qubits, offset), gate(draw, qubits, offset)),
                          0.7));
      if (isNoisy && draw.random.nextInt(5) == 0) {
        circuit.when(List.of(draw.random.nextInt(2)), draw.string("01", 1), step);
      } else {
        circuit.add(step);
      }
      if (left == 1 || draw.random.nextInt(8) == 0) {
        circuit.tick();
      }
    }
    return circuit.build();
  }

  /**
   * Most gates join neighbours, and many have parameters of 0 or π, so that they commute with some
   * strings.
   */
  private static Gate gate(Draw draw, int qubits, int offset) {
    int low = draw.random.nextInt(qubits - 1);
    int[] on =
        draw.random.nextInt(5) == 0
            ? draw.qubits(qubits, 2)
            : Arrays.stream(draw.qubits(2, 2)).map(side -> low + side).toArray();
    GateKind kind = List.of(GateKind.values()).get(draw.random.nextInt(2));
    double zeros = draw.random.nextDouble();
    return Gate.of(
        kind,
        offset + on[0],
        offset + on[1],
        DoubleStream.generate(
                () ->
                    draw.random.nextDouble() < zeros
                        ? 0
                        : draw.random.nextInt(4) == 0 ? Math.PI : draw.random.nextDouble(-2, 2))
            .limit(kind.parameterCount())
            .toArray());
  }

  private static Instruction randomStep(Draw draw, int qubit) {
    return switch (draw.random.nextInt(6)) {
      case 0 -> new Instruction.Reset(qubit);
      case 1 -> new Instruction.Pauli(draw.string("XYZ", 1).charAt(0), qubit);
      case 2 ->
          new Instruction.Measure(
              qubit, OptionalInt.of(draw.random.nextInt(2)), draw.random.nextBoolean() ? 1 : 0.7);
      default ->
          new Instruction.Noise(
              List.of(Channel.values()).get(draw.random.nextInt(4)),
              qubit,
              draw.random.nextDouble(0.7));
    };
  }

  private static QubitProgram program(Draw draw, int qubits) {
    QubitProgram program = new QubitProgram(draw, qubits, 1);
    int[] order = draw.qubits(qubits, qubits);
    boolean isIsing = draw.random.nextBoolean();
    int bonds = qubits - draw.random.nextInt(2);
    for (int left = draw.random.nextInt(2, 9); left > 0; left--) {
      int bond = draw.random.nextInt(bonds);
      int qubit = draw.random.nextInt(qubits);
      if (isIsing && draw.random.nextBoolean()) {
        program.zzByCx(order[bond], order[(bond + 1) % qubits]);
      } else {
        program.rotate(
            isIsing ? "ZZ" : draw.string("XY", 1).repeat(2),
            order[bond],
            order[(bond + 1) % qubits]);
      }
      switch (isIsing ? 0 : draw.random.nextInt(5)) {
        case 1 -> program.reset(qubit);
        case 2 -> {
          program.measure(qubit, 0);
          program.branch(
              "c == 1",
              "1"::equals,
              () -> program.rotate(Math.PI, "X", qubit),
              () -> program.rotate("Z", order[bond]));
        }
        default -> program.rotate(isIsing ? "X" : "Z", qubit);
      }
    }
    return program;
  }
}
