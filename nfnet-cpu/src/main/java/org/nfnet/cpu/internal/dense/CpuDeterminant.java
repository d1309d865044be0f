package org.nfnet.cpu.internal.dense;

import static org.nfnet.cpu.internal.runtime.HeapMatrices.data;
import static org.nfnet.cpu.internal.runtime.HeapMatrices.offset;

import java.util.Arrays;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.DeterminantKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;
import org.nfnet.kernel.SensitivityKernel;
import org.nfnet.kernel.Storage;

/** Builds the overlap matrices of full measurements, and takes their determinants. */
public final class CpuDeterminant implements DeterminantKernel {
  private static final int FLOPS_PER_ENTRY = 40;

  private final Storage storage;
  private final Workers workers;
  private final Simd simd;
  private final NativeAlgebra algebra;

  public CpuDeterminant(Storage storage, Workers workers, Simd simd, NativeAlgebra algebra) {
    this.storage = storage;
    this.workers = workers;
    this.simd = simd;
    this.algebra = algebra;
  }

  private static double sign(int index) {
    return 1 - 2 * (index & 1);
  }

  @Override
  public Matrices overlaps(Matrices columns, Selection selection, boolean paired) {
    int size = selection.size() / 2;
    int[] indices = selection.indices();
    Matrices result = storage.zeros(selection.count(), size, 2 * size);
    double[] x = data(columns);
    double[] u = data(result);
    workers.forEach(
        selection.count() * size,
        (double) FLOPS_PER_ENTRY * size,
        row -> {
          int matrix = row / size;
          int rowIndex = indices[2 * matrix * size + row % size];
          int even = offset(columns, selection.sources()[matrix], rowIndex & ~1);
          int odd = even + columns.columns();
          double y = sign(rowIndex);
          for (int p = 0; p < size; p++) {
            int index = indices[(2 * matrix + 1) * size + p];
            int c = index >> 1;
            int at = 2 * (row * size + p);
            u[at] = paired ? (x[even + c] + y * sign(index) * x[odd + c + 1]) / 2 : x[even + c];
            u[at + 1] =
                paired ? (y * x[odd + c] - sign(index) * x[even + c + 1]) / 2 : y * x[odd + c];
          }
        });
    return result;
  }

  @Override
  public double[] determinants(Matrices overlaps) {
    return eliminate(
        overlaps,
        2,
        (elimination, origin, results, at) ->
            elimination
                .solve(data(overlaps), origin, new double[overlaps.columns()])
                .writeTo(results, at));
  }

  /** See {@link SensitivityKernel#determinants}. */
  public double[] determinants(Matrices overlaps, double[] probe) {
    return eliminate(
        overlaps,
        3,
        (elimination, origin, results, at) -> {
          double[] x = probe.clone();
          elimination.solve(data(overlaps), origin, x).writeTo(results, at);
          results[at + 2] = Math.sqrt(Arrays.stream(x).map(part -> part * part).sum());
        });
  }

  @Override
  public double[] invert(Matrices overlaps) {
    return eliminate(
        overlaps,
        2,
        (elimination, origin, results, at) ->
            elimination.invert(data(overlaps), origin).writeTo(results, at));
  }

  private interface Task {
    void run(ComplexElimination elimination, int origin, double[] results, int at);
  }

  private double[] eliminate(Matrices overlaps, int resultSize, Task task) {
    int size = overlaps.rows();
    double[] results = new double[resultSize * overlaps.count()];
    workers.forEachWithScratch(
        overlaps.count(),
        (8.0 * size + 200) * size * size,
        () -> {
          ComplexElimination elimination = new ComplexElimination(size, simd, algebra);
          return matrix ->
              task.run(elimination, offset(overlaps, matrix, 0), results, resultSize * matrix);
        });
    return results;
  }

  /** d ln |det u| = Re tr(u⁻¹ du). One task takes one row of u, so no two write one entry. */
  @Override
  public void adjoint(
      Matrices inverses,
      double[] weights,
      Selection selection,
      boolean paired,
      Matrices columnAdjoints) {
    int size = inverses.rows();
    int[] indices = selection.indices();
    double[] x = data(columnAdjoints);
    for (int batch = 0; batch < weights.length; batch++) {
      int matrix = batch;
      double weight = paired ? weights[matrix] / 2 : weights[matrix];
      workers.forEach(
          weight == 0 ? 0 : size,
          (double) FLOPS_PER_ENTRY * size,
          j -> {
            int rowIndex = indices[2 * matrix * size + j];
            int even = offset(columnAdjoints, selection.sources()[matrix], rowIndex & ~1);
            int odd = even + columnAdjoints.columns();
            double y = sign(rowIndex);
            for (int p = 0; p < size; p++) {
              int index = indices[(2 * matrix + 1) * size + p];
              int c = index >> 1;
              double re = weight * data(inverses)[offset(inverses, matrix, p) + 2 * j];
              double im = -weight * data(inverses)[offset(inverses, matrix, p) + 2 * j + 1];
              x[even + c] += re;
              x[odd + c] += y * im;
              if (paired) {
                x[odd + c + 1] += y * sign(index) * re;
                x[even + c + 1] -= sign(index) * im;
              }
            }
          });
    }
  }
}
