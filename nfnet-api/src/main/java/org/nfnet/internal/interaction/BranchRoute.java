package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Derived;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.kernel.BranchKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.measure.Input;
import org.nfnet.measure.Query;

/** Exact answers after a few interactions, as a sum over branches. */
public final class BranchRoute implements CircuitRoute {
  @Override
  public String name() {
    return "branches";
  }

  @Override
  public boolean isFirstChoice(Lowered circuit, Topic topic) {
    return circuit.has(Trait.INTERACTIONS) && !circuit.has(Trait.RANDOM);
  }

  /**
   * Plans work on the circuit's plainest form: no Pauli and, unless a gradient needs it, no idle
   * interaction.
   */
  private static <W> Priced<W> onSimplified(
      Prepared state,
      Pass pass,
      Function<Prepared, Priced<W>> planner,
      BiFunction<W, Derived, W> through) {
    if (!state.circuit().has(Trait.INTERACTIONS)) {
      throw Declined.silently();
    }
    Derived unitary = state.circuit().unitary();
    Prepared plain = unitary.of(state);
    Sector unused = plain.sector().definite();
    BranchKernel unusedKernel = state.job().kernel(Kernels::branches, "the sum over interactions");

    Derived simpler =
        pass == Pass.FORWARD ? KnownBits.simplify(plain) : Derived.same(plain.circuit());
    Priced<W> offer =
        planner
            .apply(simpler.of(plain))
            .map(work -> through.apply(through.apply(work, simpler), unitary));
    boolean deviceGains =
        pass == Pass.FORWARD && Prices.BRANCH_ON_DEVICE < Prices.BRANCH / state.job().threads();
    return deviceGains ? offer : offer.keptOnHost();
  }

  @Override
  public Priced<Values> means(Prepared state, Terms terms, Pass pass) {
    return onSimplified(state, pass, plain -> ExactMeans.plan(plain, terms, pass), Values::through);
  }

  @Override
  public Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    return onSimplified(
        state, pass, plain -> ExactProbabilities.table(plain, qubits, pass), Values::through);
  }

  @Override
  public Priced<ProbabilityWork> probabilities(
      Prepared state, List<Query> queries, Detail detail, Pass pass) {
    if (detail == Detail.PHASE_SLOPE && state.circuit().has(Trait.INTERACTIONS)) {
      throw new Declined("It has no gradient of an amplitude.");
    }
    // What is simplified depends on the input.
    Map<Input, List<Integer>> byInput = Outcomes.rowsByInput(queries);
    List<Priced<ProbabilityWork>> parts = new ArrayList<>();
    byInput.forEach(
        (input, rows) ->
            parts.add(
                onSimplified(
                        Prepared.of(state.job(), state.circuit(), input),
                        pass,
                        plain ->
                            Outcomes.planEach(
                                plain,
                                rows.stream().map(queries::get).toList(),
                                some -> ExactProbabilities.plan(some, 1, detail, pass)),
                        ProbabilityWork::through)
                    .map(work -> new ProbabilityWork.AtRows(work, rows))));
    return Priced.all(parts).map(ProbabilityWork.Together::new);
  }

  @Override
  public Priced<ShotWork> shots(Prepared state, int[] qubits, int shots) {
    return onSimplified(
        state,
        Pass.FORWARD,
        plain -> {
          state.circuit().requireNo(Trait.READOUT_ERROR);
          return RejectionShots.plan(plain, qubits, shots);
        },
        ShotWork::through);
  }
}
