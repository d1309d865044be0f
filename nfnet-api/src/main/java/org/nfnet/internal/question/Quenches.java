package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.BlockSums;
import org.nfnet.internal.route.PauliSums;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.internal.spectral.Evolving;
import org.nfnet.internal.spectral.Levels;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/** Means and entropies at many times, from one diagonalisation. */
public final class Quenches {
  /** Past this phase, rounding leaves fewer than six digits. */
  private static final double LARGEST_PHASE = 1e9;

  private Quenches() {}

  /** The values as {@code [observable][time]}. */
  public static double[][] means(
      Prepared state, Levels levels, double[] times, List<Observable> observables) {
    Job job = placed(state, levels, times);
    PauliSums sums = PauliSums.of(observables);
    double[][] values = new double[observables.size()][times.length];
    MeanTerm.of(state.sector(), state.input(), state.readout().onModes(sums.strings()))
        .forEach(
            (sector, terms) ->
                forEachTime(
                    state,
                    levels,
                    sector,
                    times,
                    terms.stream().map(MeanTerm::majoranas).toList(),
                    (instant, time) -> {
                      double[] now =
                          sums.values(
                              BlockSums.means(
                                  job,
                                  terms,
                                  sums.strings().size(),
                                  1,
                                  (only, term, target, at) -> {
                                    instant.write(terms.get(term).majoranas(), target, at);
                                    return 1;
                                  })[0]);
                      IntStream.range(0, now.length).forEach(i -> values[i][time] += now[i]);
                    }));
    return values;
  }

  public static double[] entropies(
      Prepared state, Levels levels, double[] times, int[] qubits, double order) {
    Job job = placed(state, levels, times);
    int[] majoranas = Region.of(state.readout(), state.input(), qubits).majoranas();
    int size = majoranas.length;
    double[] entropies = new double[times.length];
    forEachTime(
        state,
        levels,
        state.sector().definite(),
        times,
        List.of(majoranas),
        (instant, time) -> {
          double[] block = new double[size * size];
          instant.write(majoranas, block, 0);
          Arrays.setAll(
              block,
              i ->
                  i / size < i % size
                      ? block[i]
                      : i / size == i % size ? 0 : -block[i % size * size + i / size]);
          entropies[time] = Entropies.of(job, 1, size, block, order)[0];
        });
    return entropies;
  }

  private static Job placed(Prepared state, Levels levels, double[] times) {
    Job job = state.job();
    Input input = state.input();
    double band = Arrays.stream(levels.even().modes().s()).max().orElse(0);
    for (double time : times) {
      if (!(Math.abs(time) * band <= LARGEST_PHASE)) {
        throw new IllegalArgumentException(
            "The time "
                + time
                + " times the largest mode energy is not within 1e9, so rounding would spoil the"
                + " result. Use a shorter time.");
      }
    }
    job.place((1 + times.length / 8.0) * Costs.spectrum(2 * input.qubits()));
    job.requireEntries(40.0 * input.qubits() * input.qubits());
    return job;
  }

  private static void forEachTime(
      Prepared state,
      Levels levels,
      Sector sector,
      double[] times,
      List<int[]> blocks,
      ObjIntConsumer<Evolving.Instant> reader) {
    Job job = state.job();
    double[] start =
        CircuitMatrices.block(
            state.with(Lowered.of(job.circuit()), state.input()),
            IntStream.range(Majoranas.BORDER, 2 * state.input().qubits()).toArray(),
            0);
    try (Scope scope = new Scope(job)) {
      Evolving evolving = new Evolving(job, levels, sector, start, scope);
      for (int time = 0; time < times.length; time++) {
        Job.checkInterrupt();
        reader.accept(evolving.at(times[time], blocks), time);
      }
    }
  }
}
