package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.simd.Simd;

/** Rows of {@link Scaled} numbers. Rows whose entries all have the level 0 are added with SIMD. */
final class ScaledRows {
  /** Up to this many columns, a vector is mostly padding. */
  private static final int NARROW = 4;

  /** The level of a term that is 0. */
  private static final int NO_LEVEL = Integer.MIN_VALUE / 2;

  private final Simd simd;
  private final int columns;
  private final int width;

  /** Each row's real parts, and then its imaginary parts. */
  private final double[] parts;

  private final int[] levels;

  /** How many entries of each row have another level than 0. */
  private final int[] scaled;

  ScaledRows(Simd simd, int rows, int columns) {
    this.simd = simd;
    this.columns = columns;
    width = Simd.roundUp(columns, Simd.ALIGNMENT);
    parts = new double[Limits.ARRAY_ENTRIES.check(2L * rows * width)];
    levels = new int[rows * width];
    scaled = new int[rows];
  }

  ScaledRows copy() {
    ScaledRows copy = new ScaledRows(simd, scaled.length, columns);
    System.arraycopy(parts, 0, copy.parts, 0, parts.length);
    System.arraycopy(levels, 0, copy.levels, 0, levels.length);
    System.arraycopy(scaled, 0, copy.scaled, 0, scaled.length);
    return copy;
  }

  Scaled get(int row, int column) {
    int at = 2 * row * width + column;
    return Scaled.of(parts[at], parts[at + width], levels[row * width + column]);
  }

  boolean isZero(int row, int column) {
    int at = 2 * row * width + column;
    return parts[at] == 0 && parts[at + width] == 0;
  }

  private void put(int row, int column, double re, double im, int level) {
    parts[2 * row * width + column] = re;
    parts[(2 * row + 1) * width + column] = im;
    int before = levels[row * width + column];
    if (level != before) {
      scaled[row] += (before == 0 ? 1 : 0) - (level == 0 ? 1 : 0);
      levels[row * width + column] = level;
    }
  }

  void set(int row, int column, Scaled value) {
    put(row, column, value.re(), value.im(), value.level());
  }

  /** Sets an entry of a skew matrix and its mirror image. */
  void setSkew(int row, int column, Scaled value) {
    put(row, column, value.re(), value.im(), value.level());
    put(column, row, -value.re(), -value.im(), value.level());
  }

  void clear(int row) {
    Arrays.fill(parts, 2 * row * width, 2 * (row + 1) * width, 0);
    if (scaled[row] > 0) {
      Arrays.fill(levels, row * width, (row + 1) * width, 0);
      scaled[row] = 0;
    }
  }

  /** Clears a row of a skew matrix and its column. */
  void clearSkew(int row) {
    clear(row);
    mirror(row);
  }

  private void putOrdinary(int row, int column, double re, double im, int level) {
    double size = Math.abs(re) + Math.abs(im);
    if (Scaled.isOrdinary(size)) {
      put(row, column, re, im, size == 0 ? 0 : level);
    } else {
      set(row, column, Scaled.of(re, im, level));
    }
  }

  /** Takes a row of another matrix, less its entries in two columns. */
  void load(int row, ScaledRows source, int from, int first, int second) {
    for (int column = 0, at = 2 * from * width; column < columns; column++, at++) {
      putOrdinary(
          row,
          column,
          source.parts[at],
          source.parts[at + width],
          source.levels[from * width + column]);
    }
    put(row, first, 0, 0, 0);
    put(row, second, 0, 0, 0);
  }

  /** Sets the column of a skew matrix from its row. */
  void mirror(int row) {
    for (int column = 0, at = 2 * row * width; column < columns; column++, at++) {
      put(
          /* row= */ column,
          /* column= */ row,
          -parts[at],
          -parts[at + width],
          levels[row * width + column]);
    }
  }

  /**
   * Adds a x + b y to a row, for two rows x and y that were loaded.
   *
   * @return whether a part of some entry reaches {@link Simd#LARGE}
   */
  boolean add(int row, Scaled a, Scaled b, ScaledRows source, int x, int y) {
    return add(row, a.re(), a.im(), a.level(), b.re(), b.im(), b.level(), source, x, y);
  }

  /** The same for factors that are products of up to two ordinary numbers. */
  boolean add(
      int row,
      double aRe,
      double aIm,
      int aLevel,
      double bRe,
      double bIm,
      int bLevel,
      ScaledRows source,
      int x,
      int y) {
    if (columns > NARROW
        && (aLevel | bLevel | scaled[row] | source.scaled[x] | source.scaled[y]) == 0) {
      return simd.addComplexPair(
          parts,
          2 * row * width,
          width,
          source.parts,
          2 * x * width,
          aRe,
          aIm,
          2 * y * width,
          bRe,
          bIm);
    }
    double[] p = source.parts;
    boolean large = false;
    for (int column = 0, at = 2 * row * width, i = 2 * x * width, j = 2 * y * width;
        column < columns;
        column++, at++, i++, j++) {
      double xRe = aRe * p[i] - aIm * p[i + width];
      double xIm = aRe * p[i + width] + aIm * p[i];
      double yRe = bRe * p[j] - bIm * p[j + width];
      double yIm = bRe * p[j + width] + bIm * p[j];
      int ofX = xRe == 0 && xIm == 0 ? NO_LEVEL : aLevel + source.levels[x * width + column];
      int ofY = yRe == 0 && yIm == 0 ? NO_LEVEL : bLevel + source.levels[y * width + column];
      if (ofX != NO_LEVEL || ofY != NO_LEVEL) {
        int own = isZero(row, column) ? NO_LEVEL : levels[row * width + column];
        int top = Math.max(own, Math.max(ofX, ofY));
        double re =
            Scaled.raised(top - own) * parts[at]
                + Scaled.raised(top - ofX) * xRe
                + Scaled.raised(top - ofY) * yRe;
        double im =
            Scaled.raised(top - own) * parts[at + width]
                + Scaled.raised(top - ofX) * xIm
                + Scaled.raised(top - ofY) * yIm;
        putOrdinary(row, column, re, im, top);
      }
      large |=
          levels[row * width + column] > 0
              || (levels[row * width + column] == 0
                  && (Math.abs(parts[at]) >= Simd.LARGE
                      || Math.abs(parts[at + width]) >= Simd.LARGE));
    }
    return large;
  }

  /** Z ← Z - κ (u vᵀ - v uᵀ) for the two rows of a pair; it notes which rows are large. */
  void updateSkew(double re, double im, int level, ScaledRows pair, boolean[] large) {
    double[] p = pair.parts;
    for (int k = 0; k < columns; k++) {
      if (!pair.isZero(0, k) || !pair.isZero(1, k)) {
        int v = k + 2 * width;
        large[k] =
            add(
                k,
                re * p[v] - im * p[v + width],
                re * p[v + width] + im * p[v],
                level + pair.levels[width + k],
                im * p[k + width] - re * p[k],
                -re * p[k + width] - im * p[k],
                level + pair.levels[k],
                pair,
                0,
                1);
        put(k, k, 0, 0, 0);
      }
    }
  }

  /** The sum of the products of two rows' entries. */
  Scaled dot(int row, ScaledRows other, int otherRow) {
    if ((scaled[row] | other.scaled[otherRow]) == 0) {
      double re = 0;
      double im = 0;
      for (int column = 0, at = 2 * row * width, to = 2 * otherRow * width;
          column < columns;
          column++, at++, to++) {
        re += parts[at] * other.parts[to] - parts[at + width] * other.parts[to + width];
        im += parts[at] * other.parts[to + width] + parts[at + width] * other.parts[to];
      }
      return Scaled.of(re, im, 0);
    }
    Scaled sum = Scaled.ZERO;
    for (int column = 0; column < columns; column++) {
      sum = sum.plus(get(row, column).times(other.get(otherRow, column)));
    }
    return sum;
  }

  /** The column of a row's largest entry. */
  int largest(int row) {
    int best = 0;
    double most = 0;
    for (int column = 0, at = 2 * row * width;
        scaled[row] == 0 && column < columns;
        column++, at++) {
      double square = parts[at] * parts[at] + parts[at + width] * parts[at + width];
      best = square > most ? column : best;
      most = square > most ? square : most;
    }
    for (int column = 1; most == 0 && column < columns; column++) {
      best = get(row, column).isLargerThan(get(row, best)) ? column : best;
    }
    return best;
  }
}
