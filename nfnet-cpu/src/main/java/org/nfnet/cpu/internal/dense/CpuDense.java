package org.nfnet.cpu.internal.dense;

import static org.nfnet.cpu.internal.runtime.HeapMatrices.data;
import static org.nfnet.cpu.internal.runtime.HeapMatrices.offset;

import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;

/** Products and eigenvectors, sent to native code only where that pays. */
public final class CpuDense implements DenseKernel {
  /** A product of fewer flops takes Java a few milliseconds, far less than loading ND4J. */
  private static final double SMALL_PRODUCT = 5e7;

  /** Skipping zeros beats a dense product where at most one entry in this many is not 0. */
  private static final int SPARSE = 16;

  private static final int LARGEST_JACOBI = 64;

  private final Storage storage;
  private final Workers workers;
  private final Simd simd;
  private final NativeAlgebra algebra;

  public CpuDense(Storage storage, Workers workers, Simd simd, NativeAlgebra algebra) {
    this.storage = storage;
    this.workers = workers;
    this.simd = simd;
    this.algebra = algebra;
  }

  @Override
  public void addProduct(double factor, Matrices a, Matrices b, Transpose transpose, Matrices sum) {
    if (2.0 * a.rows() * a.columns() * sum.columns() > SMALL_PRODUCT
        && !isSparse(data(a))
        && algebra.isAvailable()) {
      for (int matrix = 0; matrix < sum.count(); matrix++) {
        algebra.addProduct(factor, a, b, transpose, sum, matrix);
      }
    } else if (transpose == Transpose.RIGHT) {
      try (Matrices turned = transposed(b)) {
        addRows(factor, a, false, turned, sum);
      }
    } else {
      addRows(factor, a, transpose == Transpose.LEFT, b, sum);
    }
  }

  private static boolean isSparse(double[] entries) {
    int allowed = entries.length / SPARSE;
    for (int i = 0; i < entries.length && allowed >= 0; i++) {
      allowed -= entries[i] == 0 ? 0 : 1;
    }
    return allowed >= 0;
  }

  /** Each row of the sum gains a combination of the rows of B. */
  private void addRows(double factor, Matrices a, boolean aTransposed, Matrices b, Matrices sum) {
    int depth = b.rows();
    int step = aTransposed ? a.columns() : 1;
    workers.forEachWithScratch(
        sum.count() * sum.rows(),
        2.0 * depth * sum.columns(),
        () -> {
          int[] offsets = new int[depth];
          double[] weights = new double[depth];
          return task -> {
            int matrix = task / sum.rows();
            int row = task % sum.rows();
            int start = aTransposed ? offset(a, matrix, 0) + row : offset(a, matrix, row);
            int terms = 0;
            for (int t = 0; t < depth; t++) {
              double weight = data(a)[start + t * step];
              if (weight != 0) {
                offsets[terms] = offset(b, matrix, t);
                weights[terms++] = factor * weight;
              }
            }
            simd.combine(
                data(sum),
                offset(sum, matrix, row),
                sum.columns(),
                data(b),
                offsets,
                weights,
                terms);
          };
        });
  }

  private Matrices transposed(Matrices matrices) {
    Matrices result = storage.zeros(matrices.count(), matrices.columns(), matrices.rows());
    for (int matrix = 0; matrix < matrices.count(); matrix++) {
      for (int row = 0; row < matrices.rows(); row++) {
        for (int column = 0; column < matrices.columns(); column++) {
          data(result)[offset(result, matrix, column) + row] =
              data(matrices)[offset(matrices, matrix, row) + column];
        }
      }
    }
    return result;
  }

  @Override
  public void eigenvectors(Matrices symmetric) {
    int size = symmetric.rows();
    if (size <= LARGEST_JACOBI || !algebra.isAvailable()) {
      workers.forEach(
          symmetric.count(),
          Jacobi.flops(size),
          matrix -> Jacobi.eigenvectors(data(symmetric), offset(symmetric, matrix, 0), size));
    } else {
      for (int matrix = 0; matrix < symmetric.count(); matrix++) {
        algebra.eigenvectors(data(symmetric), offset(symmetric, matrix, 0), size);
      }
    }
  }
}
