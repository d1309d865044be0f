package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;
import org.nfnet.kernel.TKernel;

/** T for a whole batch in one launch. */
record CudaTConstruction(Device device) implements TKernel {
  @Override
  public Matrices construct(Matrices columns, Selection selection) {
    return device.call(
        call -> {
          Matrices t = call.result(selection.count(), columns.rows(), selection.size());
          launch(call, "remap.cu:construct_t", columns, selection, t);
          return t;
        });
  }

  @Override
  public void adjoint(Matrices tAdjoints, Selection selection, Matrices columnAdjoints) {
    device.run(
        call -> launch(call, "remap.cu:construct_t_adjoint", columnAdjoints, selection, tAdjoints));
  }

  private static void launch(
      Call call, String kernel, Matrices columns, Selection selection, Matrices t) {
    call.launch(
        kernel,
        Grid.over(DeviceMatrices.entries(t)),
        columns,
        columns.rows(),
        columns.columns(),
        call.upload(selection.sources()),
        call.upload(selection.indices()),
        selection.count(),
        selection.size(),
        t);
  }
}
