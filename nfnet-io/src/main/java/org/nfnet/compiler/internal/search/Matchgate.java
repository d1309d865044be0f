package org.nfnet.compiler.internal.search;

import org.nfnet.circuit.Gate;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * A two-qubit matrix, seen as A on (|00⟩, |11⟩) and B on (|01⟩, |10⟩). It is a matchgate if nothing
 * else is in it and det A = det B.
 */
record Matchgate(Unitary matrix) {

  /** How far the matrix is from a matchgate. */
  double deviation() {
    double[] even = determinant(0, 3);
    double[] odd = determinant(1, 2);
    return Math.max(Math.hypot(even[0] - odd[0], even[1] - odd[1]), oddPart());
  }

  /** How far the matrix is from keeping the parity. */
  double oddPart() {
    return Math.max(matrix.largest(1), matrix.largest(2));
  }

  /** The θ for which a matrix that keeps the parity is exp(-iθZZ/2) times a matchgate. */
  double interaction() {
    double[] even = determinant(0, 3);
    double[] odd = determinant(1, 2);
    return Math.atan2(odd[1] * even[0] - odd[0] * even[1], odd[0] * even[0] + odd[1] * even[1]) / 2;
  }

  /**
   * The matchgate that exp(-it n n) follows, for a matrix that keeps the parity and twice its θ.
   */
  Matchgate before(double t) {
    double[] parts = new double[32];
    parts[0] = parts[10] = parts[20] = 1;
    parts[30] = Math.cos(t);
    parts[31] = Math.sin(t);
    return new Matchgate(Unitary.of(parts).times(matrix));
  }

  /** How far a matchgate is from two Z rotations, which need no neighbours. */
  double coupling() {
    return matrix.largest(3);
  }

  /**
   * The diagonal alone. A weak coupling cannot be dropped from the parameters instead: near -1, a
   * block's logarithm points along the coupling however weak that is.
   */
  Matchgate uncoupled() {
    double[] parts = new double[32];
    for (int i = 0; i < 4; i++) {
      parts[10 * i] = matrix.re(i, i);
      parts[10 * i + 1] = matrix.im(i, i);
    }
    return new Matchgate(Unitary.of(parts));
  }

  private double[] determinant(int low, int high) {
    double[] determinant = new double[2];
    Unitary.addProduct(
        determinant,
        0,
        matrix.re(low, low),
        matrix.im(low, low),
        matrix.re(high, high),
        matrix.im(high, high));
    Unitary.addProduct(
        determinant,
        0,
        -matrix.re(low, high),
        -matrix.im(low, high),
        matrix.re(high, low),
        matrix.im(high, low));
    return determinant;
  }

  /**
   * The general gate with this matrix, where its qubits are these modes. With the lower mode first,
   * H is (-(b+c), a-d, -(e+f)) · σ/2 on the even states and (b-c, a+d, f-e) · σ/2 on the odd.
   */
  Gate toGate(int first, int second) {
    double[] determinant = determinant(0, 3);
    Unitary special = matrix.phased(-Math.atan2(determinant[1], determinant[0]) / 2);
    double[] even = logarithm(special, 0, 3);
    double[] odd = first < second ? logarithm(special, 1, 2) : logarithm(special, 2, 1);
    return Gate.general(
        Math.min(first, second),
        Math.max(first, second),
        odd[1] + even[1],
        odd[0] - even[0],
        -odd[0] - even[0],
        odd[1] - even[1],
        -odd[2] - even[2],
        odd[2] - even[2]);
  }

  /** The vector h with exp(-i h·σ) equal to a block of determinant 1. */
  private static double[] logarithm(Unitary u, int low, int high) {
    double cosine = (u.re(low, low) + u.re(high, high)) / 2;
    double x = -(u.im(low, high) + u.im(high, low)) / 2;
    double y = (u.re(high, low) - u.re(low, high)) / 2;
    double z = (u.im(high, high) - u.im(low, low)) / 2;
    double sine = Math.hypot(Math.hypot(x, y), z);
    double angle = Math.atan2(sine, cosine);
    return sine == 0
        ? new double[] {0, 0, angle}
        : new double[] {angle * (x / sine), angle * (y / sine), angle * (z / sine)};
  }
}
