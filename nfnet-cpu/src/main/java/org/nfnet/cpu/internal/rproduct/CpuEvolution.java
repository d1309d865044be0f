package org.nfnet.cpu.internal.rproduct;

import static org.nfnet.cpu.internal.runtime.HeapMatrices.data;
import static org.nfnet.cpu.internal.runtime.HeapMatrices.offset;

import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.EvolutionKernel;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;

/** The entry-by-entry parts of an evolution. */
public final class CpuEvolution implements EvolutionKernel {

  private static final int FLOPS_PER_AVERAGE = 1000;
  private static final int FLOPS_PER_COPY = 20;

  private final Storage storage;
  private final Workers workers;

  public CpuEvolution(Storage storage, Workers workers) {
    this.storage = storage;
    this.workers = workers;
  }

  private interface EntryVisitor {
    void visit(int number, int place, int mirror);
  }

  /** Visits each number of each generator, with its two places in the sum. */
  private static void forEachEntry(Gates terms, Matrices sums, EntryVisitor visitor) {
    int[] modes = terms.modes();
    int number = 0;
    for (int matrix = 0; matrix < sums.count(); matrix++) {
      for (int term = 0; term < terms.size(); term++) {
        for (int entry = 0; entry < Gates.GENERATOR_SIZE; entry++) {
          int row = Generator.row(entry, modes[2 * term], modes[2 * term + 1]);
          int column = Generator.column(entry, modes[2 * term], modes[2 * term + 1]);
          visitor.visit(
              number++, offset(sums, matrix, row) + column, offset(sums, matrix, column) + row);
        }
      }
    }
  }

  @Override
  public Matrices sumGenerators(Gates terms, int count, int modes) {
    Matrices sums = storage.zeros(count, 2 * modes, 2 * modes);
    double[] a = data(sums);
    double[] generators = terms.generators();
    forEachEntry(
        terms,
        sums,
        (number, place, mirror) -> {
          a[place] += generators[number];
          a[mirror] -= generators[number];
        });
    return sums;
  }

  @Override
  public double[] sumGeneratorsAdjoint(Gates terms, Matrices adjoints) {
    double[] gradient = new double[terms.length()];
    double[] a = data(adjoints);
    forEachEntry(
        terms, adjoints, (number, place, mirror) -> gradient[number] = a[place] - a[mirror]);
    return gradient;
  }

  @Override
  public void copyModes(Matrices from, int[] fromModes, Matrices to, int[] toModes) {
    int modes = fromModes.length;
    workers.forEach(
        from.count() * modes,
        (double) FLOPS_PER_COPY * from.columns(),
        i ->
            System.arraycopy(
                data(from),
                offset(from, i / modes, 2 * fromModes[i % modes]),
                data(to),
                offset(to, i / modes, 2 * toModes[i % modes]),
                2 * from.columns()));
  }

  @Override
  public Matrices normalizeRows(Matrices matrices) {
    Matrices lengths = storage.zeros(matrices.count(), 1, matrices.rows());
    double[] a = data(matrices);
    int size = matrices.columns();
    workers.forEach(
        data(lengths).length,
        (double) FLOPS_PER_COPY * size,
        row -> {
          double squares = 0;
          for (int i = row * size; i < (row + 1) * size; i++) {
            squares += a[i] * a[i];
          }
          double length = Math.sqrt(squares);
          data(lengths)[row] = length;
          for (int i = row * size; length > 0 && i < (row + 1) * size; i++) {
            a[i] /= length;
          }
        });
    return lengths;
  }

  @Override
  public Matrices displacements(Matrices w, Matrices p, Matrices s, double direction) {
    int size = w.columns();
    Matrices result = storage.zeros(w.count(), size, size);
    workers.forEach(
        data(s).length,
        (double) FLOPS_PER_COPY * size,
        row -> {
          double angle = data(s)[row];
          double alongW = -2 * Math.pow(Math.sin(angle / 2), 2);
          double alongP = direction * Math.sin(angle);
          for (int i = row * size; i < (row + 1) * size; i++) {
            data(result)[i] = alongW * data(w)[i] + alongP * data(p)[i];
          }
        });
    return result;
  }

  @Override
  public Matrices average(Matrices ww, Matrices wp, Matrices pw, Matrices pp, Matrices s) {
    int size = ww.columns();
    Matrices result = storage.zeros(ww.count(), size, size);
    workers.forEach(
        data(s).length,
        (double) FLOPS_PER_AVERAGE * size,
        row -> {
          double a = data(s)[row];
          for (int column = 0; column < size; column++) {
            double b = data(s)[row / size * size + column];
            int i = row * size + column;
            data(result)[i] =
                (meanWave(a + b, data(ww)[i] - data(pp)[i], data(pw)[i] + data(wp)[i])
                        + meanWave(a - b, data(ww)[i] + data(pp)[i], data(pw)[i] - data(wp)[i]))
                    / 2;
          }
        });
    return result;
  }

  /** The mean of cosine · cos(tx) + sine · sin(tx) over t from 0 to 1. */
  private static double meanWave(double x, double cosine, double sine) {
    return So4.sinc(x / 2) * (cosine * Math.cos(x / 2) + sine * Math.sin(x / 2));
  }
}
