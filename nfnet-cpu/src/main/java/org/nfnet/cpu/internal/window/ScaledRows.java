package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.simd.Simd;

/** Rows of {@link Scaled} numbers. Rows whose entries all have the level 0 are added with SIMD. */
final class ScaledRows {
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

  int columns() {
    return columns;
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
    for (int column = 0; column < columns; column++) {
      put(column, row, 0, 0, 0);
    }
  }

  /** Whether a row holds plain numbers that need no rescaling. */
  private boolean isOrdinary(int row) {
    boolean ordinary = scaled[row] == 0;
    for (int at = 2 * row * width, end = at + columns; ordinary && at < end; at++) {
      ordinary = Scaled.isOrdinary(Math.abs(parts[at]) + Math.abs(parts[at + width]));
    }
    return ordinary;
  }

  /** Takes a row of another matrix, less its entries in two columns. */
  void load(int row, ScaledRows source, int from, int first, int second) {
    if (scaled[row] == 0 && source.isOrdinary(from)) {
      System.arraycopy(source.parts, 2 * from * width, parts, 2 * row * width, 2 * width);
    } else {
      for (int column = 0; column < columns; column++) {
        set(row, column, source.get(from, column));
      }
    }
    put(row, first, 0, 0, 0);
    put(row, second, 0, 0, 0);
  }

  /** Sets a row of a skew matrix, and its column, to a row of another matrix. */
  void storeSkew(int row, ScaledRows source, int from) {
    if (scaled[row] == 0 && source.isOrdinary(from)) {
      System.arraycopy(source.parts, 2 * from * width, parts, 2 * row * width, 2 * width);
      for (int column = 0, at = 2 * from * width; column < columns; column++, at++) {
        put(column, row, -source.parts[at], -source.parts[at + width], 0);
      }
      return;
    }
    for (int column = 0; column < columns; column++) {
      setSkew(row, column, source.get(from, column));
    }
  }

  /**
   * Adds a x + b y to a row, for two rows x and y that were set entry by entry.
   *
   * @return whether the {@link Scaled#size} of some entry is above {@link Simd#LARGE}
   */
  boolean add(int row, Scaled a, Scaled b, ScaledRows source, int x, int y) {
    if ((a.level() | b.level() | scaled[row] | source.scaled[x] | source.scaled[y]) == 0) {
      return simd.addComplexPair(
          parts,
          2 * row * width,
          width,
          source.parts,
          2 * x * width,
          a.re(),
          a.im(),
          2 * y * width,
          b.re(),
          b.im());
    }
    boolean large = false;
    for (int column = 0; column < columns; column++) {
      Scaled sum =
          get(row, column)
              .plus(a.times(source.get(x, column)))
              .plus(b.times(source.get(y, column)));
      set(row, column, sum);
      large |= sum.size() > Simd.LARGE;
    }
    return large;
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
    for (int column = 1; column < columns; column++) {
      if (get(row, column).isLargerThan(get(row, best))) {
        best = column;
      }
    }
    return best;
  }
}
