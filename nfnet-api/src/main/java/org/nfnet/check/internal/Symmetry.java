package org.nfnet.check.internal;

import java.util.Locale;

/** Checks that a caller's matrix is square, finite and, up to rounding, of this symmetry. */
public enum Symmetry {
  SYMMETRIC(1),
  SKEW(-1);

  /** How far mirrored entries may differ, as a share of the largest entry. */
  public static final double TOLERANCE = 1e-10;

  private final int sign;

  Symmetry(int sign) {
    this.sign = sign;
  }

  /**
   * Whether a Hermitian operator may have this flaw from rounding alone: in the last digit that is
   * usually printed of entries of some size, or in double precision beside its largest entry.
   */
  public static boolean isRounding(double flaw, double size, double largest) {
    return Math.abs(flaw) <= 1e-6 * size + TOLERANCE * largest;
  }

  /** Returns the largest absolute entry, or throws an exception that names the first at fault. */
  public double check(String name, double[][] matrix) {
    return check(name, matrix, 0);
  }

  /** The same for a matrix that is part of something whose entries have this size. */
  public double check(String name, double[][] matrix, double scale) {
    double largest = largestEntry(name, matrix);
    double slack = TOLERANCE * Math.max(scale, largest);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = i; j < matrix.length; j++) {
        if (i == j && Math.abs(matrix[i][i] - sign * matrix[i][i]) > slack) {
          throw new IllegalArgumentException(
              name
                  + " is not skew: entry ("
                  + i
                  + ", "
                  + i
                  + ") is "
                  + matrix[i][i]
                  + ". Make the diagonal 0.");
        }
        if (Math.abs(matrix[i][j] - sign * matrix[j][i]) > slack) {
          throw new IllegalArgumentException(
              String.format(
                  Locale.ROOT,
                  "%s is not %s: entry (%d, %d) is %s and entry (%d, %d) is %s. Make them %s.",
                  name,
                  name().toLowerCase(Locale.ROOT),
                  i,
                  j,
                  matrix[i][j],
                  j,
                  i,
                  matrix[j][i],
                  sign > 0 ? "equal" : "opposite"));
        }
      }
    }
    return largest;
  }

  /**
   * {@link #check} for a skew matrix of a batch, which lies row by row in an array, with one part
   * to an entry or two.
   */
  public static double checkSkew(int number, double[] entries, int start, int size, int parts) {
    // The bits of numbers with no sign compare as they do, with NaN above all; that needs no
    // branch.
    long largest = 0;
    long mismatch = 0;
    for (int i = 0; i < size * parts; i++) {
      int mirror = start + i / parts * size * parts + i % parts + i / parts * parts;
      for (int at = mirror, end = start + (i / parts + 1) * size * parts;
          at < end;
          at += parts, mirror += size * parts) {
        largest = Math.max(largest, Double.doubleToRawLongBits(entries[at]) & Long.MAX_VALUE);
        mismatch =
            Math.max(
                mismatch,
                Double.doubleToRawLongBits(entries[at] + entries[mirror]) & Long.MAX_VALUE);
      }
    }
    double scale = Double.longBitsToDouble(largest);
    for (int part = 0;
        part < parts
            && !(Double.longBitsToDouble(mismatch) <= TOLERANCE * scale && Double.isFinite(scale));
        part++) {
      double[][] matrix = new double[size][size];
      for (int i = 0; i < size * size; i++) {
        matrix[i / size][i % size] = entries[start + i * parts + part];
      }
      SKEW.check(
          (parts == 1
                  ? "Matrix "
                  : part == 0 ? "The real part of matrix " : "The imaginary part of matrix ")
              + number,
          matrix,
          Double.isFinite(scale) ? scale : 0);
    }
    return scale;
  }

  /** The same for a Hermitian matrix. */
  public static void checkHermitian(double[][] real, double[][] imaginary) {
    SKEW.check(
        "The imaginary part",
        imaginary,
        SYMMETRIC.check("The real part", real, largestEntry("The imaginary part", imaginary)));
    requireOneSize(real, imaginary);
  }

  /** Checks that the two parts of a complex matrix are square, finite and of one size. */
  public static void checkParts(double[][] real, double[][] imaginary) {
    largestEntry("The real part", real);
    largestEntry("The imaginary part", imaginary);
    requireOneSize(real, imaginary);
  }

  private static void requireOneSize(double[][] real, double[][] imaginary) {
    if (real.length != imaginary.length) {
      throw new IllegalArgumentException(
          "The real part has "
              + real.length
              + " rows and the imaginary part "
              + imaginary.length
              + ". Give both one row for each mode.");
    }
  }

  /** The largest absolute entry of a matrix that is square and finite. */
  public static double largestEntry(String name, double[][] matrix) {
    double largest = 0;
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i].length != matrix.length) {
        throw new IllegalArgumentException(
            name
                + " has "
                + matrix.length
                + " rows, but row "
                + i
                + " has "
                + matrix[i].length
                + " entries. Give a square matrix.");
      }
      for (int j = 0; j < matrix.length; j++) {
        if (!Double.isFinite(matrix[i][j])) {
          throw new IllegalArgumentException(
              name + " has " + matrix[i][j] + " at (" + i + ", " + j + "). Use finite numbers.");
        }
        largest = Math.abs(matrix[i][j]) > largest ? Math.abs(matrix[i][j]) : largest;
      }
    }
    return largest;
  }
}
