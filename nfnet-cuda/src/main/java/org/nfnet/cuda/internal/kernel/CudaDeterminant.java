package org.nfnet.cuda.internal.kernel;

import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasOperation;
import jcuda.jcusolver.JCusolverDn;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.cuda.internal.driver.Status;
import org.nfnet.kernel.DeterminantKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;
import org.nfnet.kernel.SensitivityKernel;

/**
 * Overlap matrices and their LU. The libraries read our rows as columns, which changes no
 * determinant, and an inverse comes back transposed again.
 */
record CudaDeterminant(Device device) implements DeterminantKernel {
  /** cuSOLVER takes one matrix at a time, which pays only for a few that are large. */
  private static final int LARGEST_BATCHED = 128;

  private static final int MOST_ONE_BY_ONE = 16;

  /** The batched LU of cuBLAS is made for small matrices, so larger ones need a larger batch. */
  private static final int ROWS_FOR_ONE_MORE = 32;

  @Override
  public Matrices overlaps(Matrices columns, Selection selection, boolean paired) {
    int size = selection.size() / 2;
    return device.call(
        call -> {
          Matrices u = call.result(selection.count(), size, 2 * size);
          call.launch(
              "determinant.cu:overlaps",
              Grid.over(DeviceMatrices.entries(u) / 2),
              columns,
              columns.rows(),
              columns.columns(),
              call.upload(selection.sources()),
              call.upload(selection.indices()),
              selection.count(),
              size,
              paired ? 1 : 0,
              u);
          return u;
        });
  }

  @Override
  public void adjoint(
      Matrices inverses,
      double[] weights,
      Selection selection,
      boolean paired,
      Matrices columnAdjoints) {
    device.run(
        call ->
            call.launch(
                "determinant.cu:overlaps_adjoint",
                Grid.over(DeviceMatrices.entries(inverses) / 2),
                columnAdjoints,
                columnAdjoints.rows(),
                columnAdjoints.columns(),
                call.upload(selection.sources()),
                call.upload(selection.indices()),
                selection.count(),
                inverses.rows(),
                paired ? 1 : 0,
                inverses,
                call.upload(weights)));
  }

  @Override
  public double[] determinants(Matrices overlaps) {
    return device.call(call -> call.download(factorise(call, overlaps, Buffer.NONE, 2)));
  }

  /** See {@link SensitivityKernel#determinants}. */
  double[] determinants(Matrices u, double[] probe) {
    return device.call(
        call -> {
          Buffer results = factorise(call, u, Buffer.NONE, 3);
          call.launch(
              "determinant.cu:solution_lengths",
              Grid.ofTeams(u.count(), u.rows()),
              u,
              u.rows(),
              call.upload(probe),
              call.doubles((long) u.count() * probe.length),
              results);
          return call.download(results);
        });
  }

  @Override
  public double[] invert(Matrices overlaps) {
    return device.call(
        call -> {
          Buffer inverses = call.doubles(DeviceMatrices.entries(overlaps));
          Buffer results = factorise(call, overlaps, inverses, 2);
          call.copy(inverses, DeviceMatrices.buffer(overlaps));
          return call.download(results);
        });
  }

  /**
   * A positive info only marks a zero pivot, which the determinant shows too; it is not fetched.
   */
  private static Buffer factorise(Call call, Matrices u, Buffer inverses, int resultSize) {
    Buffer pivots = call.ints((long) u.count() * u.rows());
    if (u.rows() <= LARGEST_BATCHED
        || u.count() > Math.max(MOST_ONE_BY_ONE, u.rows() / ROWS_FOR_ONE_MORE)) {
      together(call, u, pivots, inverses);
    } else {
      oneByOne(call, u, pivots, inverses);
    }
    Buffer results = call.doubles((long) resultSize * u.count());
    call.launch(
        "determinant.cu:log_determinants",
        Grid.ofTeams(u.count(), u.rows()),
        u,
        pivots,
        u.rows(),
        results,
        resultSize);
    return results;
  }

  private static void together(Call call, Matrices u, Buffer pivots, Buffer inverses) {
    int size = u.rows();
    Buffer info = call.ints(u.count());
    Buffer factors = pointers(call, DeviceMatrices.buffer(u), u);
    Status.blas(
        "cublasZgetrfBatched",
        JCublas2.cublasZgetrfBatched(
            call.blas(),
            size,
            factors.pointer(),
            size,
            pivots.pointer(),
            info.pointer(),
            u.count()));
    if (inverses.bytes() > 0) {
      Status.blas(
          "cublasZgetriBatched",
          JCublas2.cublasZgetriBatched(
              call.blas(),
              size,
              factors.pointer(),
              size,
              pivots.pointer(),
              pointers(call, inverses, u).pointer(),
              size,
              info.pointer(),
              u.count()));
    }
  }

  private static Buffer pointers(Call call, Buffer matrices, Matrices shape) {
    Buffer pointers = call.bytes((long) Long.BYTES * shape.count());
    call.launch(
        "determinant.cu:matrix_pointers",
        Grid.over(shape.count()),
        matrices,
        shape.count(),
        shape.rows(),
        pointers);
    return pointers;
  }

  private static void oneByOne(Call call, Matrices u, Buffer pivots, Buffer inverses) {
    int size = u.rows();
    int[] workSize = new int[1];
    Status.solver(
        "cusolverDnZgetrf_bufferSize",
        JCusolverDn.cusolverDnZgetrf_bufferSize(
            call.solver(), size, size, DeviceMatrices.buffer(u).pointer(), size, workSize));
    Buffer work = call.doubles(2L * Math.max(1, workSize[0]));
    Buffer info = call.ints(1);
    if (inverses.bytes() > 0) {
      call.launch(
          "determinant.cu:identities",
          Grid.over(DeviceMatrices.entries(u)),
          inverses,
          u.count(),
          size);
    }
    for (int matrix = 0; matrix < u.count(); matrix++) {
      long start = 2L * matrix * size * size;
      Buffer factors = DeviceMatrices.buffer(u).fromDouble(start);
      Buffer own = pivots.fromInt((long) matrix * size);
      Status.solver(
          "cusolverDnZgetrf",
          JCusolverDn.cusolverDnZgetrf(
              call.solver(),
              size,
              size,
              factors.pointer(),
              size,
              work.pointer(),
              own.pointer(),
              info.pointer()));
      if (inverses.bytes() > 0) {
        Status.solver(
            "cusolverDnZgetrs",
            JCusolverDn.cusolverDnZgetrs(
                call.solver(),
                cublasOperation.CUBLAS_OP_N,
                size,
                size,
                factors.pointer(),
                size,
                own.pointer(),
                inverses.fromDouble(start).pointer(),
                size,
                info.pointer()));
      }
    }
  }
}
