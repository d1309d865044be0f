package org.nfnet.internal.job;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/** A matrix on the host, row by row, whose products run on the back end. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Rows(int count, int length, double[] entries) {
  public static Rows zeros(int count, int length) {
    return new Rows(count, length, new double[Limits.ARRAY_ENTRIES.check((long) count * length)]);
  }

  public Matrices upload(Job job, Scope scope) {
    return scope.own(job.kernels().storage().upload(1, count, length, entries));
  }

  public static Rows download(Job job, Matrices matrix) {
    return new Rows(matrix.rows(), matrix.columns(), job.kernels().storage().download(matrix));
  }

  public Rows times(Job job, Rows other, DenseKernel.Transpose transpose) {
    if (entries.length == 0 || other.entries.length == 0) {
      return zeros(
          transpose == DenseKernel.Transpose.LEFT ? length : count,
          transpose == DenseKernel.Transpose.RIGHT ? other.count : other.length);
    }
    try (Scope scope = new Scope(job)) {
      return download(
          job, scope.product(1, upload(job, scope), other.upload(job, scope), transpose));
    }
  }

  /** W A Wᵀ for these rows W. */
  public Rows project(Job job, Rows a) {
    return times(job, a, DenseKernel.Transpose.NEITHER)
        .times(job, this, DenseKernel.Transpose.RIGHT);
  }

  public Rows take(int[] rows) {
    Rows taken = zeros(rows.length, length);
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(entries, rows[i] * length, taken.entries, i * length, length);
    }
    return taken;
  }

  /** Some matrices of one width, each below the one before. */
  public static Rows stack(Rows... parts) {
    Rows all = zeros(Arrays.stream(parts).mapToInt(Rows::count).sum(), parts[0].length);
    DoubleBuffer entries = DoubleBuffer.wrap(all.entries);
    Arrays.stream(parts).forEachOrdered(part -> entries.put(part.entries));
    return all;
  }

  public double at(int row, int column) {
    return entries[row * length + column];
  }

  public void add(int row, int column, double value) {
    entries[row * length + column] += value;
  }

  /** The scalar product of one of these rows and one of another matrix. */
  public double dot(int row, Rows other, int otherRow) {
    double sum = 0;
    for (int k = 0, own = row * length, theirs = otherRow * length; k < length; k++) {
      sum += entries[own + k] * other.entries[theirs + k];
    }
    return sum;
  }

  /** Adds a multiple of a row of another matrix to one of these. */
  public void addRow(int row, double factor, Rows other, int otherRow) {
    for (int k = 0, own = row * length, theirs = otherRow * length; k < length; k++) {
      entries[own + k] += factor * other.entries[theirs + k];
    }
  }

  /** Some rows of a square matrix, and the same columns. */
  public Rows block(int[] indices) {
    Rows block = zeros(indices.length, indices.length);
    for (int i = 0; i < indices.length; i++) {
      for (int j = 0; j < indices.length; j++) {
        block.entries[i * indices.length + j] = at(indices[i], indices[j]);
      }
    }
    return block;
  }

  /** So many neighbouring rows. */
  public Rows slice(int first, int rows) {
    return new Rows(
        rows, length, Arrays.copyOfRange(entries, first * length, (first + rows) * length));
  }

  public static Rows identity(int size) {
    Rows identity = zeros(size, size);
    for (int k = 0; k < size; k++) {
      identity.add(k, k, 1);
    }
    return identity;
  }

  /** A multiple of this. */
  public Rows scaled(double factor) {
    return zeros(count, length).plus(factor, this);
  }

  /** This plus a multiple of another. */
  public Rows plus(double factor, Rows other) {
    Rows sum = zeros(count, length);
    Arrays.setAll(sum.entries, i -> entries[i] + factor * other.entries[i]);
    return sum;
  }

  /** Overwrites the first rows. */
  public void put(Rows first) {
    System.arraycopy(first.entries, 0, entries, 0, first.entries.length);
  }

  public Rows transposed() {
    Rows turned = zeros(length, count);
    Arrays.setAll(turned.entries, i -> entries[i % count * length + i / count]);
    return turned;
  }

  /** Makes a square matrix exactly skew. */
  public Rows skew() {
    Rows skew = zeros(count, count);
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < count; column++) {
        skew.entries[row * count + column] = (at(row, column) - at(column, row)) / 2;
      }
    }
    return skew;
  }

  /** The skew matrix that has this one's entries above the diagonal. */
  public Rows skewFromUpper() {
    Rows skew = zeros(count, count);
    for (int row = 0; row < count; row++) {
      for (int column = row + 1; column < count; column++) {
        skew.add(row, column, at(row, column));
        skew.add(column, row, -at(row, column));
      }
    }
    return skew;
  }

  public double[][] toTable() {
    return IntStream.range(0, count)
        .mapToObj(row -> Arrays.copyOfRange(entries, row * length, (row + 1) * length))
        .toArray(double[][]::new);
  }
}
