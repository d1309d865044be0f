package org.nfnet.internal.vector;

import java.util.List;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Sampled;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.measure.Query;

/** Exact answers for any steps, where few modes are live at once. */
public final class VectorRoute implements CircuitRoute {
  @Override
  public String name() {
    return "state vector";
  }

  @Override
  public boolean isFirstChoice(Lowered circuit, Topic topic) {
    return circuit.has(Trait.INTERACTIONS) || circuit.has(Trait.QUBIT_GATES);
  }

  private static void requireOneState(Prepared state) {
    if (state.circuit().has(Trait.RANDOM)) {
      throw Sampling.needsShots();
    }
  }

  @Override
  public Priced<Values> means(Prepared state, Terms terms, Pass pass) {
    requireOneState(state);
    return VectorMeans.plan(state, terms, pass, LightCone.Purpose.VALUE).map(means -> means);
  }

  @Override
  public Priced<Values> series(Prepared state, Terms terms) {
    requireOneState(state);
    return sampledMeans(state, terms, Sampling.once(true)).map(Sampled::asSeries);
  }

  @Override
  public Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    state.circuit().requireNo(Trait.RANDOM);
    return VectorTable.plan(state, qubits, pass);
  }

  @Override
  public Priced<ProbabilityWork> probabilities(
      Prepared state, List<Query> queries, Detail detail, Pass pass) {
    state.circuit().requireNo(Trait.RANDOM);
    return Outcomes.planEach(state, queries, some -> VectorOutcomes.plan(some, detail, pass));
  }

  @Override
  public Priced<ShotWork> shots(Prepared state, int[] qubits, int shots) {
    return VectorShots.plan(state, qubits, shots);
  }

  @Override
  public Priced<Sampled> sampledMeans(Prepared state, Terms terms, Sampling sampling) {
    int moments = sampling.moments(state.circuit());
    return VectorMeans.plan(
            state,
            terms,
            Pass.FORWARD,
            sampling.isSeries() ? LightCone.Purpose.SERIES : LightCone.Purpose.VALUE)
        .<Sampled>map(means -> (job, sink) -> means.sample(job, sampling, moments, sink))
        .times(sampling.shots());
  }

  @Override
  public Priced<Sampled> entropy(Prepared state, int[] qubits, double order, Sampling sampling) {
    return VectorEntropy.plan(state, qubits, order, sampling);
  }
}
