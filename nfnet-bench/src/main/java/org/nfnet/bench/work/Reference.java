package org.nfnet.bench.work;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Operation;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;

/** The output of a circuit by the dense formulas, with none of the engine's routes or kernels. */
final class Reference {
  private static final int[][] PLACES = {{0, 2}, {0, 3}, {1, 2}, {1, 3}, {0, 1}, {2, 3}};

  private final int size;
  private final double[] gamma;

  Reference(Circuit circuit, Input input) {
    size = 2 * circuit.qubits();
    double[] q = Dense.identity(size);
    for (Operation operation : circuit.operations()) {
      if (operation instanceof Evolution evolution) {
        q = Dense.times(Dense.exp(generator(evolution.terms(), evolution.time(), size)), q, false);
      } else if (operation instanceof Gate gate) {
        apply(gate, q);
      }
    }
    double[] turned = new double[q.length];
    for (int column = 0; column < size; column++) {
      double sign = (column % 2 == 0 ? -1 : 1) * input.blochVector(column / 2)[2];
      for (int row = 0; row < size; row++) {
        turned[row * size + column] = sign * q[row * size + (column ^ 1)];
      }
    }
    gamma = Dense.times(turned, q, true);
  }

  /** time · ΣA over so many Majoranas. */
  static double[] generator(List<Gate> terms, double time, int size) {
    double[] a = new double[size * size];
    for (Gate term : terms) {
      double[] p = term.parameters();
      double[] numbers =
          term.kind() == GateKind.GENERAL ? p : new double[] {p[3], p[2], -p[2], p[3], p[0], p[1]};
      for (int k = 0; k < PLACES.length; k++) {
        a[row(term, PLACES[k][0]) * size + row(term, PLACES[k][1])] += time * numbers[k];
        a[row(term, PLACES[k][1]) * size + row(term, PLACES[k][0])] -= time * numbers[k];
      }
    }
    return a;
  }

  /** The 4×4 exp(A) of one gate. */
  static double[] rotation(Gate gate) {
    return Dense.exp(generator(List.of(Gate.of(gate.kind(), 0, 1, gate.parameters())), 1, 4));
  }

  /** The row of a gate's Majorana 0, 1, 2 or 3. */
  static int row(Gate gate, int majorana) {
    return 2 * (majorana < 2 ? gate.first() : gate.second()) + majorana % 2;
  }

  private void apply(Gate gate, double[] q) {
    double[] rotation = rotation(gate);
    double[][] before =
        IntStream.range(0, 4)
            .mapToObj(k -> Arrays.copyOfRange(q, row(gate, k) * size, (row(gate, k) + 1) * size))
            .toArray(double[][]::new);
    for (int k = 0; k < 4; k++) {
      int start = row(gate, k) * size;
      for (int j = 0; j < size; j++) {
        q[start + j] =
            rotation[4 * k] * before[0][j]
                + rotation[4 * k + 1] * before[1][j]
                + rotation[4 * k + 2] * before[2][j]
                + rotation[4 * k + 3] * before[3][j];
      }
    }
  }

  /** ½ ln |det((Γ_S + Γ_y) / 2)|. */
  double logProbability(Outcome outcome) {
    int[] rows =
        Arrays.stream(outcome.measuredQubits())
            .flatMap(j -> IntStream.of(2 * j, 2 * j + 1))
            .toArray();
    double[] m = new double[rows.length * rows.length];
    for (int a = 0; a < rows.length; a++) {
      for (int b = 0; b < rows.length; b++) {
        double measured = a / 2 == b / 2 ? (b - a) * (outcome.isOne(rows[a] / 2) ? -1 : 1) : 0;
        m[a * rows.length + b] = (gamma[rows[a] * size + rows[b]] + measured) / 2;
      }
    }
    return Dense.logDeterminant(m) / 2;
  }

  /** The probability that the first qubits give the bits of an index. */
  double probability(int index, int bits) {
    return Math.exp(
        logProbability(
            Circuits.prefix(Integer.toBinaryString(index | 1 << bits).substring(1), size / 2)));
  }

  double z(int i) {
    return at(2 * i, 2 * i + 1);
  }

  /** ⟨XᵢXᵢ₊₁⟩. */
  double xx(int i) {
    return at(2 * i + 1, 2 * i + 2);
  }

  /** ⟨ZᵢZⱼ⟩ by Wick's theorem. */
  double zz(int i, int j) {
    return z(i) * z(j)
        - at(2 * i, 2 * j) * at(2 * i + 1, 2 * j + 1)
        + at(2 * i, 2 * j + 1) * at(2 * i + 1, 2 * j);
  }

  private double at(int row, int column) {
    return gamma[row * size + column];
  }
}
