package org.nfnet.measure;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.check.internal.Symmetry;

/**
 * A square complex matrix with a row for each mode. It is immutable, and keeps only the entries
 * that are not 0.
 */
public final class ComplexMatrix {
  /** For each row, the columns of its entries, rising. */
  private final int[][] columns;

  /** For each row, the real and then the imaginary part of each entry. */
  private final double[][] parts;

  /** Receives the entries of a matrix. */
  public interface Visitor {
    /** Takes one entry. */
    void visit(int row, int column, double real, double imaginary);
  }

  private ComplexMatrix(int size) {
    columns = new int[Checks.qubitCount(size)][];
    parts = new double[size][];
  }

  /** The matrix real + i · imaginary. */
  public static ComplexMatrix of(double[][] real, double[][] imaginary) {
    Symmetry.checkParts(real, imaginary);
    ComplexMatrix matrix = new ComplexMatrix(real.length);
    int[] all = IntStream.range(0, real.length).toArray();
    IntStream.range(0, real.length)
        .forEach(row -> matrix.setRow(row, all, real[row], imaginary[row]));
    return matrix;
  }

  /**
   * The matrix of this size whose entry (rows[k], columns[k]) is real[k] + i · imaginary[k].
   * Entries at one place add.
   */
  public static ComplexMatrix sparse(
      int size, int[] rows, int[] columns, double[] real, double[] imaginary) {
    if (IntStream.of(columns.length, real.length, imaginary.length)
        .anyMatch(length -> length != rows.length)) {
      throw new IllegalArgumentException(
          "The four lists of a sparse matrix differ in length. Give each one number for each"
              + " entry.");
    }
    ComplexMatrix matrix = new ComplexMatrix(size);
    long[] order = new long[rows.length];
    for (int k = 0; k < order.length; k++) {
      Checks.qubit(rows[k], size);
      Checks.qubit(columns[k], size);
      if (!Double.isFinite(real[k] + imaginary[k])) {
        throw new IllegalArgumentException(
            "The matrix has "
                + (real[k] + imaginary[k])
                + " at ("
                + rows[k]
                + ", "
                + columns[k]
                + "). Use finite numbers.");
      }
      order[k] = (long) rows[k] << Integer.SIZE | k;
    }
    Arrays.sort(order);
    double[] re = new double[size];
    double[] im = new double[size];
    for (int row = 0, from = 0, to = 0; row < size; row++, from = to) {
      for (; to < order.length && rows[(int) order[to]] == row; to++) {
        re[columns[(int) order[to]]] += real[(int) order[to]];
        im[columns[(int) order[to]]] += imaginary[(int) order[to]];
      }
      int[] used =
          Arrays.stream(order, from, to)
              .mapToInt(key -> columns[(int) key])
              .sorted()
              .distinct()
              .toArray();
      matrix.setRow(row, used, re, im);
      Arrays.stream(used).forEach(column -> re[column] = im[column] = 0);
    }
    return matrix;
  }

  private void setRow(int row, int[] used, double[] real, double[] imaginary) {
    int count = used.length;
    int[] kept = new int[count];
    double[] values = new double[2 * count];
    int length = 0;
    for (int column : used) {
      if (real[column] != 0 || imaginary[column] != 0) {
        values[2 * length] = real[column];
        values[2 * length + 1] = imaginary[column];
        kept[length++] = column;
      }
    }
    columns[row] = length == count ? used : Arrays.copyOf(kept, length);
    parts[row] = length == count ? values : Arrays.copyOf(values, 2 * length);
  }

  /** The number of rows. */
  public int size() {
    return columns.length;
  }

  /** The real part of one entry. */
  public double real(int row, int column) {
    return part(row, column, 0);
  }

  /** All real parts. */
  public double[][] real() {
    return table(0);
  }

  /** The imaginary part of one entry. */
  public double imaginary(int row, int column) {
    return part(row, column, 1);
  }

  /** All imaginary parts. */
  public double[][] imaginary() {
    return table(1);
  }

  /** Visits the entries that are not 0, row by row. */
  public void forEach(Visitor visitor) {
    for (int row = 0; row < size(); row++) {
      for (int k = 0; k < columns[row].length; k++) {
        visitor.visit(row, columns[row][k], parts[row][2 * k], parts[row][2 * k + 1]);
      }
    }
  }

  private double part(int row, int column, int part) {
    Checks.qubit(row, size());
    Checks.qubit(column, size());
    int place = columns[row].length == size() ? column : Arrays.binarySearch(columns[row], column);
    return place < 0 ? 0 : parts[row][2 * place + part];
  }

  private double[][] table(int part) {
    Memory.requireHeap("A matrix of " + size() + " rows", (double) Double.BYTES * size() * size());
    double[][] table = new double[size()][size()];
    forEach((row, column, real, imaginary) -> table[row][column] = part == 0 ? real : imaginary);
    return table;
  }

  @Override
  public String toString() {
    return "Complex matrix of " + size() + " rows";
  }
}
