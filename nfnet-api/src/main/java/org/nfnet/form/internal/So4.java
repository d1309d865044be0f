package org.nfnet.form.internal;

/**
 * The exponential of a 4×4 generator and its derivative, in closed form.
 *
 * <p>A generator is x ↦ px + xq on quaternions x, for two pure quaternions p and q, so its
 * exponential is x ↦ exp(p) x exp(q).
 */
public final class So4 {
  /** The entries of one rotation. */
  public static final int SIZE = 16;

  private So4() {}

  /**
   * Writes exp(direction · A), row by row, for the generator (a, b, c, d, e, f) at {@code g[at]}.
   */
  public static void exp(double[] g, int at, double direction, double[] rotations, int to) {
    Pure p = Pure.left(g, at);
    Pure q = Pure.right(g, at);
    double pAngle = p.length();
    double qAngle = q.length();
    double pScale = direction * sinc(pAngle);
    double qScale = direction * sinc(qAngle);
    double l0 = Math.cos(pAngle);
    double l1 = pScale * p.x();
    double l2 = pScale * p.y();
    double l3 = pScale * p.z();
    double r0 = Math.cos(qAngle);
    double r1 = qScale * q.x();
    double r2 = qScale * q.y();
    double r3 = qScale * q.z();
    writeRow(rotations, to, l0, -l1, -l2, -l3, r0, r1, r2, r3);
    writeRow(rotations, to + 4, l1, l0, -l3, l2, r0, r1, r2, r3);
    writeRow(rotations, to + 8, l2, l3, l0, -l1, r0, r1, r2, r3);
    writeRow(rotations, to + 12, l3, -l2, l1, l0, r0, r1, r2, r3);
  }

  /** exp(A) for one generator, row by row. */
  public static double[] of(double[] generator) {
    double[] rotation = new double[SIZE];
    exp(generator, 0, 1, rotation, 0);
    return rotation;
  }

  /** A generator with its lower mode first. The map is its own transpose. */
  public static double[] lowerFirst(double[] g, boolean isSoAlready) {
    return isSoAlready ? g : new double[] {-g[0], -g[2], -g[1], -g[3], g[5], g[4]};
  }

  /**
   * The minor of a rotation on two sets of one size, given as bits. It equals that of the other
   * rows and columns, times the sign of the sum of all its indices.
   */
  public static double minor(double[] rotation, int rows, int columns) {
    int size = Integer.bitCount(rows);
    if (size > 2) {
      double sign = Integer.bitCount((rows ^ columns) & 0b1010) % 2 == 0 ? 1 : -1;
      return sign * minor(rotation, 15 - rows, 15 - columns);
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

  /** A row (a, b, c, d) of left multiplication, times the matrix of right multiplication by r. */
  private static void writeRow(
      double[] out,
      int to,
      double a,
      double b,
      double c,
      double d,
      double r0,
      double r1,
      double r2,
      double r3) {
    out[to] = a * r0 + b * r1 + c * r2 + d * r3;
    out[to + 1] = b * r0 - a * r1 - c * r3 + d * r2;
    out[to + 2] = c * r0 - a * r2 + b * r3 - d * r1;
    out[to + 3] = d * r0 - a * r3 - b * r2 + c * r1;
  }

  /**
   * Turns S = X̄Xᵀ - XX̄ᵀ, taken after the gate and laid out as a generator, into the derivative
   * with respect to the generator: the mean of exp(-tA) S exp(tA) over t from 0 to 1.
   */
  public static void adjoint(double[] g, int at, double[] sums, int to) {
    Pure p = Pure.left(sums, to).meanRotation(Pure.left(g, at), -1);
    Pure q = Pure.right(sums, to).meanRotation(Pure.right(g, at), 1);
    sums[to] = -p.y() - q.y();
    sums[to + 1] = -p.z() - q.z();
    sums[to + 2] = q.z() - p.z();
    sums[to + 3] = p.y() - q.y();
    sums[to + 4] = -p.x() - q.x();
    sums[to + 5] = q.x() - p.x();
  }

  public static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(x) / x;
  }

  /** A pure quaternion. */
  private record Pure(double x, double y, double z) {
    static Pure left(double[] g, int at) {
      return new Pure(
          -(g[at + 4] + g[at + 5]) / 2, (g[at + 3] - g[at]) / 2, -(g[at + 1] + g[at + 2]) / 2);
    }

    static Pure right(double[] g, int at) {
      return new Pure(
          (g[at + 5] - g[at + 4]) / 2, -(g[at] + g[at + 3]) / 2, (g[at + 2] - g[at + 1]) / 2);
    }

    double length() {
      return Math.sqrt(x * x + y * y + z * z);
    }

    /** The mean of this vector as it turns about the axis, by up to twice the axis's length. */
    Pure meanRotation(Pure axis, int sense) {
      double angle = axis.length();
      double sinc = sinc(angle);
      double kept = sinc * Math.cos(angle);
      double across = sense * sinc * sinc;
      double along =
          kept == 1 ? 0 : (1 - kept) * (axis.x * x + axis.y * y + axis.z * z) / (angle * angle);
      return new Pure(
          kept * x + along * axis.x + across * (axis.y * z - axis.z * y),
          kept * y + along * axis.y + across * (axis.z * x - axis.x * z),
          kept * z + along * axis.z + across * (axis.x * y - axis.y * x));
    }
  }
}
