package org.nfnet.cpu.internal.pfaffian;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.LogProduct;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.SensitivityKernel;
import org.nfnet.kernel.Storage;

/**
 * Gathers each list straight into an elimination. A list goes to a thread if there are enough of
 * them.
 */
public final class CpuGather implements GatherKernel {
  private static final int PROBES = SensitivityKernel.PROBES;
  private static final int TILE = 32;

  private final Storage storage;
  private final Workers workers;
  private final Eliminations eliminations;

  public CpuGather(Storage storage, Workers workers, Eliminations eliminations) {
    this.storage = storage;
    this.workers = workers;
    this.eliminations = eliminations;
  }

  @Override
  public double[] pfaffians(Matrices matrix, Form form, Lists lists, double[] probes) {
    int[] order = lists.longestFirst();
    double[] results = new double[3 * order.length];
    boolean many = order.length >= workers.threads();
    Workers inner = many ? Workers.ALONE : workers;
    (many ? workers : Workers.ALONE)
        .forEachWithScratch(
            order.length,
            form.parts()
                * form.parts()
                * SkewElimination.flops(order.length == 0 ? 2 : 2 + lists.length(order[0])),
            () -> {
              Gatherer gatherer = new Gatherer(matrix, form, probes, inner);
              return task ->
                  gatherer.run(
                      Arrays.copyOfRange(
                          lists.indices(),
                          lists.starts()[order[task]],
                          lists.starts()[order[task] + 1]),
                      results,
                      3 * order[task]);
            });
    return results;
  }

  /** One thread's room, which serves for lists of falling length. */
  private final class Gatherer {
    private final double[] source;
    private final int rows;
    private final int columns;
    private final Form form;
    private final double[] probes;
    private final Workers inner;
    private final ComplexPanels complex;
    private @Nullable SkewElimination real;
    private int realSize;

    Gatherer(Matrices matrix, Form form, double[] probes, Workers inner) {
      source = HeapMatrices.data(matrix);
      rows = matrix.count() * matrix.rows();
      columns = matrix.columns() / form.parts();
      this.form = form;
      this.probes = probes;
      this.inner = inner;
      complex = new ComplexPanels(eliminations.simd(), inner);
    }

    void run(int[] list, double[] results, int at) {
      if (list.length == 0) {
        return;
      }
      int[] places = new int[list.length];
      Arrays.setAll(
          places,
          i -> form == Form.BIPARTITE ? list[i] - rows : list[i] - list[0] / columns * columns);
      switch (form) {
        case REAL -> real(list, places, results, at);
        case COMPLEX -> {
          complex.start(list.length);
          for (int a = 0; a < list.length; a++) {
            gatherRow(a, list[a], places, a + 1, 0);
          }
          complex.pfaffian(results, at);
        }
        case BIPARTITE -> {
          int half = list.length / 2;
          complex.start(half);
          for (int a = 0; a < half; a++) {
            gatherRow(a, list[a], places, half, half);
            for (int probe = 0; probe < PROBES && probes.length > 0; probe++) {
              complex.set(half + probe, a, probes, 2 * (PROBES * list[half + a] + probe));
            }
          }
          complex.determinant(results, at);
        }
      }
    }

    /** Takes the places from one on, each to its own position less a shift, and then the probes. */
    private void gatherRow(int row, int index, int[] places, int from, int shift) {
      for (int b = from; b < places.length; b++) {
        complex.set(row, b - shift, source, 2 * (index * columns + places[b]));
      }
      for (int probe = 0; probe < PROBES && probes.length > 0; probe++) {
        complex.set(row, places.length - shift + probe, probes, 2 * (PROBES * index + probe));
      }
    }

    /** A long list is padded with unit pairs, so that lists of like length share their room. */
    private void real(int[] list, int[] places, double[] results, int at) {
      int size = list.length < 128 ? list.length : Simd.roundUp(list.length, Simd.STRIP);
      SkewElimination elimination =
          real != null && realSize == size ? real : eliminations.of(size, inner);
      real = elimination;
      realSize = size;
      double[] target = elimination.entries();
      double[] border = new double[PROBES * size];
      for (int a = 0, row = 0; a < size; a++, row += elimination.stride()) {
        Arrays.fill(target, row + Math.max(a + 1, list.length), row + size, 0);
        if (a >= list.length) {
          target[row + (a | 1)] = 1 - a % 2;
          continue;
        }
        for (int b = a + 1, from = list[a] * columns; b < list.length; b++) {
          target[row + b] = source[from + places[b]];
        }
        for (int probe = 0; probe < PROBES && probes.length > 0; probe++) {
          border[probe * size + a] = probes[PROBES * list[a] + probe];
        }
      }
      Probes watcher = new Probes(eliminations.simd(), border);
      LogProduct pfaffian = new LogProduct();
      watcher.reset();
      elimination.restart();
      CpuPfaffian.factorise(elimination, size, watcher, pfaffian);
      pfaffian.writeTo(results, at);
      results[at] = results[at] < 0 ? Math.PI : 0;
      results[at + 2] = watcher.rootMeanSquare();
    }
  }

  @Override
  public Matrices realForm(Matrices complex, int copies) {
    int width = complex.columns();
    Matrices forms = storage.zeros(copies, width, width);
    double[] from = HeapMatrices.data(complex);
    double[] to = HeapMatrices.data(forms);
    workers.forEach(
        copies * complex.rows(),
        20.0 * width,
        task -> {
          int row = 2 * task * width;
          System.arraycopy(from, task % complex.rows() * width, to, row, width);
          for (int i = row; i < row + width; i += 2) {
            to[i + width] = -to[i + 1];
            to[i + width + 1] = to[i];
          }
        });
    return forms;
  }

  @Override
  public Matrices skewPart(Matrices matrix, double factor, double[] pairs) {
    int size = matrix.rows();
    int parts = matrix.columns() / size;
    Matrices skew = storage.zeros(1, size, matrix.columns());
    double[] from = HeapMatrices.data(matrix);
    double[] to = HeapMatrices.data(skew);
    workers.forEach(
        (size + TILE - 1) / TILE,
        20.0 * TILE * matrix.columns(),
        band -> {
          for (int left = 0; left < size; left += TILE) {
            for (int row = band * TILE; row < Math.min(size, (band + 1) * TILE); row++) {
              for (int part = 0; part < parts; part++) {
                for (int column = left; column < Math.min(size, left + TILE); column++) {
                  int at = (row * size + column) * parts + part;
                  to[at] = factor * (from[at] - from[(column * size + row) * parts + part]) / 2;
                }
              }
            }
          }
        });
    for (int pair = 0; pair < pairs.length; pair++) {
      to[2 * pair * (size + 1) + 1] += pairs[pair];
      to[2 * pair * (size + 1) + size] -= pairs[pair];
    }
    return skew;
  }
}
