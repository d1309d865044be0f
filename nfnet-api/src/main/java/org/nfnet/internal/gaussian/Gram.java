package org.nfnet.internal.gaussian;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.SignedLog;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;
import org.nfnet.measure.GaussianState;

/** The fidelities between many pure states: |⟨a|b⟩|² = |Pf((Γₐ + Γ_b) / 2)|. */
final class Gram {

  private Gram() {}

  /** Those of the first so many states with the last so many, which may be the same ones. */
  static Priced<Supplier<double[][]>> plan(List<Prepared> states, int rows, int columns) {
    Prepared first = states.get(0);
    for (Prepared state : states) {
      first.readout().requireAlike(state.readout());
      Sector unused = state.sector().definite();
      if (!state.input().gaussian().map(GaussianState::isPure).orElse(true)) {
        throw new Declined(
            "An input is a mixed state, and these fidelities are those of pure ones. Give a pure"
                + " input.");
      }
    }
    boolean hasBorder = !states.stream().allMatch(state -> state.input().isBasisState());
    int size = 2 * first.input().qubits() + (hasBorder ? 2 : 0);
    Memory.requireHeap(
        "The fidelities of " + states.size() + " states",
        Double.BYTES * ((double) states.size() * size * size + (double) rows * columns));
    return new Priced<>(
        () -> of(states, rows, columns, size),
        Prices.pfaffian(size) * rows * columns / (states.size() == rows ? 2 : 1));
  }

  private static double[][] of(List<Prepared> states, int rows, int columns, int size) {
    Job job = states.get(0).job();
    boolean hasBorder = size > 2 * job.circuit().qubits();
    boolean isSymmetric = states.size() == rows;
    job.requireEntries((states.size() + 4.0) * size * size);
    double[] halves = new double[Limits.ARRAY_ENTRIES.check((long) states.size() * size * size)];
    int at = 0;
    for (Prepared state : states) {
      for (double entry : hasBorder ? extended(state) : gamma(state, 0)) {
        halves[at++] = entry / 2;
      }
    }
    double[][] gram = new double[rows][columns];
    int firstColumn = states.size() - columns;
    long count = isSymmetric ? rows * (rows + 1L) / 2 : (long) rows * columns;
    int together = job.batchSize((double) size * size);
    try (Matrices all = job.kernels().storage().upload(states.size(), size, size, halves)) {
      for (long start = 0; start < count; start += together) {
        Job.checkInterrupt();
        int[] pairs =
            LongStream.range(start, Math.min(count, start + together))
                .boxed()
                .flatMapToInt(
                    pair ->
                        isSymmetric
                            ? inTriangle(pair)
                            : IntStream.of(
                                (int) (pair / columns), firstColumn + (int) (pair % columns)))
                .toArray();
        DoubleBuffer found =
            DoubleBuffer.wrap(
                job.kernels().pfaffian().pfaffiansOfSums(job.kernels().storage(), all, pairs));
        for (int i = 0; i < pairs.length; i += 2) {
          double fidelity = Math.min(1, Math.abs(SignedLog.next(found).value()));
          gram[pairs[i]][pairs[i + 1] - firstColumn] = fidelity;
          if (isSymmetric) {
            gram[pairs[i + 1]][pairs[i]] = fidelity;
          }
        }
        job.report(Math.min(1, (double) (start + together) / count));
      }
    }
    return gram;
  }

  /** The row and the column of an entry of the lower triangle, which is numbered row by row. */
  private static IntStream inTriangle(long number) {
    long row = (long) ((Math.sqrt(8.0 * number + 1) - 1) / 2);
    return IntStream.of((int) row, (int) (number - row * (row + 1) / 2));
  }

  private static double[] gamma(Prepared state, int from) {
    return CircuitMatrices.blockNow(
        state, IntStream.range(from, 2 * state.input().qubits()).toArray());
  }

  /**
   * A state of no definite parity has the same overlaps as the even one with a further mode. The
   * last Majorana of that has the null vector of Γ⁺ as its column, with the sign that makes the
   * Pfaffian 1.
   */
  private static double[] extended(Prepared state) {
    int odd = 2 * state.input().qubits() + 1;
    Rows g = new Rows(odd, odd, gamma(state, Majoranas.BORDER));
    CircuitMatrices.Entry projector =
        (k, l) ->
            (k == l ? 1 : 0)
                - IntStream.range(0, odd).mapToDouble(t -> g.at(k, t) * g.at(l, t)).sum();
    double[] diagonal = IntStream.range(0, odd).mapToDouble(k -> projector.at(k, k)).toArray();
    int lead =
        IntStream.range(0, odd).reduce((k, l) -> diagonal[k] < diagonal[l] ? l : k).orElseThrow();
    double[] whole = new double[(odd + 1) * (odd + 1)];
    for (int k = 0; k < odd; k++) {
      System.arraycopy(g.entries(), k * odd, whole, k * (odd + 1), odd);
      whole[k * (odd + 1) + odd] = projector.at(k, lead) / Math.sqrt(diagonal[lead]);
    }
    Kernels kernels = state.job().kernels();
    double sign = kernels.pfaffian().pfaffians(kernels.storage(), 1, odd + 1, whole)[0];
    IntStream.range(0, odd).forEach(k -> whole[k * (odd + 1) + odd] *= sign);
    return whole;
  }
}
