package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.compiler.internal.qubit.Eigenvectors;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * A two-qubit gate as after · exp(i (a XX + b YY + c ZZ)) · before, where both are products of
 * one-qubit gates and no angle is above π/4. It is a matchgate along some axes if one angle is 0.
 *
 * @param strengths |sin 2a|, |sin 2b| and |sin 2c|
 */
record Canonical(Unitary after, List<Double> strengths, Unitary before) {
  private static final double TOLERANCE = 1e-5;

  /** In this basis, products of one-qubit gates are real, and XX, YY and ZZ are diagonal. */
  private static final Unitary MAGIC =
      Unitary.of(
              1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 0, 0, 0, 0, 0, 0, 1, -1, 0, 0, 0, 1, 0, 0, 0,
              0, 0, 0, -1)
          .scaled(Math.sqrt(0.5), 0);

  static Canonical of(Unitary w) {
    Unitary v = MAGIC.adjoint().carry(w);
    Unitary square = matrix((i, j) -> v.re(j, i), (i, j) -> v.im(j, i)).times(v);
    // Its real and imaginary parts commute. A mix of them parts the eigenvalues, unless by chance.
    Unitary right =
        Stream.of(0.4, 1.3, 2.3)
            .map(mix -> eigenvectors(square, mix))
            .min(Comparator.comparingDouble(rows -> rows.carry(square).offDiagonal()))
            .orElseThrow();
    Unitary diagonal = right.carry(square);
    double[] phases =
        IntStream.range(0, 4)
            .mapToDouble(k -> Math.atan2(diagonal.im(k, k), diagonal.re(k, k)) / 2)
            .toArray();
    if (!isProduct(after(v, right, phases))) {
      phases[0] += Math.PI;
    }
    Unitary logarithm =
        MAGIC.carry(matrix((row, column) -> row == column ? phases[row] : 0, (row, column) -> 0));
    Unitary before = MAGIC.carry(right);
    List<Double> strengths = new ArrayList<>();
    for (Unitary pauli : Unitary.PAULIS) {
      double angle = logarithm.component(pauli.tensor(pauli));
      strengths.add(Math.abs(Math.sin(2 * angle)));
      before =
          Math.round(angle / (Math.PI / 2)) % 2 == 0 ? before : pauli.tensor(pauli).times(before);
    }
    return new Canonical(after(v, right, phases), strengths, before);
  }

  boolean isMatchgate() {
    return Collections.min(strengths) < TOLERANCE;
  }

  private static Unitary after(Unitary v, Unitary right, double[] phases) {
    return MAGIC.carry(
        v.times(right.adjoint())
            .times(
                matrix(
                    (row, column) -> row == column ? Math.cos(phases[row]) : 0,
                    (row, column) -> row == column ? -Math.sin(phases[row]) : 0)));
  }

  /**
   * A real matrix of determinant -1 is a product times a swap, which takes Z to the other qubit.
   */
  private static boolean isProduct(Unitary gate) {
    Unitary image = gate.carry(Unitary.Z.tensor(Unitary.I));
    return Unitary.PAULIS.stream()
        .anyMatch(pauli -> Math.abs(image.component(pauli.tensor(Unitary.I))) > 0.5);
  }

  private static Unitary eigenvectors(Unitary square, double mix) {
    double[][] a = new double[4][4];
    IntStream.range(0, 16)
        .forEach(
            i ->
                a[i / 4][i % 4] =
                    Math.cos(mix) * square.re(i / 4, i % 4)
                        + Math.sin(mix) * square.im(i / 4, i % 4));
    double[][] rows = Eigenvectors.of(a);
    return matrix((row, column) -> rows[row][column], (row, column) -> 0);
  }

  private interface Entry {
    double at(int row, int column);
  }

  private static Unitary matrix(Entry real, Entry imaginary) {
    return Unitary.of(
        IntStream.range(0, 32)
            .mapToDouble(i -> (i % 2 == 0 ? real : imaginary).at(i / 8, i / 2 % 4))
            .toArray());
  }
}
