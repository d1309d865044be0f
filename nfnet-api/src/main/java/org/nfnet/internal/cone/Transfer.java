package org.nfnet.internal.cone;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.Generator;
import org.nfnet.kernel.Gates;

/**
 * How a gate on two neighbouring qubits spreads Pauli strings. Each string is a product of some of
 * the four Majoranas, so the weights with which they mix are the minors of the gate's 4×4 rotation.
 */
final class Transfer {
  /**
   * The letters of each product of Majoranas, the lower qubit's in the low bits: c₀ = XI, c₁ = YI,
   * c₂ = ZX, c₃ = ZY.
   */
  private static final int[] LETTERS =
      IntStream.range(0, 16)
          .map(set -> (set & 1) ^ (set >> 1 & 1) * 3 ^ (set >> 2 & 1) * 6 ^ (set >> 3) * 14)
          .toArray();

  /**
   * For each entry of a skew 4×4 matrix above its diagonal: row, column, and the same of its dual
   * entry.
   */
  private static final int[][] DUALS = {{0, 1, 2, 3}, {0, 2, 3, 1}, {0, 3, 1, 2}};

  private final double[] rotation = new double[16];

  /** The gate whose parameters begin at a place of the vector. */
  Transfer(Gate gate, double[] vector, int start) {
    double[] generator = new double[Gates.GENERATOR_SIZE];
    Generator.of(KernelForm.flags(gate)).write(vector, start, 1, generator, 0);
    int first = gate.first() < gate.second() ? 0 : 1;
    double[] a = new double[16];
    for (int entry = 0; entry < generator.length; entry++) {
      int row = Generator.row(entry, first, 1 - first);
      int column = Generator.column(entry, first, 1 - first);
      a[4 * row + column] = generator[entry];
      a[4 * column + row] = -generator[entry];
    }
    double[] left = halfExponential(a, 1);
    double[] right = halfExponential(a, -1);
    for (int i = 0; i < 64; i++) {
      rotation[i / 4] += left[i / 16 * 4 + i % 4] * right[i % 4 * 4 + i / 4 % 4];
    }
  }

  /**
   * A is the sum of two commuting halves, (A ± its dual) / 2, and the square of each is a number.
   */
  private static double[] halfExponential(double[] a, int sign) {
    double[] half = new double[16];
    double squares = 0;
    for (int[] at : DUALS) {
      double entry = (a[4 * at[0] + at[1]] + sign * a[4 * at[2] + at[3]]) / 2;
      half[4 * at[0] + at[1]] = entry;
      half[4 * at[1] + at[0]] = -entry;
      half[4 * at[2] + at[3]] = sign * entry;
      half[4 * at[3] + at[2]] = -sign * entry;
      squares += entry * entry;
    }
    double angle = Math.sqrt(squares);
    double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
    double cosine = Math.cos(angle);
    Arrays.setAll(half, i -> i % 5 == 0 ? cosine : sinc * half[i]);
    return half;
  }

  /**
   * Raises the weights before the gate to what those after it lead to; each array has the lower
   * qubit's four and then the other's. Returns a bound on how much the gate changes the observable.
   */
  double carry(double[] after, double[] before) {
    double[] sums = new double[8];
    double change = 0;
    for (int from = 0; from < 16; from++) {
      double weight = Math.min(after[LETTERS[from] & 3], after[4 + (LETTERS[from] >> 2)]);
      for (int to = 0; to < 16 && weight > 0; to++) {
        if (Integer.bitCount(to) == Integer.bitCount(from)) {
          double minor = minor(from, to);
          sums[LETTERS[to] & 3] += weight * Math.abs(minor);
          sums[4 + (LETTERS[to] >> 2)] += weight * Math.abs(minor);
          change += weight * (to != from ? Math.abs(minor) : minor < 0 ? 2 : 0);
        }
      }
    }
    Arrays.setAll(before, i -> Math.max(before[i], Math.min(1, sums[i])));
    return change;
  }

  /**
   * In a rotation, a minor equals that of the other rows and columns, up to a sign that is + on the
   * diagonal.
   */
  private double minor(int rows, int columns) {
    int size = Integer.bitCount(rows);
    if (size > 2) {
      return minor(15 - rows, 15 - columns);
    }
    if (size == 0) {
      return 1;
    }
    int top = 4 * Integer.numberOfTrailingZeros(rows);
    int left = Integer.numberOfTrailingZeros(columns);
    int bottom = 4 * Integer.numberOfTrailingZeros(Integer.highestOneBit(rows));
    int right = Integer.numberOfTrailingZeros(Integer.highestOneBit(columns));
    return size == 1
        ? rotation[top + left]
        : rotation[top + left] * rotation[bottom + right]
            - rotation[top + right] * rotation[bottom + left];
  }
}
