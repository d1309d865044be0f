package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.RemapKernel;
import org.nfnet.kernel.Selection;

/** Each part of remapping for a whole batch in one launch. */
record CudaRemapping(Device device) implements RemapKernel {
  @Override
  public Matrices applyInputs(Matrices t, double[] blochVectors) {
    return device.call(
        call -> {
          Matrices result = call.result(t.count(), t.rows(), t.columns());
          call.launch(
              "remap.cu:apply_inputs",
              tiles(t, 3),
              t,
              t.rows() / 2 - 1,
              t.columns(),
              call.upload(blochVectors),
              result);
          return result;
        });
  }

  @Override
  public Matrices marginals(Matrices t, Matrices inputsApplied) {
    return device.call(
        call -> {
          Matrices result = call.result(t.count(), 1, t.columns());
          call.launch(
              "remap.cu:marginals", tiles(t, 1), t, inputsApplied, t.rows(), t.columns(), result);
          return result;
        });
  }

  @Override
  public Matrices remap(
      Matrices covariances, Matrices marginals, Selection selection, int[] signs, double scale) {
    return device.call(
        call -> {
          Matrices m = call.result(selection.count(), selection.size(), selection.size());
          call.launch(
              "remap.cu:remap",
              Grid.over(DeviceMatrices.entries(m)),
              covariances,
              marginals,
              covariances.rows(),
              call.upload(selection.sources()),
              call.upload(selection.indices()),
              call.upload(signs),
              selection.count(),
              selection.size(),
              scale,
              m);
          return m;
        });
  }

  @Override
  public void adjoint(
      Matrices adjoints, double[] weights, Selection selection, Matrices covarianceAdjoints) {
    device.run(
        call ->
            call.launch(
                "remap.cu:remap_adjoint",
                Grid.over(DeviceMatrices.entries(adjoints)),
                adjoints,
                call.upload(weights),
                call.upload(selection.sources()),
                call.upload(selection.indices()),
                selection.count(),
                selection.size(),
                covarianceAdjoints.rows(),
                covarianceAdjoints));
  }

  /**
   * Half a line of memory wide, so that one matrix of 1000 qubits gives every processor a block.
   */
  private static Grid tiles(Matrices t, int sharedPerThread) {
    return Grid.ofTiles(t, Grid.WIDEST_TILE / 2, t.rows() / 8, sharedPerThread);
  }
}
