package org.nfnet.compiler.internal.qubit;

import java.util.function.UnaryOperator;

/** Rotations of Bloch vectors, as 3×3 matrices row by row. */
public final class Rotations {
  /** An entry below this is rounding error, and counts as 0. */
  public static final double ROUNDING = 1e-12;

  private Rotations() {}

  /** How a one-qubit gate turns Bloch vectors. */
  public static double[] of(Unitary gate) {
    return of(gate, pauli -> pauli);
  }

  /** The same for one qubit of a product of gates, given how a Pauli is put on that qubit. */
  public static double[] of(Unitary gate, UnaryOperator<Unitary> placed) {
    double[] rotation = new double[9];
    for (int column = 0; column < 3; column++) {
      Unitary image = gate.carry(placed.apply(Unitary.PAULIS.get(column)));
      for (int row = 0; row < 3; row++) {
        rotation[3 * row + column] = image.component(placed.apply(Unitary.PAULIS.get(row)));
      }
    }
    return cleaned(rotation);
  }

  /** A gate that turns Bloch vectors so. */
  public static Unitary toGate(double[] rotation) {
    double trace = rotation[0] + rotation[4] + rotation[8];
    double[] r = rotation;
    // Each row is a multiple of the quaternion (w, x, y, z); the longest has the most digits.
    double[][] rows = {
      {1 + trace, r[7] - r[5], r[2] - r[6], r[3] - r[1]},
      {r[7] - r[5], 1 - trace + 2 * r[0], r[1] + r[3], r[2] + r[6]},
      {r[2] - r[6], r[1] + r[3], 1 - trace + 2 * r[4], r[5] + r[7]},
      {r[3] - r[1], r[2] + r[6], r[5] + r[7], 1 - trace + 2 * r[8]}
    };
    int best = 0;
    for (int i = 1; i < rows.length; i++) {
      best = rows[i][i] > rows[best][best] ? i : best;
    }
    double[] q = rows[best];
    return Unitary.of(q[0], -q[3], -q[2], -q[1], q[2], -q[1], q[0], q[3])
        .scaled(0.5 / Math.sqrt(q[best]), 0);
  }

  public static double[] times(double[] a, double[] b) {
    double[] product = new double[9];
    for (int i = 0; i < 27; i++) {
      product[i / 3] += a[i / 9 * 3 + i % 3] * b[i % 3 * 3 + i / 3 % 3];
    }
    return cleaned(product);
  }

  /** Makes an axis exact where only rounding keeps it from that. */
  private static double[] cleaned(double[] m) {
    for (int i = 0; i < m.length; i++) {
      m[i] = Math.abs(m[i]) < ROUNDING ? 0 : m[i];
    }
    for (int row = 0; row < m.length; row += 3) {
      for (int k = 0; k < 3; k++) {
        m[row + k] =
            m[row + (k + 1) % 3] == 0 && m[row + (k + 2) % 3] == 0
                ? Math.signum(m[row + k])
                : m[row + k];
      }
    }
    return m;
  }

  public static double length(double[] vector) {
    return Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2]);
  }

  /** A gate G with G†ZG along a vector that is not 0. */
  public static Unitary turnToZ(double x, double y, double z) {
    if (z < 0) {
      return Unitary.X.times(turnToZ(-x, -y, -z));
    }
    double length = Math.sqrt(x * x + y * y + z * z);
    double norm = Math.sqrt(2 * length * (length + z));
    return length < ROUNDING
        ? Unitary.I
        : Unitary.of(
            (length + z) / norm,
            0,
            x / norm,
            -y / norm,
            -x / norm,
            -y / norm,
            (length + z) / norm,
            0);
  }
}
