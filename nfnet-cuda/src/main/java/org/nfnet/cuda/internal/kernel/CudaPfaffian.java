package org.nfnet.cuda.internal.kernel;

import java.nio.DoubleBuffer;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.PfaffianKernel;
import org.nfnet.kernel.SensitivityKernel;
import org.nfnet.kernel.Storage;

/** Batched Pfaffians, with the pivots kept on the device. */
record CudaPfaffian(Device device) implements PfaffianKernel {
  /** Matrices from the host go in pieces of about this many numbers, or enough to fill a GPU. */
  private static final int PIECE_ENTRIES = 1 << 19;

  private static final int LEAST_PIECE = 256;

  @Override
  public double[] pfaffians(Matrices matrices) {
    return inParts(matrices, 2, Elimination::pfaffians);
  }

  /** Only the triangles cross, and each piece while the one before it is eliminated. */
  @Override
  public double[] pfaffians(Storage storage, int count, int size, double[] entries) {
    long triangle = size * (size - 1L) / 2;
    return device.call(
        whole -> {
          Buffer triangles = whole.doublesToFillBeside(count * triangle);
          Buffer results = whole.doubles(2L * count);
          int together =
              Elimination.together(
                  whole, size, (int) Math.max(LEAST_PIECE, PIECE_ENTRIES / triangle));
          for (int first = 0; first < count; first += together) {
            try (Call call = whole.nested()) {
              int taken = Math.min(together, count - first);
              long start = first * triangle;
              Buffer piece = triangles.doubles(start, taken * triangle);
              call.uploadBeside(
                  (pinned, at) -> packTriangles(entries, size, start + at, pinned), piece);
              Buffer matrices = call.doubles((long) taken * size * size);
              call.launch(
                  "pfaffian.cu:unpack_triangles",
                  Grid.over((long) taken * size * size),
                  piece,
                  taken,
                  size,
                  matrices);
              new Elimination(call, taken, size)
                  .factorise(
                      matrices,
                      new Elimination.Pivots(
                          call.ints((long) taken * size / 2), results.fromDouble(2L * first), 2));
            }
          }
          return whole.download(results);
        });
  }

  /** Fills the target with the rows above the diagonals, less so many numbers at their start. */
  private static void packTriangles(double[] entries, int size, long skipped, DoubleBuffer target) {
    long triangle = size * (size - 1L) / 2;
    int skip = (int) (skipped % triangle);
    for (int row = (int) (skipped / triangle) * size; target.hasRemaining(); row++) {
      int length = size - 1 - row % size;
      if (skip < length) {
        target.put(
            entries, (row + 1) * size - length + skip, Math.min(length - skip, target.remaining()));
      }
      skip = Math.max(0, skip - length);
    }
  }

  /** See {@link SensitivityKernel#pfaffians}. */
  double[] pfaffians(Matrices matrices, double[] probes) {
    return inParts(
        matrices,
        3,
        (part, source, pivots) -> {
          part.factorise(source, pivots);
          part.call()
              .launch(
                  "pfaffian.cu:probe_inverses",
                  Grid.ofTeams(part.count(), part.size()),
                  source,
                  part.size(),
                  part.call().upload(probes),
                  part.call().doubles((long) part.count() * probes.length),
                  pivots.results());
        });
  }

  @Override
  public double[] pfaffiansOfSums(Storage storage, Matrices matrices, int[] pairs) {
    long entries = (long) matrices.rows() * matrices.columns();
    try (Matrices sums =
        device.call(
            call -> {
              Matrices made = call.result(pairs.length / 2, matrices.rows(), matrices.columns());
              call.launch(
                  "remap.cu:add_pairs",
                  Grid.over(entries * made.count()),
                  matrices,
                  call.upload(pairs),
                  made.count(),
                  entries,
                  made);
              return made;
            })) {
      return pfaffians(sums);
    }
  }

  @Override
  public double[] cofactors(Matrices matrices) {
    return inParts(
        matrices,
        4,
        (part, source, pivots) -> {
          Buffer factors = part.copies(source, 1);
          part.factorise(factors, pivots);
          reverse(
              part.call(),
              part.count(),
              part.size(),
              factors,
              pivots.exchanges(),
              source,
              pivots.results());
        });
  }

  private interface PartOfBatch {
    void run(Elimination part, Buffer source, Elimination.Pivots pivots);
  }

  private double[] inParts(Matrices matrices, int resultSize, PartOfBatch work) {
    int size = matrices.rows();
    return device.call(
        whole -> {
          Buffer results = whole.doubles((long) resultSize * matrices.count());
          int together = Elimination.together(whole, size, matrices.count());
          for (int first = 0; first < matrices.count(); first += together) {
            int count = Math.min(together, matrices.count() - first);
            try (Call call = whole.nested()) {
              work.run(
                  new Elimination(call, count, size),
                  DeviceMatrices.buffer(matrices).fromDouble((long) first * size * size),
                  new Elimination.Pivots(
                      call.ints((long) count * size / 2),
                      results.fromDouble((long) resultSize * first),
                      resultSize));
            }
          }
          return whole.download(results);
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
