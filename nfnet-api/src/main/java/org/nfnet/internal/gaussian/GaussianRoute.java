package org.nfnet.internal.gaussian;

import java.util.List;
import java.util.function.Supplier;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Derived;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Sampled;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.measure.Query;

/** The route for a circuit whose output is one Gaussian state. */
public final class GaussianRoute implements CircuitRoute {
  @Override
  public String name() {
    return "gaussian";
  }

  @Override
  public boolean isFirstChoice(Lowered circuit, Topic topic) {
    return !circuit.has(Trait.RANDOM) && !circuit.has(Trait.INTERACTIONS) && topic != Topic.SERIES;
  }

  /** The circuit as gates and evolutions alone. */
  private static Derived gates(Prepared state) {
    state.circuit().requireNo(Trait.INTERACTIONS);
    return state.circuit().unitary();
  }

  @Override
  public Priced<Values> means(Prepared state, Terms terms, Pass pass) {
    Derived gates = gates(state);
    return MeanPlanner.plan(gates.of(state), terms, pass).map(means -> means.through(gates));
  }

  /** One trajectory gives all ticks in one pass, except on some rings. */
  @Override
  public Priced<Values> series(Prepared state, Terms terms) {
    if (state.sector().isDefinite()
        && (state.sector().rings().isEmpty() || !state.circuit().has(Trait.EVOLUTIONS))) {
      throw Declined.silently();
    }
    return CircuitRoute.super.series(state, terms);
  }

  @Override
  public Priced<Values> covariance(Prepared state, int[] modes) {
    Derived gates = gates(state);
    return state.sector().isDefinite()
        ? CircuitMatrices.covariance(gates.of(state), modes).map(gamma -> gamma.through(gates))
        : CircuitRoute.super.covariance(state, modes);
  }

  @Override
  public Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    Derived gates = gates(state);
    return GaussianTable.plan(gates.of(state), qubits, pass).map(table -> table.through(gates));
  }

  @Override
  public Priced<ProbabilityWork> probabilities(
      Prepared state, List<Query> queries, Detail detail, Pass pass) {
    Derived gates = gates(state);
    return ProbabilityPlanner.plan(gates.of(state), queries, detail, pass)
        .map(work -> work.through(gates));
  }

  @Override
  public Priced<ShotWork> shots(Prepared state, int[] qubits, int shots) {
    Derived gates = gates(state);
    state.circuit().requireNo(Trait.READOUT_ERROR);
    return ShotPlanner.plan(gates.of(state), qubits, shots).map(work -> work.through(gates));
  }

  @Override
  public Priced<Sampled> entropy(Prepared state, int[] qubits, double order, Sampling sampling) {
    Prepared own = gates(state).of(state);
    if (sampling.isSeries()) {
      throw Declined.silently();
    }
    int[] majoranas = Region.of(own.readout(), own.input(), qubits).majoranas();
    int size = majoranas.length;
    return CircuitMatrices.block(own, majoranas)
        .plus(Prices.spectrum(size))
        .map(
            block ->
                (job, sink) ->
                    sink.accept(
                        0, Entropies.of(job, 1, size, block.evaluate(own.job())[0], order)));
  }

  @Override
  public Priced<Supplier<double[][]>> fidelities(List<Prepared> states, int rows, int columns) {
    return Gram.plan(states.stream().map(state -> gates(state).of(state)).toList(), rows, columns);
  }
}
