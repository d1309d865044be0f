package org.nfnet.internal.band;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.internal.spectral.Dynamics;
import org.nfnet.internal.spectral.Model;
import org.nfnet.internal.spectral.Rates;
import org.nfnet.kernel.BandKernel;

/**
 * The equation of {@link BandKernel} for a model and its bath, with the modes in an order that
 * keeps the band narrow. M is A less half of each mode's three rates on the diagonal, and W takes
 * back the dephasing of a mode's own entry.
 *
 * @param ranks the place of each mode in that order
 * @param rows the diagonals of M, then W and S
 * @param norm a bound on how fast the entries of Γ change
 * @param speed a bound on the diagonals that the band gains in a unit of time
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Lindblad(int[] ranks, int[] offsets, Rows rows, double norm, double speed) {
  /** The equation in one sector of parity. */
  static Lindblad of(Job job, Dynamics dynamics, Sector sector) {
    Model model = dynamics.model();
    Rates rates = dynamics.rates();
    int[] ranks = ranks(model);
    int size = 2 * ranks.length;
    int[] offsets = offsets(model, ranks, rates.isOpen());
    job.requireEntries("The equation of " + ranks.length + " modes", (offsets.length + 2.0) * size);
    Rows rows = Rows.zeros(offsets.length + 2, size);

    int parity = sector.parities().contains(-1) ? -1 : 1;
    model
        .entries()
        .forEach(
            entry -> {
              int k = place(ranks, entry.row());
              int l = place(ranks, entry.column());
              double value = entry.closes() ? parity * entry.value() : entry.value();
              if (value != 0) {
                rows.add(Arrays.binarySearch(offsets, l - k), k, value);
                rows.add(Arrays.binarySearch(offsets, k - l), l, -value);
              }
            });
    int diagonal = Arrays.binarySearch(offsets, 0);
    for (int mode = 0; rates.isOpen() && mode < ranks.length; mode++) {
      int k = 2 * ranks[mode];
      double decay = (rates.loss()[mode] + rates.gain()[mode] + rates.dephasing()[mode]) / 2;
      rows.add(diagonal, k, -decay);
      rows.add(diagonal, k + 1, -decay);
      rows.add(offsets.length, k, rates.dephasing()[mode]);
      rows.add(offsets.length + 1, k, rates.loss()[mode] - rates.gain()[mode]);
    }
    return new Lindblad(
        ranks,
        offsets,
        rows,
        2 * largestRow(rows, offsets, offset -> 1),
        2 * largestRow(rows, offsets, offset -> Math.abs(offset)));
  }

  /** A Majorana's row of the band. */
  int place(int majorana) {
    return place(ranks, majorana);
  }

  private static int place(int[] ranks, int majorana) {
    return 2 * ranks[majorana / 2] + majorana % 2;
  }

  int size() {
    return rows.length();
  }

  /** The diagonals that one term adds. */
  int reach() {
    return offsets.length == 0 ? 1 : Math.max(1, offsets[offsets.length - 1]);
  }

  private static double largestRow(Rows rows, int[] offsets, IntToDoubleFunction weight) {
    double[] sums = new double[rows.length()];
    for (int t = 0; t < offsets.length; t++) {
      double own = weight.applyAsDouble(offsets[t]);
      for (int k = 0; k < sums.length; k++) {
        sums[k] += own * Math.abs(rows.at(t, k));
      }
    }
    return Arrays.stream(sums).max().orElse(0);
  }

  private static int[] offsets(Model model, int[] ranks, boolean hasDiagonal) {
    BitSet distances = new BitSet();
    distances.set(0, hasDiagonal);
    model
        .entries()
        .forEach(
            entry -> {
              if (entry.value() != 0) {
                distances.set(Math.abs(place(ranks, entry.row()) - place(ranks, entry.column())));
              }
            });
    return distances.stream()
        .flatMap(distance -> IntStream.of(-distance, distance))
        .distinct()
        .sorted()
        .toArray();
  }

  /**
   * The numbering, or else an order along the couplings if that brings them closer, as on a ring.
   */
  private static int[] ranks(Model model) {
    int modes = model.ends().qubits();
    int[] numbering = IntStream.range(0, modes).toArray();
    int[] own = offsets(model, numbering, true);
    if (own[own.length - 1] < 4 || own.length > modes) {
      return numbering;
    }
    Circuit.Builder graph = Circuit.builder(modes);
    model
        .entries()
        .forEach(
            entry -> {
              if (entry.value() != 0 && entry.row() / 2 != entry.column() / 2) {
                graph.conserving(entry.row() / 2, entry.column() / 2, 0, 0, 0, 0);
              }
            });
    int[] order = Scheduler.graphOrder(graph.build());
    int[] ranks = new int[modes];
    IntStream.range(0, modes).forEach(rank -> ranks[order[rank]] = rank);
    int[] other = offsets(model, ranks, true);
    return (long) other[other.length - 1] * other.length < (long) own[own.length - 1] * own.length
        ? ranks
        : numbering;
  }
}
