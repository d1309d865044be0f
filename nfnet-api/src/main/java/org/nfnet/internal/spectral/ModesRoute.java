package org.nfnet.internal.spectral;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.InputCovariance;
import org.nfnet.internal.route.Prices;

/** A closed system at any time, from its Hamiltonian's modes. */
public final class ModesRoute implements QuenchRoute {
  /** Past this phase, rounding leaves fewer than six digits. */
  private static final double LARGEST_PHASE = 1e9;

  /** So many times cost as much as one diagonalisation. */
  private static final double TIMES_PER_SPECTRUM = 8;

  @Override
  public String name() {
    return "modes";
  }

  @Override
  public Priced<Instants> offer(Prepared state, Request request) {
    if (request.dynamics().rates().isOpen()) {
      throw Declined.silently();
    }
    double spectra =
        (request.dynamics().isDiagonalised() ? 1 : 2) + request.times().length / TIMES_PER_SPECTRUM;
    return new Priced<>(
        (job, reader) -> run(state.with(job), request, reader),
        spectra * Prices.spectrum(2 * state.input().qubits()));
  }

  private static void run(Prepared state, Request request, ObjIntConsumer<Instant> reader) {
    Job job = state.job();
    Levels levels = request.dynamics().levels(job);
    double band = Arrays.stream(levels.even().modes().s()).max().orElse(0);
    for (double time : request.times()) {
      if (Math.abs(time) * band > LARGEST_PHASE) {
        throw new IllegalArgumentException(
            "The time "
                + time
                + " times the largest mode energy is not within 1e9, so rounding would spoil the"
                + " result. Use a shorter time.");
      }
    }
    int modes = state.input().qubits();
    job.requireEntries(40.0 * modes * modes);
    // The rows of the input's Γ end in the border, and here they begin with it.
    int[] borderFirst =
        IntStream.rangeClosed(0, 2 * modes).map(k -> k == 0 ? 2 * modes + 1 : k - 1).toArray();
    Rows start =
        InputCovariance.bordered(state.input(), IntStream.range(0, modes).toArray())
            .block(borderFirst);
    try (Scope scope = new Scope(job)) {
      Evolving evolving = new Evolving(job, levels, request.sector(), start.entries(), scope);
      for (int time = 0; time < request.times().length; time++) {
        Job.checkInterrupt();
        reader.accept(evolving.at(request.times()[time], request.blocks()), time);
      }
    }
  }
}
