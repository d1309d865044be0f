package org.nfnet.cuda.internal.kernel;

import java.util.List;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.kernel.ConditioningKernel;
import org.nfnet.kernel.Matrices;

/** Tables by levels of the tree, and shots as one batch of eliminations. */
record CudaConditioning(Device device) implements ConditioningKernel {
  @Override
  public double[] table(Matrices covariance) {
    double[] table = new double[1 << (covariance.rows() / 2)];
    device.run(
        call -> new OutcomeLevels(call, table).fill(OutcomeLevels.root(covariance), Buffer.NONE));
    return table;
  }

  @Override
  public Matrices tableAdjoint(Matrices covariance, double[] weights) {
    return device.call(
        call -> {
          Matrices adjoint = call.result(1, covariance.rows(), covariance.rows());
          new OutcomeLevels(call, weights)
              .reverse(
                  OutcomeLevels.root(covariance), call.doubles(1), DeviceMatrices.buffer(adjoint));
          return adjoint;
        });
  }

  @Override
  public byte[] sample(Matrices covariance, double[] uniforms) {
    int size = covariance.rows();
    int qubits = size / 2;
    int shots = uniforms.length / qubits;
    byte[] bits = new byte[uniforms.length];
    device.run(
        whole -> {
          int together = Elimination.together(whole, size, shots);
          for (int first = 0; first < shots; first += together) {
            int count = Math.min(together, shots - first);
            try (Call call = whole.nested()) {
              int length = count * qubits;
              Buffer numbers =
                  call.upload(List.of(uniforms), first * qubits, length, call.doubles(length));
              Buffer drawn = call.bytes(length);
              new Elimination(call, count, size)
                  .draw(DeviceMatrices.buffer(covariance), numbers, drawn);
              System.arraycopy(call.downloadBytes(drawn), 0, bits, first * qubits, length);
            }
          }
        });
    return bits;
  }
}
