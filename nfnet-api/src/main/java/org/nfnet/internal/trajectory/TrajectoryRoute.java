package org.nfnet.internal.trajectory;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.gaussian.Localiser;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Sampled;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.internal.window.ProgramShots;
import org.nfnet.internal.window.TrajectoryPlan;

/** Runs of a free-fermion circuit in which each random step is drawn. */
public final class TrajectoryRoute implements CircuitRoute {
  @Override
  public String name() {
    return "trajectories";
  }

  @Override
  public boolean isFirstChoice(Lowered circuit, Topic topic) {
    return !circuit.has(Trait.INTERACTIONS)
        && (circuit.steps().isRandom() || topic == Topic.SERIES);
  }

  private static void requireFree(Prepared state) {
    state.circuit().requireNo(Trait.INTERACTIONS, Trait.QUBIT_GATES);
  }

  /** It has no exact means, and says what it could do. */
  @Override
  public Priced<Values> means(Prepared state, Terms terms, Pass pass) {
    throw state.circuit().has(Trait.RANDOM) ? Sampling.needsShots() : Declined.silently();
  }

  @Override
  public Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    throw state.circuit().has(Trait.RANDOM)
        ? new Declined("It gives shots, which estimate these probabilities.")
        : Declined.silently();
  }

  /** A circuit with no random step has one trajectory, which is exact. */
  @Override
  public Priced<Values> series(Prepared state, Terms terms) {
    if (state.circuit().has(Trait.RANDOM)) {
      throw Sampling.needsShots();
    }
    return sampledMeans(state, terms, Sampling.once(true)).map(Sampled::asSeries);
  }

  @Override
  public Priced<ShotWork> shots(Prepared state, int[] qubits, int shots) {
    if (!state.steps().isRandom()) {
      throw Declined.silently();
    }
    requireFree(state);
    ProgramShots work = TrajectoryShots.of(state, qubits);
    return state.job().onWindow(work, shots, Prices.trajectory(work.plan().program()));
  }

  /** The whole circuit and each light cone run by themselves. */
  @Override
  public Priced<Sampled> sampledMeans(Prepared state, Terms terms, Sampling sampling) {
    requireFree(state);
    boolean isSeries = sampling.isSeries();
    Localiser.Sorted sorted =
        new Localiser(state, isSeries ? LightCone.Purpose.SERIES : LightCone.Purpose.VALUE)
            .sort(terms.terms());
    List<TrajectoryMeans> parts = new ArrayList<>();
    if (!sorted.shared().isEmpty()) {
      parts.add(TrajectoryMeans.of(state, sorted.shared(), isSeries));
    }
    for (Localiser.Local local : sorted.locals()) {
      parts.add(TrajectoryMeans.of(local.cut().of(state), List.of(local.term()), isSeries));
    }
    int moments = sampling.moments(state.circuit());
    return state
        .job()
        .onWindow(
            (job, sink) -> runMeans(job, parts, terms.rows(), moments, sampling, sink),
            sampling.shots(),
            parts.stream().mapToDouble(part -> Prices.trajectory(part.plan().program())).sum());
  }

  private static void runMeans(
      Job job,
      List<TrajectoryMeans> parts,
      int rows,
      int moments,
      Sampling sampling,
      Sampling.Sink sink) {
    int together = job.batchSize((double) moments * (rows + 4));
    Progress progress = new Progress(job, sampling.shots());
    for (int done = 0; done < sampling.shots(); done += together) {
      int shots = Math.min(together, sampling.shots() - done);
      double[][] means = new double[shots * moments][rows];
      for (TrajectoryMeans part : parts) {
        part.addTo(means, sampling.random().after(done));
      }
      for (int i = 0; i < means.length; i++) {
        sink.accept(i % moments, means[i]);
      }
      progress.advance(shots);
    }
  }

  @Override
  public Priced<Sampled> entropy(Prepared state, int[] qubits, double order, Sampling asked) {
    if (!state.circuit().has(Trait.RANDOM) && !asked.isSeries()) {
      throw Declined.silently();
    }
    requireFree(state);
    int[] majoranas = Region.of(state.readout(), state.input(), qubits).majoranas();
    Sampling sampling = asked.of(state.circuit());
    int moments = sampling.moments(state.circuit());
    TrajectoryPlan plan = TrajectoryMeans.block(state, majoranas, sampling.isSeries());
    Sampled work =
        (job, sink) ->
            plan.run(
                job,
                sampling.shots(),
                sampling.random(),
                (results, count) -> {
                  double[] entropies =
                      Entropies.of(
                          job, count * moments, majoranas.length, results.numbers(), order);
                  for (int i = 0; i < entropies.length; i++) {
                    sink.accept(i % moments, new double[] {entropies[i]});
                  }
                });
    return state.job().onWindow(work, sampling.shots(), Prices.trajectory(plan.program()));
  }
}
