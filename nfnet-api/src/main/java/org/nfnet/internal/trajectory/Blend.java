package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.Generator;
import org.nfnet.internal.job.Rows;

/**
 * The mean effect on Γ of a random choice among errors on a few modes, as the tables of {@link
 * WindowProgram#MIX}.
 */
final class Blend {
  static final int MOST_MODES = 4;

  private final int[] modes;
  private final int size;
  private final int classes;
  private final double[] tables;

  /** For errors on these modes, which rise. */
  Blend(int... modes) {
    this.modes = modes;
    size = 2 * modes.length;
    classes = modes.length + 1;
    tables = new double[classes * classes + (classes + size * size) * size * size];
  }

  /** The modes that a Pauli or a gate changes; a field leaves its gate's other mode alone. */
  static IntStream modesOf(Instruction step) {
    if (step instanceof Instruction.Pauli pauli) {
      return IntStream.of(pauli.qubit());
    }
    Gate gate = gate(step);
    double[] g = KernelForm.generator(gate);
    return IntStream.range(0, g.length)
        .filter(entry -> g[entry] != 0)
        .flatMap(
            entry ->
                IntStream.of(
                    Generator.row(entry, gate.first(), gate.second()) / 2,
                    Generator.column(entry, gate.first(), gate.second()) / 2));
  }

  private static Gate gate(Instruction step) {
    return (Gate) ((Instruction.Apply) step).operation();
  }

  /** Adds one error: Paulis and gates that act together, with some probability. */
  void add(double probability, List<Instruction> steps) {
    Rows r = identity();
    double[] signs = new double[classes];
    Arrays.fill(signs, 1);
    for (Instruction step : steps) {
      if (step instanceof Instruction.Pauli pauli) {
        flip(pauli, r, signs);
      } else {
        r = times(rotation(gate(step)), r);
      }
    }
    int square = size * size;
    for (int i = 0; i < classes * classes; i++) {
      tables[i] += probability * signs[i / classes] * signs[i % classes];
    }
    for (int i = 0, maps = classes * classes; i < classes * square; i++) {
      tables[maps + i] += probability * signs[i / square] * r.entries()[i % square];
    }
    for (int i = 0, inner = classes * (classes + square); i < square * square; i++) {
      tables[inner + i] +=
          probability
              * r.at(i / square / size, i % square / size)
              * r.at(i / square % size, i % size);
    }
  }

  double[] tables() {
    return tables;
  }

  /**
   * The factors between the classes, among tables for so many Majoranas that start at some place.
   */
  static DoubleStream factors(double[] constants, int start, int size) {
    return Arrays.stream(constants, start, start + (size / 2 + 1) * (size / 2 + 1));
  }

  /** X keeps its mode's first Majorana and Y its second; both change the sign of all above. */
  private void flip(Instruction.Pauli pauli, Rows r, double[] signs) {
    int place = Arrays.binarySearch(modes, pauli.qubit());
    boolean hasString = pauli.letter() != 'Z';
    for (int i = 2 * place * size; i < (hasString ? size : 2 * place + 2) * size; i++) {
      r.entries()[i] *= hasString && i / size == 2 * place + pauli.letter() - 'X' ? 1 : -1;
    }
    for (int above = place + 1; hasString && above < classes; above++) {
      signs[above] *= -1;
    }
  }

  /** exp(A), by the series of a small part of A and squaring. */
  private Rows rotation(Gate gate) {
    double[] g = KernelForm.generator(gate);
    int squarings = Math.max(0, Math.getExponent(Arrays.stream(g).map(Math::abs).sum()) + 2);
    Rows a = Rows.zeros(size, size);
    for (int entry = 0; entry < g.length; entry++) {
      if (g[entry] != 0) {
        int row = place(Generator.row(entry, gate.first(), gate.second()));
        int column = place(Generator.column(entry, gate.first(), gate.second()));
        a.entries()[row * size + column] = Math.scalb(g[entry], -squarings);
        a.entries()[column * size + row] = -a.at(row, column);
      }
    }
    Rows sum = identity();
    for (int order = 15; order > 0; order--) {
      sum = identity().plus(1.0 / order, times(a, sum));
    }
    for (int i = 0; i < squarings; i++) {
      sum = times(sum, sum);
    }
    return sum;
  }

  private int place(int majorana) {
    return 2 * Arrays.binarySearch(modes, majorana / 2) + majorana % 2;
  }

  private Rows identity() {
    Rows identity = Rows.zeros(size, size);
    for (int k = 0; k < size; k++) {
      identity.entries()[k * size + k] = 1;
    }
    return identity;
  }

  private Rows times(Rows left, Rows right) {
    Rows product = Rows.zeros(size, size);
    for (int i = 0; i < size; i++) {
      for (int t = 0; t < size; t++) {
        for (int j = 0; j < size; j++) {
          product.entries()[i * size + j] += left.at(i, t) * right.at(t, j);
        }
      }
    }
    return product;
  }
}
