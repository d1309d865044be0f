package org.nfnet.bench.work;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Layout;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;

/** The seeded circuits and inputs of the benchmarks. */
final class Circuits {
  private Circuits() {}

  static RandomGenerator random() {
    return new SplittableRandom(2002);
  }

  static Circuit of(Layout layout, GateKind kind) {
    return Circuit.random(layout, kind, random());
  }

  /** One conserving ring. */
  static Circuit paper(int qubits) {
    return of(Layout.ring(qubits), GateKind.CONSERVING);
  }

  /** A general chain, so many times over. */
  static Circuit brick(int qubits, int repeats) {
    return of(Layout.chain(qubits).repeat(repeats), GateKind.GENERAL);
  }

  /** Twenty general gates for each qubit, on random pairs. */
  static Circuit dense(int qubits) {
    return dense(qubits, GateKind.GENERAL);
  }

  static Circuit dense(int qubits, GateKind kind) {
    return of(Layout.randomPairs(qubits, 20 * qubits, random()), kind);
  }

  /** The bits with so many of them flipped, at random places. */
  static Outcome flipped(String bits, int flips, RandomGenerator random) {
    char[] symbols = bits.toCharArray();
    random
        .ints(0, symbols.length)
        .distinct()
        .limit(flips)
        .forEach(qubit -> symbols[qubit] = symbols[qubit] == '0' ? '1' : '0');
    return Outcome.parse(new String(symbols));
  }

  /** One general evolution on all pairs. */
  static Circuit layer(int qubits) {
    List<Gate> terms =
        of(Layout.all(qubits), GateKind.GENERAL).operations().stream()
            .map(Gate.class::cast)
            .toList();
    return Circuit.builder(qubits).evolve(Hamiltonian.of(terms), 1).build();
  }

  /** weight · Σ (XⱼXⱼ₊₁ + Zⱼ) on an open chain. */
  static Observable ising(int qubits, double weight) {
    Observable.Builder sum = Observable.builder();
    IntStream.range(1, qubits).forEach(j -> sum.add(weight, PauliString.of("XX", j - 1, j)));
    IntStream.range(0, qubits).forEach(j -> sum.add(weight, PauliString.of("Z", j)));
    return sum.build();
  }

  /**
   * A general chain as often as it has qubits; after each repeat, a random tenth of them is
   * measured.
   */
  static DynamicCircuit monitored(int qubits) {
    RandomGenerator random = random();
    DynamicCircuit.Builder circuit = DynamicCircuit.builder(qubits, 0);
    for (int repeat = 0; repeat < qubits; repeat++) {
      circuit.add(Circuit.random(Layout.chain(qubits), GateKind.GENERAL, random));
      random.ints(0, qubits).distinct().limit(Math.round(qubits / 10.0)).forEach(circuit::measure);
    }
    return circuit.build();
  }

  /** 1010… */
  static Input alternating(Circuit circuit) {
    return Input.parse("10x" + circuit.qubits() / 2);
  }

  static Outcome same(Input input) {
    return Outcome.parse(input.toString());
  }

  /** The bits on the first qubits, with the rest not measured. */
  static Outcome prefix(String bits, int qubits) {
    return Outcome.parse(bits + ".".repeat(qubits - bits.length()));
  }

  static String bits(int length, RandomGenerator random) {
    return random.ints(length, 0, 2).mapToObj(Integer::toString).collect(Collectors.joining());
  }

  static double[][][] skewMatrices(int count, int size) {
    RandomGenerator random = random();
    double[][][] matrices = new double[count][size][size];
    for (double[][] matrix : matrices) {
      for (int i = 0; i < size; i++) {
        for (int j = i + 1; j < size; j++) {
          matrix[i][j] = random.nextDouble(-1, 1);
          matrix[j][i] = -matrix[i][j];
        }
      }
    }
    return matrices;
  }
}
