package org.nfnet.cpu.internal.dense;

import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.openblas.global.openblas;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/** Large products on ND4J. This is the only class that loads it. */
final class Nd4jProducts {

  private Nd4jProducts() {}

  /** Our rows are ND4J's columns, so the product runs as Cᵀ += factor · Bᵀ Aᵀ. */
  static void add(
      DoublePointer[] blocks,
      double factor,
      Matrices a,
      Matrices b,
      DenseKernel.Transpose transpose,
      Matrices sum) {
    Nd4j.gemm(
        view(b, blocks[1]),
        view(a, blocks[0]),
        view(sum, blocks[2]),
        transpose == DenseKernel.Transpose.RIGHT,
        transpose == DenseKernel.Transpose.LEFT,
        factor,
        1);
  }

  private static INDArray view(Matrices matrices, DoublePointer block) {
    long[] shape = {matrices.columns(), matrices.rows()};
    long[] strides = {1, matrices.columns()};
    return Nd4j.create(
        Nd4j.createBuffer(block, (long) matrices.rows() * matrices.columns(), DataType.DOUBLE),
        shape,
        strides,
        0,
        'f',
        DataType.DOUBLE);
  }

  /** ND4J sets OpenBLAS's thread count as it starts. */
  static void start() {
    int threads = openblas.blas_get_num_threads();
    try {
      Nd4j.getBlasWrapper().level3();
    } finally {
      openblas.blas_set_num_threads(threads);
    }
  }
}
