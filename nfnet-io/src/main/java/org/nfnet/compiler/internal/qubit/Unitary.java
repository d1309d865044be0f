package org.nfnet.compiler.internal.qubit;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** An immutable complex matrix on one or two qubits; the first qubit is the more significant. */
public final class Unitary {
  public static final Unitary I = of(1, 0, 0, 0, 0, 0, 1, 0);
  public static final Unitary X = of(0, 0, 1, 0, 1, 0, 0, 0);
  public static final Unitary Y = of(0, 0, 0, -1, 0, 1, 0, 0);
  public static final Unitary Z = of(1, 0, 0, 0, 0, 0, -1, 0);
  public static final Unitary H = X.plus(Z).scaled(Math.sqrt(0.5), 0);
  public static final Unitary SWAP =
      I.tensor(I).plus(X.tensor(X)).plus(Y.tensor(Y)).plus(Z.tensor(Z)).scaled(0.5, 0);

  public static final List<Unitary> PAULIS = List.of(X, Y, Z);

  /** The identity on two qubits. */
  public static final Unitary IDENTITY = I.tensor(I);

  /** The generators of a general gate's parameters, times 2; the lower mode is first. */
  public static final List<Unitary> GENERATORS =
      List.of(
          Y.tensor(X),
          Y.tensor(Y),
          X.tensor(X).scaled(-1, 0),
          X.tensor(Y).scaled(-1, 0),
          Z.tensor(I).scaled(-1, 0),
          I.tensor(Z).scaled(-1, 0));

  private final int size;

  /** Row by row, each real part before its imaginary part. */
  private final double[] parts;

  private Unitary(int size, double[] parts) {
    this.size = size;
    this.parts = parts;
  }

  /** A 2×2 matrix from its eight parts, or a 4×4 one from its 32. */
  public static Unitary of(double... parts) {
    return new Unitary(parts.length == 8 ? 2 : 4, parts);
  }

  public int size() {
    return size;
  }

  /** Row by row, each real part before its imaginary part. */
  public List<Double> parts() {
    return Arrays.stream(parts).boxed().toList();
  }

  public static Unitary of(List<Double> parts) {
    return of(parts.stream().mapToDouble(part -> part).toArray());
  }

  public double re(int row, int column) {
    return parts[2 * (row * size + column)];
  }

  public double im(int row, int column) {
    return parts[2 * (row * size + column) + 1];
  }

  public double abs(int row, int column) {
    return Math.sqrt(re(row, column) * re(row, column) + im(row, column) * im(row, column));
  }

  public Unitary times(Unitary right) {
    double[] product = new double[parts.length];
    for (int row = 0; row < size; row++) {
      for (int k = 0; k < size; k++) {
        double re = re(row, k);
        double im = im(row, k);
        for (int column = 0; column < size && (re != 0 || im != 0); column++) {
          addProduct(
              product, row * size + column, re, im, right.re(k, column), right.im(k, column));
        }
      }
    }
    return new Unitary(size, product);
  }

  /** The same gate with its two qubits exchanged. */
  public Unitary swapped() {
    int[] order = {0, 2, 1, 3};
    double[] moved = new double[parts.length];
    Arrays.setAll(moved, i -> parts[8 * order[i / 8] + 2 * order[i / 2 % 4] + i % 2]);
    return new Unitary(size, moved);
  }

  /** The block on the first qubit where the second is 0 before and after. */
  public Unitary withSecondZero() {
    return of(re(0, 0), im(0, 0), re(0, 2), im(0, 2), re(2, 0), im(2, 0), re(2, 2), im(2, 2));
  }

  /** For a product of two one-qubit gates, the first, up to a phase. */
  public Unitary factorOnFirst() {
    double[] rotation = Rotations.of(this, pauli -> pauli.tensor(I));
    return Rotations.toGate(rotation).normalised();
  }

  /** A multiple of a gate, scaled to be one. */
  public Unitary normalised() {
    return scaled(Math.sqrt(size) / norm(), 0);
  }

  /** The Frobenius norm, which is at least the operator norm. */
  public double norm() {
    return Math.sqrt(size * component(this));
  }

  /** The norm of the difference, after the best choice of a global phase. */
  public double distance(Unitary other) {
    double re = component(other);
    double im = component(other.scaled(0, 1));
    double length = Math.sqrt(re * re + im * im);
    return minus(length == 0 ? other : other.scaled(re / length, im / length)).norm();
  }

  public Unitary minus(Unitary other) {
    double[] difference = new double[parts.length];
    Arrays.setAll(difference, i -> parts[i] - other.parts[i]);
    return new Unitary(size, difference);
  }

  /** This on the first qubit and the other on the second. */
  public Unitary tensor(Unitary second) {
    double[] product = new double[32];
    for (int entry = 0; entry < 16; entry++) {
      int row = entry / 4;
      int column = entry % 4;
      addProduct(
          product,
          entry,
          re(row / 2, column / 2),
          im(row / 2, column / 2),
          second.re(row % 2, column % 2),
          second.im(row % 2, column % 2));
    }
    return new Unitary(4, product);
  }

  public Unitary adjoint() {
    double[] mirrored = new double[parts.length];
    for (int entry = 0; entry < size * size; entry++) {
      mirrored[2 * entry] = re(entry % size, entry / size);
      mirrored[2 * entry + 1] = -im(entry % size, entry / size);
    }
    return new Unitary(size, mirrored);
  }

  /** An operator from before this gate, as it acts after it: U O U†. */
  public Unitary carry(Unitary operator) {
    return times(operator).times(adjoint());
  }

  /** The largest entry that flips just the qubits of this mask. */
  public double largest(int flips) {
    double largest = 0;
    for (int row = 0; row < size; row++) {
      largest = Math.max(largest, abs(row, row ^ flips));
    }
    return largest;
  }

  /** The largest entry off the diagonal. */
  public double offDiagonal() {
    return IntStream.range(1, size).mapToDouble(this::largest).max().orElseThrow();
  }

  public boolean isUnitary() {
    Unitary square = times(adjoint());
    return square.offDiagonal() < 1e-9
        && IntStream.range(0, size).allMatch(i -> Math.abs(square.re(i, i) - 1) < 1e-9);
  }

  /** How far a one-qubit gate is from keeping or exchanging 0 and 1. */
  public double tilt() {
    return Math.min(abs(0, 0), abs(0, 1));
  }

  /** Whether a one-qubit gate is nearer to exchanging 0 and 1 than to keeping them. */
  public boolean flips() {
    return abs(0, 1) > abs(0, 0);
  }

  /** exp(iφ) times this. */
  public Unitary phased(double phi) {
    return scaled(Math.cos(phi), Math.sin(phi));
  }

  /** exp(-iθP/2), where this is a Pauli string P. */
  public Unitary rotation(double theta) {
    return times(this).scaled(Math.cos(theta / 2), 0).plus(scaled(0, -Math.sin(theta / 2)));
  }

  /** This on the second qubit, where the first is 1. */
  public Unitary controlled() {
    return of(1, 0, 0, 0, 0, 0, 0, 0).tensor(I).plus(of(0, 0, 0, 0, 0, 0, 1, 0).tensor(this));
  }

  /** The weight of a Pauli string in this Hermitian matrix. */
  public double component(Unitary pauli) {
    double sum = 0;
    for (int i = 0; i < parts.length; i++) {
      sum += parts[i] * pauli.parts[i];
    }
    return sum / size;
  }

  public Unitary plus(Unitary other) {
    double[] sum = new double[parts.length];
    Arrays.setAll(sum, i -> parts[i] + other.parts[i]);
    return new Unitary(size, sum);
  }

  public Unitary scaled(double re, double im) {
    double[] product = new double[parts.length];
    for (int entry = 0; entry < size * size; entry++) {
      addProduct(product, entry, re, im, parts[2 * entry], parts[2 * entry + 1]);
    }
    return new Unitary(size, product);
  }

  public static void addProduct(
      double[] sums, int entry, double aRe, double aIm, double bRe, double bIm) {
    sums[2 * entry] += aRe * bRe - aIm * bIm;
    sums[2 * entry + 1] += aRe * bIm + aIm * bRe;
  }

  /** Removes the rounding from a product of unitaries, so that it cannot grow: U (3 - U†U) / 2. */
  public Unitary polished() {
    return scaled(1.5, 0).minus(times(adjoint()).times(this).scaled(0.5, 0));
  }
}
