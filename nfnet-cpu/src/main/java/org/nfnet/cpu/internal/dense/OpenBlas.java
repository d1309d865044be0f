package org.nfnet.cpu.internal.dense;

import static org.bytedeco.openblas.global.openblas.LAPACKE_dsyevd_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrf_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetri_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zgetrs_work;
import static org.bytedeco.openblas.global.openblas.LAPACKE_zheevd_work;
import static org.bytedeco.openblas.global.openblas.LAPACK_COL_MAJOR;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.IntPointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.global.openblas;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.error.LimitExceededException;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/**
 * LAPACK through the OpenBLAS that ND4J runs on, which has the complex routines that ND4J lacks.
 *
 * <p>LAPACK reads our rows as columns, so it sees each matrix transposed. That changes neither a
 * determinant nor a symmetric matrix, and an inverse comes back transposed again.
 */
final class OpenBlas {
  /** A larger workspace is given back after each call. */
  private static final long MOST_KEPT_ENTRIES = 32L << 20;

  private static final int BLOCK = 64;

  private @Nullable Pointer workspace;
  private long capacity;

  static void load() {
    Loader.load(openblas.class);
    // Natives are linked at their first call, so a JavaCPP that does not fit shows only then.
    Loader.totalProcessors();
    OpenBlas trial = new OpenBlas();
    try {
      trial.eigenvectors(new double[] {1}, 0, 1);
    } finally {
      trial.release();
    }
  }

  /**
   * The binding knows only a count that was set through it. Until then, OpenBLAS goes by the
   * environment and the cores.
   */
  private static int threadCount() {
    int cores = Loader.totalProcessors();
    int known = openblas.blas_get_num_threads();
    return known > 0
        ? known
        : Stream.of(
                "OPENBLAS_NUM_THREADS",
                "OPENBLAS_DEFAULT_NUM_THREADS",
                "GOTO_NUM_THREADS",
                "OMP_NUM_THREADS")
            .map(name -> Objects.requireNonNullElse(System.getenv(name), "").strip())
            .filter(text -> text.matches("[1-9]\\d{0,8}"))
            .mapToInt(text -> Math.min(cores, Integer.parseInt(text)))
            .findFirst()
            .orElse(Math.min(cores, Runtime.getRuntime().availableProcessors()));
  }

  /** Our rows are its columns, so the product runs as Cᵀ += factor · Bᵀ Aᵀ. */
  void addProduct(
      double factor,
      Matrices a,
      Matrices b,
      DenseKernel.Transpose transpose,
      Matrices sum,
      int matrix) {
    List<Matrices> all = List.of(a, b, sum);
    DoublePointer[] blocks = blocks(all.stream().mapToLong(OpenBlas::entries).toArray());
    for (int i = 0; i < blocks.length; i++) {
      blocks[i].put(
          HeapMatrices.data(all.get(i)),
          HeapMatrices.offset(all.get(i), matrix, 0),
          entries(all.get(i)));
    }
    boolean left = transpose == DenseKernel.Transpose.LEFT;
    if (NativeStart.nd4j()) {
      Nd4jProducts.add(blocks, factor, a, b, transpose, sum);
    } else {
      openblas.cblas_dgemm(
          openblas.CblasColMajor,
          transpose == DenseKernel.Transpose.RIGHT ? openblas.CblasTrans : openblas.CblasNoTrans,
          left ? openblas.CblasTrans : openblas.CblasNoTrans,
          sum.columns(),
          sum.rows(),
          left ? a.rows() : a.columns(),
          factor,
          blocks[1],
          b.columns(),
          blocks[0],
          a.columns(),
          1,
          blocks[2],
          sum.columns());
    }
    blocks[2].get(HeapMatrices.data(sum), HeapMatrices.offset(sum, matrix, 0), entries(sum));
  }

  private static int entries(Matrices matrices) {
    return matrices.rows() * matrices.columns();
  }

  /** The number of threads is global to OpenBLAS, so it is set for one call and then put back. */
  void withThreads(int threads, Runnable call) {
    synchronized (OpenBlas.class) {
      int before = threadCount();
      openblas.blas_set_num_threads(threads);
      try {
        call.run();
      } finally {
        openblas.blas_set_num_threads(before);
        if (capacity > MOST_KEPT_ENTRIES) {
          release();
        }
      }
    }
  }

  /**
   * Native blocks of so many doubles each, good until the next call. They come from plain malloc,
   * which JavaCPP's limits, tied to -Xmx, do not count.
   */
  DoublePointer[] blocks(long... sizes) {
    long total = Arrays.stream(sizes).map(size -> size + Simd.ALIGNMENT).sum();
    if (workspace == null || total > capacity) {
      release();
      Pointer allocated = Pointer.malloc(total * Double.BYTES);
      if (allocated == null || allocated.isNull()) {
        throw new LimitExceededException(
            "OpenBLAS needs "
                + ((total * Double.BYTES) >> 20)
                + " MB of native memory, which the system refuses. Ask for less at once.");
      }
      workspace = allocated;
      capacity = total;
    }
    DoublePointer[] blocks = new DoublePointer[sizes.length];
    long address = workspace.address();
    for (int i = 0; i < sizes.length; i++) {
      address = (address + 63) & -64;
      blocks[i] = new Block(address, sizes[i]);
      address += sizes[i] * Double.BYTES;
    }
    return blocks;
  }

  void release() {
    if (workspace != null) {
      Pointer.free(workspace);
      workspace = null;
      capacity = 0;
    }
  }

  void eigenvectors(double[] data, int offset, int size) {
    int workSize = Limits.ARRAY_ENTRIES.check(1 + (6L + BLOCK) * size + 2L * size * size);
    int integerSize = 3 + 5 * size;
    DoublePointer[] blocks = blocks((long) size * size, size, workSize, integerSize);
    blocks[0].put(data, offset, size * size);
    int info =
        LAPACKE_dsyevd_work(
            LAPACK_COL_MAJOR,
            (byte) 'V',
            (byte) 'L',
            size,
            blocks[0],
            size,
            blocks[1],
            blocks[2],
            workSize,
            new IntPointer(blocks[3]),
            integerSize);
    check("dsyevd", info == 0, info);
    blocks[0].get(data, offset, size * size);
  }

  /** With only the workspace that it asks for, zheevd applies its reflections one at a time. */
  void hermitianEigenvectors(double[] hermitian, double[] values) {
    int size = values.length;
    int complexSize = Limits.ARRAY_ENTRIES.check((2L + BLOCK + size) * size + 2 * BLOCK * BLOCK);
    int realSize = Limits.ARRAY_ENTRIES.check(1 + 5L * size + 2L * size * size);
    int integerSize = 3 + 5 * size;
    DoublePointer[] blocks =
        blocks(hermitian.length, size, 2L * complexSize, realSize, integerSize);
    blocks[0].put(hermitian);
    int info =
        LAPACKE_zheevd_work(
            LAPACK_COL_MAJOR,
            (byte) 'V',
            (byte) 'L',
            size,
            blocks[0],
            size,
            blocks[1],
            blocks[2],
            complexSize,
            blocks[3],
            realSize,
            new IntPointer(blocks[4]),
            integerSize);
    check("zheevd", info == 0, info);
    blocks[0].get(hermitian);
    blocks[1].get(values);
  }

  void solve(
      double[] data, int offset, int size, int stride, double[] x, ComplexProduct determinant) {
    DoublePointer[] blocks = blocks(2L * size * size, size, 2L * size);
    if (factorise(data, offset, size, stride, blocks, determinant)) {
      blocks[2].put(x, x.length - 2 * size, 2 * size);
      int info =
          LAPACKE_zgetrs_work(
              LAPACK_COL_MAJOR,
              (byte) 'T',
              size,
              1,
              blocks[0],
              size,
              new IntPointer(blocks[1]),
              blocks[2],
              size);
      check("zgetrs", info == 0, info);
      blocks[2].get(x, x.length - 2 * size, 2 * size);
    }
  }

  void invert(double[] data, int offset, int size, ComplexProduct determinant) {
    DoublePointer[] blocks = blocks(2L * size * size, size, 2L * BLOCK * size);
    if (factorise(data, offset, size, 2 * size, blocks, determinant)) {
      int info =
          LAPACKE_zgetri_work(
              LAPACK_COL_MAJOR,
              size,
              blocks[0],
              size,
              new IntPointer(blocks[1]),
              blocks[2],
              BLOCK * size);
      check("zgetri", info == 0, info);
      blocks[0].get(data, offset, 2 * size * size);
    }
  }

  /** Leaves LU and its pivots in the first two blocks, and returns whether no pivot is 0. */
  private static boolean factorise(
      double[] data,
      int offset,
      int size,
      int stride,
      DoublePointer[] blocks,
      ComplexProduct determinant) {
    DoublePointer matrix = blocks[0];
    IntPointer pivots = new IntPointer(blocks[1]);
    for (int row = 0; row < size; row++) {
      matrix.position(2L * row * size).put(data, offset + row * stride, 2 * size);
    }
    int info = LAPACKE_zgetrf_work(LAPACK_COL_MAJOR, size, size, matrix.position(0), size, pivots);
    check("zgetrf", info >= 0, info);
    for (int k = 0; k < size; k++) {
      long diagonal = 2L * k * (size + 1);
      determinant.multiply(matrix.get(diagonal), matrix.get(diagonal + 1), pivots.get(k) != k + 1);
    }
    return info == 0;
  }

  private static void check(String routine, boolean succeeded, int info) {
    if (!succeeded) {
      throw new IllegalStateException(routine + " returned info = " + info);
    }
  }

  /** A view of part of the workspace. */
  private static final class Block extends DoublePointer {
    Block(long start, long size) {
      address = start;
      limit = size;
      capacity = size;
    }
  }
}
