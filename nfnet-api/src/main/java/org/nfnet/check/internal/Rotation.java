package org.nfnet.check.internal;

/** Checks a caller's rotation of a Bloch vector, which is a 3×3 matrix row by row. */
public final class Rotation {
  private static final double TOLERANCE = 1e-9;

  private Rotation() {}

  /** A matrix is a rotation if its rows are unit vectors, each the cross product of the others. */
  public static double[] check(int qubit, double[] m) {
    double error = m.length == 9 ? Math.abs(m[0] * m[0] + m[1] * m[1] + m[2] * m[2] - 1) : 1;
    for (int entry = 0; m.length == 9 && entry < 9; entry++) {
      int next = (entry / 3 + 1) % 3 * 3;
      int last = (entry / 3 + 2) % 3 * 3;
      int right = (entry + 1) % 3;
      int left = (entry + 2) % 3;
      error +=
          Math.abs(m[next + right] * m[last + left] - m[next + left] * m[last + right] - m[entry]);
    }
    if (!(error < TOLERANCE)) {
      throw new IllegalArgumentException(
          "The matrix for qubit "
              + qubit
              + " is no rotation. Give 9 entries, orthogonal with determinant 1.");
    }
    return m;
  }
}
