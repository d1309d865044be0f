package org.nfnet.cli.internal.setup;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.Bath;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Layout;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;

/** Asks two back ends the same questions, which between them reach every kernel. */
final class CrossCheck {
  private static final double TOLERANCE = 1e-6;
  private static final int SHOTS = 4;
  private static final int NEAR_ROWS = 100;
  private static final int COMPLEX_ROWS = 70;
  private static final int TABLE_QUBITS = 8;

  /** One comparison; the error is the largest difference, relative where a number is above 1. */
  record Row(String work, int qubits, double error, double cpuSeconds, double cudaSeconds) {
    boolean agrees() {
      return error <= TOLERANCE;
    }
  }

  private CrossCheck() {}

  /** 4, 16, 64, … up to and including the most asked for, made even. */
  static int[] sizes(int most) {
    int last = Math.max(4, most - most % 2);
    return IntStream.concat(
            IntStream.iterate(4, size -> size < last, size -> 4 * size), IntStream.of(last))
        .toArray();
  }

  static List<Row> run(Simulator cpu, Simulator cuda, int qubits) {
    RandomGenerator random = new SplittableRandom(qubits);
    Circuit general =
        Circuit.random(Layout.randomPairs(qubits, 20 * qubits, random), GateKind.GENERAL, random);
    Circuit conserving =
        Circuit.random(
            Layout.randomPairs(qubits, 20 * qubits, random), GateKind.CONSERVING, random);
    List<Gate> terms =
        general.operations().stream().flatMap(gate -> gate.terms().stream()).toList();
    Circuit evolution = Circuit.builder(qubits).evolve(Hamiltonian.of(terms), 0.1).build();
    Circuit shallow = Circuit.random(Layout.chain(qubits), GateKind.GENERAL, random);
    Circuit brief = Circuit.builder(qubits).evolve(Hamiltonian.of(terms.subList(0, 8)), 1).build();
    double[][] vectors =
        Stream.generate(() -> random.doubles(brief.parameterCount()).toArray())
            .limit(8)
            .toArray(double[][]::new);
    Input input = Input.parse("10x" + qubits / 2);
    Outcome all = Outcome.parse(input.toString());
    Outcome half = Outcome.parse("1.x" + qubits / 2);
    int[] few = IntStream.range(0, Math.min(qubits, TABLE_QUBITS)).toArray();
    double[] weights = random.doubles(1 << few.length).toArray();

    Observable.Builder neighbours = Observable.builder();
    IntStream.range(1, qubits).forEach(j -> neighbours.add(1, PauliString.of("XX", j - 1, j)));

    Map<String, Function<Simulator, double[]>> questions = new LinkedHashMap<>();
    questions.put(
        "ln p, all qubits",
        simulator -> new double[] {simulator.run(general, input).logProbability(all)});
    List<Outcome> near =
        IntStream.range(0, NEAR_ROWS)
            .mapToObj(
                row -> {
                  char[] bits = input.toString().toCharArray();
                  bits[row % (qubits / 2) * 2] = '0';
                  bits[row * row % (qubits / 2) * 2 + 1] = '1';
                  return Outcome.parse(new String(bits));
                })
            .toList();
    questions.put("ln p, batch", simulator -> simulator.run(general, input).logProbabilities(near));
    double[] skew = new double[2 * COMPLEX_ROWS * COMPLEX_ROWS];
    Arrays.setAll(skew, i -> Math.sin((double) i * i));
    for (int i = 0; i < skew.length; i++) {
      int mirror = 2 * (i / 2 % COMPLEX_ROWS * COMPLEX_ROWS + i / 2 / COMPLEX_ROWS) + i % 2;
      skew[i] = mirror > i ? skew[i] : mirror == i ? 0 : -skew[mirror];
    }
    questions.put(
        "complex Pfaffian",
        simulator ->
            new double[] {
              simulator
                  .complexPfaffians(DoubleBuffer.wrap(skew), 1, COMPLEX_ROWS)
                  .get(0)
                  .logMagnitude()
            });
    InteractingCircuit.Builder interacting = InteractingCircuit.builder(qubits);
    for (int round = 0; round < 4; round++) {
      shallow.operations().forEach(interacting::add);
      interacting.interact(round % 3, 3, 1);
    }
    questions.put(
        "interactions",
        simulator ->
            new double[] {
              simulator.run(interacting.build(), input).expectation(Observable.parse("Z1 Z2"))
            });
    questions.put(
        "ln p, half",
        simulator -> new double[] {simulator.run(general, input).logProbability(half)});
    questions.put(
        "gradient, all",
        simulator -> simulator.run(conserving, input).differentiateLogProbability(all).gradient());
    questions.put(
        "gradient, half",
        simulator -> simulator.run(general, input).differentiateLogProbability(half).gradient());
    questions.put(
        "evolution",
        simulator -> simulator.run(evolution, input).differentiateLogProbability(all).gradient());
    questions.put(
        "many vectors",
        simulator ->
            Arrays.stream(
                    simulator
                        .batch(brief, vectors)
                        .expectations(List.of(input), List.of(Observable.parse("Z0 Z1 + X1 Y2"))))
                .mapToDouble(row -> row[0])
                .toArray());
    questions.put("table", simulator -> simulator.run(general, input).distribution(few));
    questions.put(
        "table gradient",
        simulator ->
            simulator.run(general, input).differentiateDistribution(weights, few).gradient());
    questions.put("samples", simulator -> shots(simulator.run(general, input)));
    questions.put(
        "shallow gradient",
        simulator -> simulator.run(shallow, input).differentiateLogProbability(all).gradient());
    questions.put(
        "shallow mean",
        simulator ->
            simulator.run(shallow, input).differentiateExpectation(neighbours.build()).gradient());
    questions.put("shallow samples", simulator -> shots(simulator.run(shallow, input)));

    questions.put(
        "noisy mean",
        simulator ->
            simulator
                .run(NoiseModel.parse("depolarize=0.01").over(shallow), input)
                .differentiateExpectation(neighbours.build())
                .gradient());
    questions.put(
        "open quench",
        simulator ->
            simulator.quench(
                    QuadraticHamiltonian.of(neighbours.build()), input, Bath.NONE.withLoss(0.1))
                .expectations(new double[] {0.05, 0.1}, List.of(Observable.parse("Z1")))[0]);
    questions.put(
        "fidelities",
        simulator ->
            simulator
                .fidelities(List.of(simulator.state(input)), List.of(simulator.run(brief, input)))[
                0]);
    List<Row> rows = new ArrayList<>();
    questions.forEach(
        (work, question) -> {
          double error = error(question.apply(cpu), question.apply(cuda));
          rows.add(new Row(work, qubits, error, seconds(question, cpu), seconds(question, cuda)));
        });
    return rows;
  }

  private static double[] shots(State state) {
    return String.join("", state.sample(SHOTS, new SplittableRandom(1)).counts().keySet())
        .chars()
        .map(bit -> bit - '0')
        .asDoubleStream()
        .toArray();
  }

  private static double error(double[] expected, double[] actual) {
    if (expected.length != actual.length) {
      return 1;
    }
    double scale = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
    return IntStream.range(0, expected.length)
        .mapToDouble(i -> Math.abs(expected[i] - actual[i]) / scale)
        .reduce(0, Math::max);
  }

  private static double seconds(Function<Simulator, double[]> question, Simulator simulator) {
    long start = System.nanoTime();
    double[] unused = question.apply(simulator);
    return (System.nanoTime() - start) / 1e9;
  }
}
