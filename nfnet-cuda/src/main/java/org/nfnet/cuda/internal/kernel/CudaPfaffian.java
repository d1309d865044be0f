package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.PfaffianKernel;
import org.nfnet.kernel.SensitivityKernel;

/** Batched Pfaffians, with the pivots kept on the device. */
public final class CudaPfaffian implements PfaffianKernel {
  private final Device device;

  public CudaPfaffian(Device device) {
    this.device = device;
  }

  @Override
  public double[] pfaffians(Matrices matrices) {
    return eliminate(matrices, 2, (call, count, size, factors, exchanges, source, results) -> {});
  }

  /** See {@link SensitivityKernel#pfaffians}. */
  public double[] pfaffians(Matrices matrices, double[] probes) {
    return eliminate(
        matrices,
        3,
        (call, count, size, factors, exchanges, source, results) ->
            call.launch(
                "pfaffian.cu:probe_inverses",
                Grid.ofTeams(count, size),
                factors,
                size,
                call.upload(probes),
                call.doubles((long) count * probes.length),
                results));
  }

  @Override
  public double[] cofactors(Matrices matrices) {
    return eliminate(matrices, 4, CudaPfaffian::reverse);
  }

  /** Adds what follows the Pfaffian in each matrix's results. */
  private interface FromFactors {
    void add(
        Call call,
        int count,
        int size,
        Buffer factors,
        Buffer exchanges,
        Buffer source,
        Buffer results);
  }

  private double[] eliminate(Matrices matrices, int resultSize, FromFactors further) {
    int size = matrices.rows();
    boolean keepFactors = resultSize > 2;
    return device.call(
        whole -> {
          Buffer allResults = whole.doubles((long) resultSize * matrices.count());
          int together = Elimination.together(whole, size, matrices.count(), keepFactors);
          for (int first = 0; first < matrices.count(); first += together) {
            int count = Math.min(together, matrices.count() - first);
            try (Call call = whole.nested()) {
              Buffer source =
                  DeviceMatrices.buffer(matrices).fromDouble((long) first * size * size);
              Buffer results = allResults.fromDouble((long) resultSize * first);
              Buffer exchanges = call.ints((long) count * size / 2);
              Buffer factors =
                  new Elimination(
                          call,
                          count,
                          size,
                          new Elimination.Pivots(
                              Buffer.NONE, Buffer.NONE, exchanges, results, resultSize))
                      .run(source, 1, keepFactors);
              further.add(call, count, size, factors, exchanges, source, results);
            }
          }
          return whole.download(allResults);
        });
  }

  /** Turns the factors into cofactors. Each step's product runs in cuBLAS, on the whole device. */
  private static void reverse(
      Call call,
      int count,
      int size,
      Buffer factors,
      Buffer exchanges,
      Buffer output,
      Buffer results) {
    long spacing = (long) size * size;
    Buffer orders = call.ints((long) count * size);
    Buffer rests = call.doubles(count);
    Buffer products = call.doubles(2L * count * size);
    call.clear(products);
    call.launch(
        "cofactors.cu:start_cofactors",
        Grid.over(count),
        exchanges,
        count,
        size,
        orders,
        rests,
        results);
    for (int k = size - 2; k >= 0; k -= 2) {
      int next = k + 2;
      if (next < size) {
        new Product(2, size - next, size - next, count)
            .add(
                call,
                1,
                new Product.Operand(factors.fromDouble((long) k * size + next), size, spacing),
                new Product.Operand(factors.fromDouble((long) next * size + next), size, spacing),
                DenseKernel.Transpose.NEITHER,
                new Product.Operand(products.fromDouble(next), size, 2L * size));
      }
      call.launch(
          "cofactors.cu:reverse_step",
          Grid.ofTeams(count, size - k),
          factors,
          size,
          k,
          products,
          rests,
          results);
    }
    call.launch(
        "cofactors.cu:undo_exchanges",
        Grid.over(count * spacing),
        factors,
        orders,
        count,
        size,
        output);
  }
}
