package org.nfnet.internal.question;

import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.internal.trajectory.TrajectoryMeans;
import org.nfnet.internal.window.TrajectoryPlan;

/** The Rényi entropy, in nats, of the modes that some qubits read. */
public final class Entanglement {
  private Entanglement() {}

  /** Gives the sink the exact entropy, or else that of each trajectory. */
  public static void entropy(
      Prepared state, int[] qubits, double order, Sampling sampling, Sampling.Sink sink) {
    if (state.circuit() instanceof Lowered.Interacting) {
      Lowered.Unitary unused = state.circuit().unitary();
    }
    int[] majoranas = Region.of(state.readout(), state.input(), qubits).majoranas();
    Job job = state.job();
    int size = majoranas.length;
    if (sampling.isExact(state.circuit())) {
      sink.accept(
          0,
          Entropies.of(
              job, 1, size, CircuitMatrices.block(state, majoranas, Costs.spectrum(size)), order));
      return;
    }
    Sampling run = sampling.of(state.circuit());
    TrajectoryPlan plan = TrajectoryMeans.block(state.stepwise(), majoranas, run.isSeries());
    int moments = run.moments(state.circuit());
    job.place(job.onWindow(run.shots(), Costs.trajectory(plan.program())));
    plan.run(
        job,
        run.shots(),
        run.random(),
        (results, count) -> {
          double[] entropies = Entropies.of(job, count * moments, size, results.numbers(), order);
          IntStream.range(0, entropies.length)
              .forEach(i -> sink.accept(i % moments, new double[] {entropies[i]}));
        });
  }
}
