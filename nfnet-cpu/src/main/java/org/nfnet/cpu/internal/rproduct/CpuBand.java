package org.nfnet.cpu.internal.rproduct;

import java.util.Arrays;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.BandKernel;
import org.nfnet.kernel.Matrices;

/**
 * Taylor steps of a banded Γ. A task takes a stretch of the chain through all diagonals, so that
 * neighbouring ones meet in the cache.
 */
public record CpuBand(Workers workers, Simd simd) implements BandKernel {
  private static final int STRETCH = 512;

  /** These loops wait for memory, and take as long as so many flops. */
  private static final int FLOPS_PER_PRODUCT = 12;

  @Override
  public void addNext(Equation equation, Term term, double factor, Matrices next, Matrices sum) {
    int size = next.columns();
    int width = equation.widen(term.width());
    double[] made = HeapMatrices.data(next);

    workers.forEachWithScratch(
        (size + STRETCH - 1) / STRETCH,
        2.0 * FLOPS_PER_PRODUCT * Math.min(size, STRETCH) * width * (equation.offsets().length + 1),
        () -> {
          int[] places = new int[1];
          double[] one = {1};
          return task -> {
            for (int d = 1, from = task * STRETCH; d <= width && from < size - d; d++) {
              int length = Math.min(STRETCH, size - d - from);
              places[0] = d * size + from;
              Arrays.fill(made, places[0], places[0] + length, 0);
              addRate(equation, term, factor, new Stretch(made, d, from, length));
              simd.combine(HeapMatrices.data(sum), places[0], length, made, places, one, 1);
              if (term.isFirst() && d <= term.width()) {
                simd.combine(
                    HeapMatrices.data(sum),
                    places[0],
                    length,
                    HeapMatrices.data(term.band()),
                    places,
                    one,
                    1);
              }
            }
          };
        });
  }

  /** The entries Γ[k, k+d] of a band, for so many k from one on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stretch(double[] band, int d, int from, int length) {}

  /** Where k+o is out of range, a neighbouring diagonal is read and multiplied by 0. */
  private void addRate(Equation equation, Term term, double factor, Stretch to) {
    int size = term.band().columns();
    int[] offsets = equation.offsets();
    double[] m = HeapMatrices.data(equation.diagonals());
    double[] gamma = HeapMatrices.data(term.band());
    int start = to.d * size + to.from;
    for (int t = 0; t < 2 * offsets.length; t++) {
      int row = t % 2 == 0 ? offsets[t / 2] : 0;
      int column = to.d + (t % 2 == 0 ? 0 : offsets[t / 2]);
      int distance = Math.abs(column - row);
      if (distance > 0 && distance <= term.width()) {
        simd.addProducts(
            to.band,
            start,
            to.length,
            row < column ? factor : -factor,
            m,
            t / 2 * size + to.from + t % 2 * to.d,
            gamma,
            distance * size + to.from + Math.min(row, column));
      }
    }
    for (int k = to.from, w = offsets.length * size; to.d == 1 && k < to.from + to.length; k++) {
      to.band[size + k] +=
          factor * (m[w + k] * gamma[size + k] + (term.isFirst() ? m[w + size + k] : 0));
    }
  }

  @Override
  public double[] largest(Matrices band) {
    double[] largest = new double[band.rows()];
    double[] entries = HeapMatrices.data(band);
    int size = band.columns();
    workers.forEach(
        largest.length,
        (double) FLOPS_PER_PRODUCT * size,
        row -> {
          double most = 0;
          for (int i = row * size; i < (row + 1) * size; i++) {
            most = Math.abs(entries[i]) > most ? Math.abs(entries[i]) : most;
          }
          largest[row] = most;
        });
    return largest;
  }

  @Override
  public double[] rows(Matrices band, int count) {
    return Arrays.copyOf(HeapMatrices.data(band), count * band.columns());
  }
}
