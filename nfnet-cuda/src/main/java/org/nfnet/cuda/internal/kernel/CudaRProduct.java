package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.RProductKernel;

/** A whole run of gates in one launch, however long it is. */
record CudaRProduct(Device device) implements RProductKernel {

  private static final int ROTATION_SIZE = 16;

  @Override
  public Matrices unitColumns(int count, int rows, int[] ones) {
    return device.call(
        call -> {
          Matrices columns = call.result(count, rows, ones.length);
          call.launch(
              "rproduct.cu:unit_columns",
              Grid.over(DeviceMatrices.entries(columns)),
              columns,
              count,
              rows,
              ones.length,
              call.upload(ones));
          return columns;
        });
  }

  @Override
  public void apply(Gates gates, Matrices columns) {
    Layers layers = Layers.of(gates, columns.rows() / 2);
    device.run(
        call -> {
          Buffer rotations =
              rotations(call, Generators.upload(call, gates), columns.count() * gates.size(), 1);
          Tiling tiling = Tiling.of(call, columns, 1, 0);
          call.launch(
              "rproduct.cu:apply_gates",
              tiling.grid(),
              tiling.rowsShared(),
              columns,
              columns.rows(),
              columns.columns(),
              rotations,
              gates.size(),
              call.upload(gates.modes()),
              call.upload(layers.order()),
              call.upload(layers.starts()),
              layers.count());
        });
  }

  @Override
  public double[] adjoint(Gates gates, Matrices columns, Matrices adjoints) {
    Layers layers = Layers.of(gates, columns.rows() / 2);
    int total = columns.count() * gates.size();
    return device.call(
        call -> {
          Buffer generators = Generators.upload(call, gates);
          Buffer sums = call.bytes(generators.bytes());
          call.clear(sums);
          Tiling tiling = Tiling.of(call, columns, 2, Gates.GENERATOR_SIZE);
          call.launch(
              "rproduct.cu:undo_gates",
              tiling.grid(),
              tiling.rowsShared(),
              columns,
              adjoints,
              columns.rows(),
              columns.columns(),
              rotations(call, generators, total, -1),
              gates.size(),
              call.upload(gates.modes()),
              call.upload(layers.order()),
              call.upload(layers.starts()),
              layers.count(),
              sums);
          call.launch("rproduct.cu:generator_adjoints", Grid.over(total), generators, total, sums);
          return call.download(sums);
        });
  }

  private static Buffer rotations(Call call, Buffer generators, int total, double direction) {
    Buffer rotations = call.doubles((long) ROTATION_SIZE * total);
    call.launch(
        "rproduct.cu:exponentials", Grid.over(total), generators, total, direction, rotations);
    return rotations;
  }

  /** A block holds as many whole columns in shared memory as fit, or no row if not one does. */
  private record Tiling(Grid grid, int rowsShared) {
    static Tiling of(Call call, Matrices columns, int copies, int sharedPerThread) {
      int fitting =
          (call.sharedDoubles() - sharedPerThread * Grid.THREADS) / copies / columns.rows();
      int width =
          fitting == 0
              ? Grid.WIDEST_TILE
              : Math.min(Grid.WIDEST_TILE, Integer.highestOneBit(fitting));
      int rows = fitting == 0 ? 0 : columns.rows();
      return new Tiling(
          Grid.ofTiles(columns, width, columns.rows() / 4, sharedPerThread)
              .plusShared(copies * width * rows),
          rows);
    }
  }
}
