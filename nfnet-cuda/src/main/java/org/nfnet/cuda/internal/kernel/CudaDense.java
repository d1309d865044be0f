package org.nfnet.cuda.internal.kernel;

import static jcuda.jcublas.cublasFillMode.CUBLAS_FILL_MODE_LOWER;
import static jcuda.jcusolver.cusolverEigMode.CUSOLVER_EIG_MODE_VECTOR;

import java.util.Arrays;
import jcuda.jcusolver.JCusolverDn;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.cuda.internal.driver.Status;
import org.nfnet.error.BackendException;
import org.nfnet.error.LimitExceededException;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/** Products in cuBLAS, and eigenvectors in cuSOLVER, whose columns are our rows. */
final class CudaDense implements DenseKernel {
  /**
   * Batches of matrices up to this size go to our own kernel. cuSOLVER's batched solver is out of
   * reach: JCuda 11.7.0 passes a null pointer to cusolverDnCreateSyevjInfo, which kills the JVM.
   */
  private static final int LARGEST_BATCHED = 32;

  private static final int LARGEST_EIGENPROBLEM = 23_000;

  private final Device device;

  CudaDense(Device device) {
    this.device = device;
  }

  @Override
  public void addProduct(double factor, Matrices a, Matrices b, Transpose transpose, Matrices sum) {
    Product product =
        new Product(
            sum.rows(),
            sum.columns(),
            transpose == Transpose.LEFT ? a.rows() : a.columns(),
            sum.count());
    device.run(
        call ->
            product.add(
                call,
                factor,
                Product.Operand.of(a),
                Product.Operand.of(b),
                transpose,
                Product.Operand.of(sum)));
  }

  @Override
  public void eigenvectors(Matrices symmetric) {
    int size = checkedSize(symmetric.rows());
    if (symmetric.count() > 1 && size <= LARGEST_BATCHED) {
      device.run(
          call ->
              call.launch(
                  "jacobi.cu:small_eigenvectors",
                  new Grid(symmetric.count(), size, 1, size * size),
                  symmetric,
                  size));
    } else if (!device.call(call -> oneByOne(call, symmetric))) {
      throw new BackendException(
          "cusolverDnDsyevd did not converge. Use the cpu back end for this circuit.", null);
    }
  }

  /** cuSOLVER counts an eigenproblem's workspace, of three to four matrices, in 32 bits. */
  static int checkedSize(int rows) {
    if (rows > LARGEST_EIGENPROBLEM) {
      throw new LimitExceededException(
          "An eigenproblem of "
              + rows
              + " rows is too large for cuSOLVER, which takes "
              + LARGEST_EIGENPROBLEM
              + ". Use the cpu back end, or auto.");
    }
    return rows;
  }

  /** Returns whether all converged. A shift keeps each matrix far from a zero or low-rank one. */
  private static boolean oneByOne(Call call, Matrices symmetric) {
    int size = symmetric.rows();
    call.launch("jacobi.cu:shift_spectra", Grid.ofTeams(symmetric.count(), size), symmetric, size);
    Buffer all = DeviceMatrices.buffer(symmetric);
    Buffer values = call.doubles(size);
    Buffer info = call.ints(symmetric.count());
    int[] workSize = new int[1];
    Status.solver(
        "cusolverDnDsyevd_bufferSize",
        JCusolverDn.cusolverDnDsyevd_bufferSize(
            call.solver(),
            CUSOLVER_EIG_MODE_VECTOR,
            CUBLAS_FILL_MODE_LOWER,
            size,
            all.pointer(),
            size,
            values.pointer(),
            workSize));
    Buffer work = call.doubles(workSize[0]);
    for (int matrix = 0; matrix < symmetric.count(); matrix++) {
      Status.solver(
          "cusolverDnDsyevd",
          JCusolverDn.cusolverDnDsyevd(
              call.solver(),
              CUSOLVER_EIG_MODE_VECTOR,
              CUBLAS_FILL_MODE_LOWER,
              size,
              all.fromDouble((long) matrix * size * size).pointer(),
              size,
              values.pointer(),
              work.pointer(),
              workSize[0],
              info.fromInt(matrix).pointer()));
    }
    return Arrays.equals(call.downloadBytes(info), new byte[(int) info.bytes()]);
  }
}
