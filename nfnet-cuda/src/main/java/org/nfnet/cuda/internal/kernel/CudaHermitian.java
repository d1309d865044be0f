package org.nfnet.cuda.internal.kernel;

import static jcuda.jcublas.cublasFillMode.CUBLAS_FILL_MODE_LOWER;
import static jcuda.jcusolver.cusolverEigMode.CUSOLVER_EIG_MODE_VECTOR;

import java.util.Arrays;
import jcuda.jcusolver.JCusolverDn;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.Status;
import org.nfnet.error.BackendException;
import org.nfnet.kernel.HermitianKernel;

/** Complex eigenvectors in cuSOLVER, whose columns are our rows. */
final class CudaHermitian implements HermitianKernel {
  /**
   * Some versions fail on a matrix that is zero or of low rank. A shift of the entries' own size
   * costs no digit, and no model has this one as a repeated eigenvalue.
   */
  private static final double SHIFT = Math.log(2);

  private final Device device;

  CudaHermitian(Device device) {
    this.device = device;
  }

  @Override
  public double[] eigenvectors(double[] hermitian, int size) {
    CudaDense.checkedSize(size);
    for (int k = 0; k < size; k++) {
      hermitian[2 * k * (size + 1)] += SHIFT;
    }
    double[] values = new double[size];
    if (!device.call(call -> solve(call, hermitian, values))) {
      throw new BackendException(
          "cusolverDnZheevd did not converge. Use the cpu back end for this Hamiltonian.", null);
    }
    Arrays.setAll(values, k -> values[k] - SHIFT);
    return values;
  }

  /** Returns whether it converged. */
  private static boolean solve(Call call, double[] hermitian, double[] eigenvalues) {
    int size = eigenvalues.length;
    Buffer matrix = call.upload(hermitian);
    Buffer values = call.doubles(size);
    Buffer info = call.ints(1);
    int[] workSize = new int[1];
    Status.solver(
        "cusolverDnZheevd_bufferSize",
        JCusolverDn.cusolverDnZheevd_bufferSize(
            call.solver(),
            CUSOLVER_EIG_MODE_VECTOR,
            CUBLAS_FILL_MODE_LOWER,
            size,
            matrix.pointer(),
            size,
            values.pointer(),
            workSize));
    Status.solver(
        "cusolverDnZheevd",
        JCusolverDn.cusolverDnZheevd(
            call.solver(),
            CUSOLVER_EIG_MODE_VECTOR,
            CUBLAS_FILL_MODE_LOWER,
            size,
            matrix.pointer(),
            size,
            values.pointer(),
            call.doubles(2L * workSize[0]).pointer(),
            workSize[0],
            info.pointer()));
    call.download(matrix, hermitian, 0);
    call.download(values, eigenvalues, 0);
    return Arrays.equals(call.downloadBytes(info), new byte[Integer.BYTES]);
  }
}
