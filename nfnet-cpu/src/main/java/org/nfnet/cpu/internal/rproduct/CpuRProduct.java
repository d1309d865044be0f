package org.nfnet.cpu.internal.rproduct;

import java.util.Arrays;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.RProductKernel;
import org.nfnet.kernel.Storage;

/** Applies gates to one panel of columns at a time, a panel to a thread. */
public final class CpuRProduct implements RProductKernel {
  /** At 1000 qubits a panel this wide takes 512 KB, which fits a core's level 2 cache. */
  static final int WIDEST_PANEL = 32;

  /** Gates go in segments of this length, so that scratch space does not grow with depth. */
  private static final int SEGMENT = 1 << 15;

  private static final int FLOPS_PER_EXPONENTIAL = 1500;
  private static final int FLOPS_PER_COLUMN = 32;
  private static final int GENERATOR = Gates.GENERATOR_SIZE;

  private final Storage storage;
  private final Workers workers;
  private final Simd simd;

  public CpuRProduct(Storage storage, Workers workers, Simd simd) {
    this.storage = storage;
    this.workers = workers;
    this.simd = simd;
  }

  @Override
  public Matrices unitColumns(int count, int rows, int[] ones) {
    Matrices columns = storage.zeros(count, rows, ones.length);
    for (int matrix = 0; matrix < count; matrix++) {
      for (int column = 0; column < ones.length; column++) {
        HeapMatrices.data(columns)[HeapMatrices.offset(columns, matrix, ones[column]) + column] = 1;
      }
    }
    return columns;
  }

  @Override
  public void apply(Gates gates, Matrices columns) {
    int width = width(columns);
    int panels = (columns.columns() + width - 1) / width;
    int[] modes = gates.modes();
    double[] rotations = perGate(So4.SIZE, gates, columns);
    for (int start = 0; start < gates.size(); start += SEGMENT) {
      int first = start;
      int length = Math.min(SEGMENT, gates.size() - first);
      exponentiate(gates, columns.count(), first, length, 1, rotations);
      workers.forEachWithScratch(
          columns.count() * panels,
          panelFlops(columns, length),
          () -> {
            Panel panel = new Panel(columns.rows(), width);
            return task -> {
              int matrix = task / panels;
              panel.load(columns, matrix, task % panels * width);
              for (int i = 0; i < length; i++) {
                int gate = first + i;
                panel.rotate(
                    simd,
                    modes[2 * gate],
                    modes[2 * gate + 1],
                    rotations,
                    So4.SIZE * (matrix * length + i));
              }
              panel.store(columns, matrix, task % panels * width);
            };
          });
    }
  }

  @Override
  public double[] adjoint(Gates gates, Matrices columns, Matrices adjoints) {
    double[] gradient = new double[gates.length()];
    int panels = (columns.columns() + width(columns) - 1) / width(columns);
    // A fixed share of the panels for each stripe keeps the sums the same from run to run.
    int stripes = Math.min(workers.threads(), panels);
    double[] generators = gates.generators();
    double[] inverses = perGate(So4.SIZE, gates, columns);
    double[][] sums = new double[stripes][];
    Arrays.setAll(sums, stripe -> perGate(GENERATOR, gates, columns));
    for (int end = gates.size(); end > 0; end -= SEGMENT) {
      int length = Math.min(SEGMENT, end);
      int first = end - length;
      exponentiate(gates, columns.count(), first, length, -1, inverses);
      workers.forEach(
          stripes,
          3 * panelFlops(columns, length) * panels / stripes,
          stripe ->
              undoStripe(
                  gates.modes(),
                  first,
                  length,
                  inverses,
                  columns,
                  adjoints,
                  stripe,
                  stripes,
                  sums[stripe]));
      workers.forEach(
          columns.count() * length,
          FLOPS_PER_EXPONENTIAL,
          i -> {
            int at = GENERATOR * (i / length * gates.size() + first + i % length);
            for (double[] ofStripe : sums) {
              for (int entry = 0; entry < GENERATOR; entry++) {
                gradient[at + entry] += ofStripe[GENERATOR * i + entry];
              }
            }
            So4.adjoint(generators, at, gradient, at);
          });
    }
    return gradient;
  }

  private void undoStripe(
      int[] modes,
      int first,
      int length,
      double[] inverses,
      Matrices columns,
      Matrices adjoints,
      int stripe,
      int stripes,
      double[] sums) {
    int width = width(columns);
    Arrays.fill(sums, 0);
    Panel panel = new Panel(columns.rows(), width);
    Panel adjoint = new Panel(columns.rows(), width);
    for (int matrix = 0; matrix < columns.count(); matrix++) {
      for (int column = stripe * width; column < columns.columns(); column += stripes * width) {
        Workers.checkInterrupt();
        panel.load(columns, matrix, column);
        adjoint.load(adjoints, matrix, column);
        for (int step = length - 1; step >= 0; step--) {
          int i = modes[2 * (first + step)];
          int j = modes[2 * (first + step) + 1];
          int gate = matrix * length + step;
          if (panel.reaches(i, j)) {
            simd.addSkewProducts(
                panel.entries(),
                adjoint.entries(),
                width,
                panel.offset(i),
                panel.offset(j),
                sums,
                GENERATOR * gate);
          }
          panel.rotate(simd, i, j, inverses, So4.SIZE * gate);
          adjoint.rotate(simd, i, j, inverses, So4.SIZE * gate);
        }
        panel.store(columns, matrix, column);
        adjoint.store(adjoints, matrix, column);
      }
    }
  }

  /** Scratch space with so many numbers for each gate of a segment. */
  private static double[] perGate(int numbers, Gates gates, Matrices columns) {
    return new double[numbers * columns.count() * Math.min(SEGMENT, gates.size())];
  }

  /** Writes exp(direction · A) for one segment of each circuit. */
  private void exponentiate(
      Gates gates, int count, int first, int length, double direction, double[] rotations) {
    workers.forEachWithScratch(
        count * length,
        FLOPS_PER_EXPONENTIAL,
        () -> {
          double[] generator = new double[GENERATOR];
          return i -> {
            gates.write(i / length, first + i % length, generator, 0);
            So4.exp(generator, 0, direction, rotations, So4.SIZE * i);
          };
        });
  }

  private static int width(Matrices columns) {
    return Math.min(WIDEST_PANEL, Simd.roundUp(columns.columns(), Simd.ALIGNMENT));
  }

  private static double panelFlops(Matrices columns, int gates) {
    return (double) FLOPS_PER_COLUMN * width(columns) * (gates + columns.rows());
  }
}
