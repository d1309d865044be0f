package org.nfnet.measure;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Memory;
import org.nfnet.check.internal.Rotation;
import org.nfnet.check.internal.Symmetry;

/**
 * A free-fermion state, pure or mixed, as its covariance matrix Γ[k,l] = -i⟨cₖcₗ⟩. It is immutable.
 * {@link Input#of} lets it start a circuit.
 */
public final class GaussianState {
  private static final double TOLERANCE = 1e-8;

  /** The products that the test of a mixed state's norm may take. */
  private static final double MOST_PRODUCTS = 3e8;

  private static final int MOST_STEPS = 100_000;

  /** Γ, and then the row of the means ⟨c⟩. */
  private final double[][] bordered;

  private final boolean hadamards;

  private GaussianState(double[][] bordered, boolean hadamards) {
    this.bordered = bordered;
    this.hadamards = hadamards;
  }

  /** The state with this skew 2n×2n matrix, whose singular values are at most 1. */
  public static GaussianState ofCovariance(double[][] gamma) {
    return ofCovariance(gamma, new double[gamma.length]);
  }

  /** The same for a state of no definite parity, which has the means ⟨cₖ⟩. */
  public static GaussianState ofCovariance(double[][] gamma, double[] means) {
    Symmetry.SKEW.check("The covariance matrix", gamma, 1);
    int size = gamma.length;
    if (size == 0 || size % 2 != 0 || means.length != size) {
      throw new IllegalArgumentException(
          "The covariance matrix has "
              + size
              + " rows, and there are "
              + means.length
              + " means. Give two of each for each mode.");
    }
    double[][] bordered = new double[size + 1][size + 1];
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        bordered[k][l] = (gamma[k][l] - gamma[l][k]) / 2;
      }
      bordered[size][k] = means[k];
      bordered[k][size] = -means[k];
    }
    if (!hasNormUpToOne(bordered)) {
      throw new IllegalArgumentException(
          "The covariance matrix has a singular value above 1, so it is no state. Give -i⟨cₖcₗ⟩ for"
              + " Majoranas whose squares are 1.");
    }
    return new GaussianState(bordered, false);
  }

  /**
   * The Slater determinant with the particles Σⱼ (real + i · imaginary)[k][j] aⱼ†, one for each
   * orthonormal row k.
   */
  public static GaussianState ofOrbitals(double[][] real, double[][] imaginary) {
    int modes = real.length == 0 ? 0 : real[0].length;
    if (modes == 0
        || imaginary.length != real.length
        || Stream.of(real, imaginary)
            .flatMap(Arrays::stream)
            .anyMatch(row -> row.length != modes)) {
      throw new IllegalArgumentException(
          "The orbitals differ in length, or there are none. Give each a real and an imaginary"
              + " entry for each mode.");
    }
    Memory.requireHeap(
        "A Gaussian state of " + modes + " qubits", 2 * Double.BYTES * Math.pow(2.0 * modes, 2));
    double[][] gamma = new double[2 * modes][2 * modes];
    double[] u = new double[2 * modes];
    double[] v = new double[2 * modes];
    for (int k = 0; k < 2 * modes; k++) {
      gamma[k][k ^ 1] = 1 - 2 * (k % 2);
    }
    for (int orbital = 0; orbital < real.length; orbital++) {
      for (int j = 0; j < modes; j++) {
        u[2 * j] = real[orbital][j];
        u[2 * j + 1] = imaginary[orbital][j];
        v[2 * j] = -imaginary[orbital][j];
        v[2 * j + 1] = real[orbital][j];
      }
      // Γv = u holds only for a unit vector that no earlier orbital overlaps.
      if (!(Math.abs(dot(u, u) - 1) < TOLERANCE && distance(times(gamma, v), u, -1) < TOLERANCE)) {
        throw new IllegalArgumentException(
            "Orbital "
                + orbital
                + " is not of length 1 and orthogonal to those before it. Give orthonormal rows.");
      }
      for (int k = 0; k < 2 * modes; k++) {
        for (int l = 0; l < 2 * modes; l++) {
          gamma[k][l] -= 2 * (u[k] * v[l] - v[k] * u[l]);
        }
      }
    }
    return ofCovariance(gamma);
  }

  /** This state after a Hadamard on every qubit, as the states of a chain with ZZ and X are. */
  public GaussianState afterHadamards() {
    return new GaussianState(bordered, !hadamards);
  }

  /** Whether a Hadamard on every qubit stands between the covariance matrix and the qubits. */
  public boolean hasHadamards() {
    return hadamards;
  }

  /** The number of qubits. */
  public int qubits() {
    return bordered.length / 2;
  }

  /** A copy of Γ, before any Hadamards. */
  public double[][] covariance() {
    return Arrays.stream(bordered, 0, 2 * qubits())
        .map(row -> Arrays.copyOf(row, 2 * qubits()))
        .toArray(double[][]::new);
  }

  /** A copy of the means ⟨cₖ⟩. */
  public double[] means() {
    return Arrays.copyOf(bordered[2 * qubits()], 2 * qubits());
  }

  /** Whether the state is pure, up to rounding. */
  public boolean isPure() {
    return 2 * qubits() - Arrays.stream(bordered).mapToDouble(row -> dot(row, row)).sum()
        < TOLERANCE;
  }

  /**
   * This state after a rotation of each qubit's Bloch vector, as a 3×3 matrix row by row. Each has
   * to take the field axis (Z, or X if {@link #hasHadamards}) to Z or -Z.
   */
  public GaussianState afterRotations(IntFunction<double[]> rotationOfQubit) {
    double[][] rotations = new double[qubits()][];
    Arrays.setAll(rotations, qubit -> Rotation.check(qubit, rotationOfQubit.apply(qubit).clone()));
    double[][] turned = bordered;
    for (int side = 0; side < 2; side++) {
      double[][] rows = turned;
      turned = new double[rows.length][rows.length];
      double string = 1;
      for (int k = 0; k < rows.length - 1; k += 2) {
        double[] r = rotations[k / 2];
        double[] m =
            hadamards ? new double[] {r[2], -r[1], r[0], r[5], -r[4], r[3], r[8], -r[7], r[6]} : r;
        if (Math.hypot(m[6], m[7]) > TOLERANCE) {
          throw new IllegalArgumentException(
              "On qubit "
                  + k / 2
                  + ", the circuit's field axis is not that of the Gaussian state, so together they"
                  + " are not free-fermion. Use XX and Z in both, or ZZ and X in both.");
        }
        for (int l = 0; l < rows.length; l++) {
          turned[l][k] = string * (m[0] * rows[k][l] + m[1] * rows[k + 1][l]);
          turned[l][k + 1] = string * (m[3] * rows[k][l] + m[4] * rows[k + 1][l]);
        }
        string *= Math.signum(m[8]);
      }
      for (int l = 0; l < rows.length; l++) {
        turned[l][rows.length - 1] = rows[rows.length - 1][l];
      }
    }
    return new GaussianState(turned, false);
  }

  /**
   * A pure state has Γ³ = -Γ. For others, Chebyshev's recurrence stays bounded just where the norm
   * is at most 1.
   */
  private static boolean hasNormUpToOne(double[][] gamma) {
    double[] before = new SplittableRandom(1).doubles(gamma.length, -1, 1).toArray();
    double[] now = times(gamma, before);
    if (distance(times(gamma, times(gamma, now)), now, 1) < TOLERANCE) {
      return true;
    }
    double bound = 2 * dot(before, before);
    for (int step = 0;
        step < Math.min(MOST_STEPS, 8 + MOST_PRODUCTS / gamma.length / gamma.length)
            && dot(now, now) <= bound;
        step++) {
      double[] next = times(gamma, now);
      for (int k = 0; k < next.length; k++) {
        next[k] = 2 / (1 + TOLERANCE) * next[k] + before[k];
      }
      before = now;
      now = next;
    }
    return dot(now, now) <= bound;
  }

  private static double[] times(double[][] matrix, double[] x) {
    return Arrays.stream(matrix).mapToDouble(row -> dot(row, x)).toArray();
  }

  private static double distance(double[] x, double[] y, int sign) {
    return IntStream.range(0, x.length)
        .mapToDouble(k -> Math.abs(x[k] + sign * y[k]))
        .max()
        .orElse(0);
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int k = 0; k < x.length; k++) {
      sum += x[k] * y[k];
    }
    return sum;
  }
}
