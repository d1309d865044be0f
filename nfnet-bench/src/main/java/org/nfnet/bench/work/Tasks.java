package org.nfnet.bench.work;

import static org.nfnet.bench.work.Task.requireClose;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.Pfaffian;
import org.nfnet.Samples;
import org.nfnet.Simulator;
import org.nfnet.SkewMatrices;
import org.nfnet.ValueAndGradient;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;
import org.nfnet.train.Loss;

/** The kinds of work that the engine is timed on. */
final class Tasks {
  private static final double LOG_TOLERANCE = 1e-6;
  private static final double STEP = 1e-7;
  private static final double SLOPE_TOLERANCE = 1e-4;

  private Tasks() {}

  /** ln p of outcome = input. */
  static Task<Double> returnProbability(Simulator simulator, Circuit circuit) {
    Input input = Circuits.alternating(circuit);
    Outcome outcome = Circuits.same(input);
    return new Task<>(
        () -> simulator.run(circuit, input).logProbability(outcome),
        log ->
            requireClose(
                log,
                circuit.isConserving()
                    ? RingFormula.logProbability(circuit)
                    : new Reference(circuit, input).logProbability(outcome),
                LOG_TOLERANCE));
  }

  /**
   * The same where no dense formula fits. The inverse circuit on mirrored modes has the same
   * answer, and shares no intermediate number.
   */
  static Task<Double> longReturnProbability(Simulator simulator, Circuit circuit) {
    return new Task<>(
        returnProbability(simulator, circuit).work(),
        log -> {
          int last = circuit.qubits() - 1;
          Circuit.Builder inverse = Circuit.builder(circuit.qubits());
          for (int i = circuit.operations().size() - 1; i >= 0; i--) {
            Gate gate = (Gate) circuit.operations().get(i);
            inverse.add(
                Gate.of(
                    gate.kind(),
                    last - gate.first(),
                    last - gate.second(),
                    Arrays.stream(gate.parameters()).map(p -> -p).toArray()));
          }
          Input mirrored = Input.parse("01x" + circuit.qubits() / 2);
          requireClose(
              log,
              simulator.run(inverse.build(), mirrored).logProbability(Circuits.same(mirrored)),
              LOG_TOLERANCE);
        });
  }

  /** ln p of random outcomes on the first half of the qubits. */
  static Task<double[]> batch(Simulator simulator, Circuit circuit, int count) {
    RandomGenerator random = Circuits.random();
    List<Outcome> outcomes =
        Stream.generate(
                () ->
                    Circuits.prefix(Circuits.bits(circuit.qubits() / 2, random), circuit.qubits()))
            .limit(count)
            .toList();
    return logProbabilities(simulator, circuit, outcomes, 1);
  }

  /** ln p of random outcomes of all qubits, half of which are 1. */
  static Task<double[]> score(Simulator simulator, Circuit circuit, int count) {
    RandomGenerator random = Circuits.random();
    return logProbabilities(
        simulator,
        circuit,
        Stream.generate(
                () -> Circuits.flipped("0".repeat(circuit.qubits()), circuit.qubits() / 2, random))
            .limit(count)
            .toList(),
        count / 8);
  }

  /** ln p of outcomes that each differ from one shot in so many bits. */
  static Task<double[]> near(Simulator simulator, Circuit circuit, int count, int flips) {
    RandomGenerator random = Circuits.random();
    try (Simulator cpu = Simulator.open("cpu")) {
      String shot = cpu.run(circuit, Circuits.alternating(circuit)).sample(1, random).get(0);
      return logProbabilities(
          simulator,
          circuit,
          Stream.generate(() -> Circuits.flipped(shot, flips, random)).limit(count).toList(),
          count / 8);
    }
  }

  /** Checks one row in so many. */
  private static Task<double[]> logProbabilities(
      Simulator simulator, Circuit circuit, List<Outcome> outcomes, int step) {
    Input input = Circuits.alternating(circuit);
    return new Task<>(
        () -> simulator.run(circuit, input).logProbabilities(outcomes),
        logs -> {
          Reference reference = new Reference(circuit, input);
          IntStream.iterate(0, i -> i < logs.length, i -> i + step)
              .forEach(
                  i ->
                      requireClose(
                          logs[i], reference.logProbability(outcomes.get(i)), LOG_TOLERANCE));
        });
  }

  /** Shots of all qubits. Each keeps the parity, and each qubit's mean is within six deviations. */
  static Task<Samples> sample(Simulator simulator, Circuit circuit, int shots) {
    Input input = Circuits.alternating(circuit);
    RandomGenerator random = Circuits.random();
    return new Task<>(
        () -> simulator.run(circuit, input).sample(shots, random),
        samples -> {
          Reference reference = new Reference(circuit, input);
          List<String> all = IntStream.range(0, shots).mapToObj(samples::get).toList();
          all.forEach(
              bits ->
                  requireClose((bits.replace("0", "").length() + circuit.qubits() / 2) % 2, 0, 0));
          IntStream.range(0, circuit.qubits())
              .forEach(
                  qubit ->
                      requireClose(
                          all.stream().mapToDouble(bits -> bits.charAt(qubit) == '0' ? 1 : -1).sum()
                              / shots,
                          reference.z(qubit),
                          6 / Math.sqrt(shots)));
        });
  }

  /** The table of the first so many qubits. */
  static Task<double[]> table(Simulator simulator, Circuit circuit, int bits) {
    Input input = Circuits.alternating(circuit);
    int[] qubits = IntStream.range(0, bits).toArray();
    return new Task<>(
        () -> simulator.run(circuit, input).distribution(qubits),
        table -> {
          Reference reference = new Reference(circuit, input);
          requireClose(Arrays.stream(table).sum(), 1, 1e-11);
          Circuits.random()
              .ints(100, 0, table.length)
              .forEach(
                  index -> requireClose(table[index], reference.probability(index, bits), 1e-14));
        });
  }

  static Task<List<Pfaffian>> pfaffians(Simulator simulator, int count, int size) {
    SkewMatrices batch = SkewMatrices.of(Circuits.skewMatrices(count, size));
    return new Task<>(
        () -> simulator.pfaffians(batch),
        results -> {
          double[][][] matrices = Circuits.skewMatrices(count, size);
          IntStream.range(0, count)
              .forEach(
                  i ->
                      requireClose(
                          results.get(i).logMagnitude(),
                          Dense.logDeterminant(Dense.flatten(matrices[i])) / 2,
                          1e-8));
        });
  }

  /** ln p of outcome = input, with its gradient. */
  static Task<ValueAndGradient> logGradient(Simulator simulator, Circuit circuit) {
    Input input = Circuits.alternating(circuit);
    Outcome outcome = Circuits.same(input);
    return gradient(
        circuit,
        input,
        () -> simulator.run(circuit, input).differentiateLogProbability(outcome),
        reference -> reference.logProbability(outcome));
  }

  /** p of outcome = input for 68 ones on a ring of 196 qubits, with its gradient. */
  static Task<ValueAndGradient> pattern(Simulator simulator) {
    Circuit circuit = Circuits.paper(196);
    char[] bits = "0".repeat(196).toCharArray();
    Circuits.random().ints(0, bits.length).distinct().limit(68).forEach(qubit -> bits[qubit] = '1');
    Input input = Input.parse(new String(bits));
    Outcome outcome = Circuits.same(input);
    return gradient(
        circuit,
        input,
        () -> simulator.run(circuit, input).differentiateProbability(outcome),
        reference -> Math.exp(reference.logProbability(outcome)));
  }

  /** The MMD of 5 qubits out of 50 from the uniform distribution, with its gradient. */
  static Task<ValueAndGradient> born(Simulator simulator) {
    Circuit circuit = Circuits.of(Layout.star(50).repeat(10), GateKind.CONSERVING);
    Input input = Input.parse("1x5,0x45");
    double[] target = DoubleStream.generate(() -> 1.0 / 32).limit(32).toArray();
    Loss loss = Loss.mmd(input, IntStream.range(0, 5).toArray(), target, 0.1);
    return gradient(
        circuit,
        input,
        () -> loss.evaluate(simulator, circuit),
        reference ->
            IntStream.range(0, 32)
                .mapToDouble(index -> Math.pow(reference.probability(index, 5) - target[index], 2))
                .sum());
  }

  /** The mean cut of the complete graph on 12 of 24 qubits, with its gradient. */
  static Task<ValueAndGradient> maxCut(Simulator simulator) {
    Circuit circuit = Circuits.of(Layout.ring(24).repeat(10), GateKind.CONSERVING);
    Input input = Circuits.alternating(circuit);
    List<int[]> edges =
        IntStream.range(0, 144)
            .filter(pair -> pair / 12 < pair % 12)
            .mapToObj(pair -> new int[] {pair / 12, pair % 12})
            .toList();
    Observable.Builder sum = Observable.builder();
    edges.forEach(edge -> sum.add(0.5, PauliString.of("")).add(-0.5, PauliString.of("ZZ", edge)));
    Observable cut = sum.build();
    return gradient(
        circuit,
        input,
        () -> simulator.run(circuit, input).differentiateExpectation(cut),
        reference ->
            edges.stream().mapToDouble(edge -> (1 - reference.zz(edge[0], edge[1])) / 2).sum());
  }

  /** Σ (XⱼXⱼ₊₁ + Zⱼ), with its gradient. */
  static Task<ValueAndGradient> energy(Simulator simulator, Circuit circuit) {
    int qubits = circuit.qubits();
    Input input = Circuits.alternating(circuit);
    Observable energy = Circuits.ising(qubits, 1);
    return gradient(
        circuit,
        input,
        () -> simulator.run(circuit, input).differentiateExpectation(energy),
        reference ->
            IntStream.range(0, qubits)
                .mapToDouble(j -> reference.z(j) + (j + 1 < qubits ? reference.xx(j) : 0))
                .sum());
  }

  /** Checks the value, and the slope along a random direction, each relative to its size. */
  private static Task<ValueAndGradient> gradient(
      Circuit circuit,
      Input input,
      Supplier<ValueAndGradient> work,
      ToDoubleFunction<Reference> function) {
    return new Task<>(
        work,
        result -> {
          double[] start = circuit.parameters();
          double[] direction = Circuits.random().doubles(start.length, -1, 1).toArray();
          DoubleUnaryOperator along =
              t ->
                  function.applyAsDouble(
                      new Reference(
                          circuit.withParameters(
                              IntStream.range(0, start.length)
                                  .mapToDouble(i -> start[i] + t * direction[i])
                                  .toArray()),
                          input));
          double above = along.applyAsDouble(STEP);
          double below = along.applyAsDouble(-STEP);
          double[] gradient = result.gradient();
          double slope =
              IntStream.range(0, start.length).mapToDouble(i -> gradient[i] * direction[i]).sum();
          requireClose(result.value(), (above + below) / 2, LOG_TOLERANCE * Math.abs(above));
          requireClose(slope, (above - below) / (2 * STEP), SLOPE_TOLERANCE * Math.abs(slope));
        });
  }
}
