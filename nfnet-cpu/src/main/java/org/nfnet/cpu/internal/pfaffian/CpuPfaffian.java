package org.nfnet.cpu.internal.pfaffian;

import java.util.function.Function;
import java.util.function.IntConsumer;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.LogProduct;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.PfaffianKernel;
import org.nfnet.kernel.SensitivityKernel;
import org.nfnet.kernel.Storage;

/** Pfaffians by elimination with the largest entry of each row as its pivot. */
public final class CpuPfaffian implements PfaffianKernel {
  private final Workers workers;
  private final Simd simd;
  private final Eliminations eliminations;

  public CpuPfaffian(Workers workers, Eliminations eliminations) {
    this.workers = workers;
    this.eliminations = eliminations;
    simd = eliminations.simd();
  }

  /** Follows an elimination. */
  interface Watcher {
    Watcher NONE = new Watcher() {};

    /** Whether the finished rows have to follow each exchange. */
    default boolean readsFinishedRows() {
      return false;
    }

    default void exchange(int first, int second) {}

    /** The step at row k has ended. */
    default void step(SkewElimination elimination, int k, double pivot) {}
  }

  /** See {@link SensitivityKernel#pfaffians}. */
  public double[] pfaffians(Matrices matrices, double[] vectors) {
    double[] results = new double[3 * matrices.count()];
    forEachMatrix(
        matrices,
        elimination -> {
          Probes probes = new Probes(simd, vectors);
          LogProduct pfaffian = new LogProduct();
          return matrix -> {
            probes.reset();
            factorise(elimination, matrices, matrix, probes, pfaffian);
            pfaffian.writeTo(results, 3 * matrix);
            results[3 * matrix + 2] = probes.rootMeanSquare();
          };
        });
    return results;
  }

  @Override
  public double[] pfaffians(Matrices matrices) {
    double[] results = new double[2 * matrices.count()];

    forEachMatrix(
        matrices,
        elimination -> {
          LogProduct pfaffian = new LogProduct();
          return matrix -> {
            factorise(elimination, matrices, matrix, Watcher.NONE, pfaffian);
            pfaffian.writeTo(results, 2 * matrix);
          };
        });
    return results;
  }

  @Override
  public double[] pfaffiansOfSums(Storage storage, Matrices matrices, int[] pairs) {
    double[] results = new double[pairs.length];
    double[] all = HeapMatrices.data(matrices);
    int size = matrices.rows();
    workers.forEachWithScratch(
        pairs.length / 2,
        SkewElimination.flops(size),
        () -> {
          SkewElimination elimination = eliminations.of(size, Workers.ALONE);
          LogProduct pfaffian = new LogProduct();
          return pair -> {
            elimination.load(all, HeapMatrices.offset(matrices, pairs[2 * pair], 0));
            elimination.add(all, HeapMatrices.offset(matrices, pairs[2 * pair + 1], 0));
            factorise(elimination, size, Watcher.NONE, pfaffian);
            pfaffian.writeTo(results, 2 * pair);
          };
        });
    return results;
  }

  @Override
  public double[] cofactors(Matrices matrices) {
    double[] results = new double[4 * matrices.count()];
    forEachMatrix(
        matrices,
        elimination -> {
          Cofactors cofactors = new Cofactors(matrices.rows(), simd);
          LogProduct pfaffian = new LogProduct();
          return matrix -> {
            cofactors.reset();
            factorise(elimination, matrices, matrix, cofactors, pfaffian);
            pfaffian.writeTo(results, 4 * matrix);
            cofactors
                .compute(
                    elimination,
                    HeapMatrices.data(matrices),
                    HeapMatrices.offset(matrices, matrix, 0))
                .writeTo(results, 4 * matrix + 2);
          };
        });
    return results;
  }

  /** A matrix to a thread if there are enough of them, and otherwise all threads on each. */
  private void forEachMatrix(Matrices matrices, Function<SkewElimination, IntConsumer> task) {
    boolean many = matrices.count() >= workers.threads();
    (many ? workers : Workers.ALONE)
        .forEachWithScratch(
            matrices.count(),
            SkewElimination.flops(matrices.rows()),
            () -> task.apply(eliminations.of(matrices.rows(), many ? Workers.ALONE : workers)));
  }

  private static void factorise(
      SkewElimination elimination,
      Matrices matrices,
      int matrix,
      Watcher watcher,
      LogProduct pfaffian) {
    elimination.load(HeapMatrices.data(matrices), HeapMatrices.offset(matrices, matrix, 0));
    factorise(elimination, matrices.rows(), watcher, pfaffian);
  }

  /** Eliminates the matrix that has been loaded. */
  static void factorise(
      SkewElimination elimination, int size, Watcher watcher, LogProduct pfaffian) {
    pfaffian.reset();
    for (int k = 0; k < size; k += 2) {
      double pivot = elimination.beginStep(k);
      int largest = elimination.largestInRow(k);
      if (largest != k + 1) {
        pivot = elimination.exchange(k, largest, watcher.readsFinishedRows());
        watcher.exchange(k + 1, largest);
      }
      pfaffian.multiply(largest == k + 1 ? pivot : -pivot);
      elimination.endStep(k, pivot);
      watcher.step(elimination, k, pivot);
    }
  }
}
