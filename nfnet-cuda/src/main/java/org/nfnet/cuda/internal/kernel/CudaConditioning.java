package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.kernel.ConditioningKernel;
import org.nfnet.kernel.Matrices;

/** Tables by levels of the tree, and shots as one batch of eliminations. */
public final class CudaConditioning implements ConditioningKernel {
  private final Device device;

  public CudaConditioning(Device device) {
    this.device = device;
  }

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
    return Shots.inBatches(
        device,
        uniforms,
        size / 2,
        call -> Elimination.together(call, size, Integer.MAX_VALUE, false),
        (call, count, numbers, bits) ->
            new Elimination(
                    call,
                    count,
                    size,
                    new Elimination.Pivots(numbers, bits, Buffer.NONE, Buffer.NONE, 0))
                .run(DeviceMatrices.buffer(covariance), 0, false));
  }
}
