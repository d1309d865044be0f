package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.QuenchPlanner;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.BlockSums;
import org.nfnet.internal.route.PauliSums;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.internal.spectral.Dynamics;
import org.nfnet.internal.spectral.Evolving;
import org.nfnet.internal.spectral.Instant;
import org.nfnet.internal.spectral.Levels;
import org.nfnet.measure.Observable;

/** Means and entropies at many times after a quench. */
public final class Quenches {
  /** Past this phase, rounding leaves fewer than six digits. */
  private static final double LARGEST_PHASE = 1e9;

  private Quenches() {}

  /** The values as {@code [observable][time]}. */
  public static double[][] means(
      Prepared state, Dynamics dynamics, double[] times, List<Observable> observables) {
    Job job = state.job();
    PauliSums sums = PauliSums.of(observables);
    Memory.requireHeap(
        "The values of a quench", (double) Double.BYTES * observables.size() * times.length);
    double[][] values = new double[observables.size()][times.length];
    termsOf(state, dynamics, sums)
        .forEach(
            (sector, terms) ->
                forEachTime(
                    state,
                    dynamics,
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

  private static Map<Sector, List<MeanTerm>> termsOf(
      Prepared state, Dynamics dynamics, PauliSums sums) {
    Map<Sector, List<MeanTerm>> terms =
        MeanTerm.of(state.sector(), state.input(), state.readout().onModes(sums.strings()));
    boolean hasParity =
        state
            .input()
            .gaussian()
            .filter(own -> Arrays.stream(own.means()).allMatch(mean -> mean == 0))
            .isPresent();
    for (List<MeanTerm> own : terms.values()) {
      own.removeIf(
          term ->
              hasParity && term.majoranas().length > 0 && term.majoranas()[0] == Majoranas.BORDER);
      own.stream()
          .filter(term -> dynamics.rates().dephases() && term.majoranas().length > 2)
          .findFirst()
          .ifPresent(
              term -> {
                throw notGaussian(
                    "the term "
                        + Checks.quote(List.copyOf(sums.strings()).get(term.row()))
                        + (state.sector().isDefinite()
                            ? ", which is not quadratic in the fermions,"
                            : " on a ring whose input mixes even and odd parity"));
              });
    }
    return terms;
  }

  private static IllegalArgumentException notGaussian(String question) {
    return new IllegalArgumentException(
        "With dephasing the state is not Gaussian, so "
            + question
            + " cannot be found. Ask for densities or other quadratic terms, or leave out the"
            + " dephasing.");
  }

  public static double[] entropies(
      Prepared state, Dynamics dynamics, double[] times, int[] qubits, double order) {
    if (dynamics.rates().dephases()) {
      throw notGaussian("its entropy");
    }
    Job job = state.job();
    int[] majoranas = Region.of(state.readout(), state.input(), qubits).majoranas();
    int size = majoranas.length;
    double[] entropies = new double[times.length];
    forEachTime(
        state,
        dynamics,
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

  private static void forEachTime(
      Prepared state,
      Dynamics dynamics,
      Sector sector,
      double[] times,
      List<int[]> blocks,
      ObjIntConsumer<Instant> given) {
    Job job = state.job();
    int[] done = {0};
    ObjIntConsumer<Instant> reader =
        (instant, time) -> {
          given.accept(instant, time);
          job.report((double) ++done[0] / times.length);
        };
    job.place(QuenchPlanner.plan(state, dynamics, sector, times, blocks))
        .ifPresentOrElse(
            stepper -> stepper.run(job, reader),
            () -> fromModes(state, dynamics.levels(job), sector, times, blocks, reader));
  }

  private static void fromModes(
      Prepared state,
      Levels levels,
      Sector sector,
      double[] times,
      List<int[]> blocks,
      ObjIntConsumer<Instant> reader) {
    Job job = state.job();
    double band = Arrays.stream(levels.even().modes().s()).max().orElse(0);
    for (double time : times) {
      if (Math.abs(time) * band > LARGEST_PHASE) {
        throw new IllegalArgumentException(
            "The time "
                + time
                + " times the largest mode energy is not within 1e9, so rounding would spoil the"
                + " result. Use a shorter time.");
      }
    }
    job.requireEntries(40 * Math.pow(state.input().qubits(), 2));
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
