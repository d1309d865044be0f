package org.nfnet.internal.vector;

import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.Offers;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.TableShots;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.VectorKernel;

/**
 * Exact shots. Each has a run of its own, unless nothing is random and the whole vector is small:
 * then all come from that.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VectorShots(Itinerary itinerary, int[] modes, boolean isShared) implements ShotWork {
  static Priced<ShotWork> plan(Prepared state, int[] qubits, int shots) {
    Itinerary itinerary =
        Itinerary.toOutcomes(state, qubits, Pass.FORWARD, state.steps().bits() > 0);
    int[] modes = state.readout().modes(qubits);
    Offers<ShotWork> offers = new Offers<>();
    offers.consider(
        () -> {
          Priced<ShotWork> one =
              new Survey(itinerary, Pass.FORWARD, mode -> true)
                  .offer(new VectorShots(itinerary, modes, false));
          return one.times(shots).rankedAs(TYPICAL_SHOTS * one.nanoseconds());
        });
    if (!state.circuit().has(Trait.RANDOM)) {
      offers.consider(
          () ->
              new Survey(itinerary, Pass.FORWARD, mode -> false)
                  .offer(new VectorShots(itinerary, modes, true)));
    }
    return offers.cheapest();
  }

  private double readoutError() {
    return itinerary.state().steps().readoutError();
  }

  @Override
  public int drawsPerShot() {
    return (isShared ? 1 : itinerary.draws() + itinerary.legs().size())
        + (readoutError() > 0 ? modes.length : 0);
  }

  @Override
  public Source open(Job job, Scope scope) {
    if (isShared) {
      return fromOneVector(job);
    }
    return (draws, reader) -> {
      for (int shot = 0; shot < draws.shots(); shot++) {
        Job.checkInterrupt();
        try (Run run = new Run(itinerary, job, Pass.FORWARD)) {
          Trajectory trajectory =
              new Trajectory(run, itinerary.state().steps().bits(), draws, shot);
          for (Itinerary.Leg leg : itinerary.legs()) {
            leg.steps().forEach(step -> trajectory.apply(step, false));
            if (leg.mode() != Step.NONE) {
              run.finish(leg.mode());
              int unused = trajectory.measure(leg.mode());
            }
          }
          reader.accept(trajectory.record(), read(run.basis(), 0, draws, shot));
        }
      }
    };
  }

  private Source fromOneVector(Job job) {
    try (Run run = new Run(itinerary, job, Pass.FORWARD)) {
      run.runAll();
      double[] parts = run.ket().parts();
      double[] sums = new double[parts.length / 2];
      for (int x = 0; x < sums.length; x++) {
        sums[x] =
            (x == 0 ? 0 : sums[x - 1])
                + parts[x] * parts[x]
                + parts[sums.length + x] * parts[sums.length + x];
      }
      return (draws, reader) -> {
        for (int shot = 0; shot < draws.shots(); shot++) {
          reader.accept(
              new byte[itinerary.state().steps().bits()],
              read(run.basis(), TableShots.pick(sums, draws.uniform(shot, 0)), draws, shot));
        }
      };
    }
  }

  /** The qubits' bits at an index. The errors of reading take the last random numbers. */
  private byte[] read(Basis basis, int index, Draws draws, int shot) {
    byte[] bits = new byte[modes.length];
    for (int i = 0; i < bits.length; i++) {
      boolean isMisread =
          readoutError() > 0 && draws.uniform(shot, draws.bits() - 1 - i) < readoutError();
      bits[i] = (byte) (VectorKernel.parity(index, basis.mask(modes[i])) ^ (isMisread ? 1 : 0));
    }
    return bits;
  }
}
