package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Offers;
import org.nfnet.internal.route.OutcomeTable;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.TableEntries;
import org.nfnet.internal.route.Values;
import org.nfnet.measure.Query;

/**
 * Picks the cheapest way to probabilities after interactions: amplitudes, free circuits, a
 * projector, or a table of means.
 */
final class ExactProbabilities {
  private static final int MOST_TABLE_QUBITS = 24;

  /** On fewer modes, whole matrices are cheaper than a window, and planning one does not pay. */
  private static final int LEAST_MODES_FOR_PAIR_FORM = 80;

  private ExactProbabilities() {}

  static Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    if (qubits.length > MOST_TABLE_QUBITS) {
      throw new LimitExceededException(
          "Each entry of a table is a sum of its own. List up to "
              + MOST_TABLE_QUBITS
              + " qubits.");
    }
    double leastPrice = Prices.BRANCH_SUM / 4 * Math.pow(2, qubits.length);
    state.job().requireCompetitive(leastPrice);
    List<Query> queries = OutcomeTable.queries(state, qubits);
    return Outcomes.planEach(
            state, queries, some -> plan(some, some.bits().size(), Detail.NONE, pass))
        .map(work -> new OutcomeTable(work, queries.size()));
  }

  /** So many of the outcomes together are one answer, for the limit. */
  static Priced<ProbabilityWork> plan(Outcomes outcomes, int together, Detail detail, Pass pass) {
    Prepared state = outcomes.state();
    boolean isByShape = pass == Pass.BOTH_WAYS || state.job().count() > 1;
    Measurement measurement = state.readout().measurement(outcomes.qubits()).orElse(null);
    double passes = pass.choose(1, Prices.BRANCH_GRADIENT);
    Offers<ProbabilityWork> offers = new Offers<>();
    if (measurement != null) {
      Cones.Cone cone =
          new Cones(state, LightCone.Purpose.of(pass, LightCone.Purpose.OUTCOME))
              .ofBits(outcomes.modes());
      boolean hasAmplitudes = state.input().gaussian().isEmpty();
      if (hasAmplitudes) {
        Cones.Cone whole =
            Cones.whole(state, detail.hasPhase() ? beforeLastGates(state) : cone.interactions());
        offers.consider(
            () ->
                new ByAmplitudes(outcomes, whole, detail, isByShape).offer(together).times(passes));
        if (pass == Pass.FORWARD && state.circuit().qubits() >= LEAST_MODES_FOR_PAIR_FORM) {
          Cones.Cone counting =
              detail.hasPhase() ? Cones.whole(state, state.steps().interactions()) : whole;
          offers.consider(() -> ByFreeCircuits.offer(outcomes, counting, detail));
        }
      }
      // For an outcome of all modes, a projector has no fewer branches and loses more digits.
      if (measurement.isGaussian()
          && (!hasAmplitudes || outcomes.qubits().length < state.circuit().qubits())) {
        offers.consider(
            () ->
                new ByProjector(outcomes, measurement, cone, detail, isByShape)
                    .offer(together)
                    .times(passes));
      }
    }
    if (measurement == null || !measurement.isGaussian()) {
      offers.consider(
          () ->
              TableEntries.of(
                  ParityExpansion.ofFew(new BranchRoute(), state, outcomes.qubits(), pass),
                  outcomes));
    }
    return offers.cheapest();
  }

  /** The interactions that a coupling follows on one of their modes. */
  private static List<Step.Interact> beforeLastGates(Prepared state) {
    List<Step> steps = state.steps().steps();
    List<Step.Interact> counting = new ArrayList<>();
    BitSet moves = new BitSet();
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i) instanceof Step.Interact one
          && (moves.get(one.first()) || moves.get(one.second()))) {
        counting.add(one);
      } else if (steps.get(i) instanceof Step.Free free) {
        for (Gate term : free.operation().terms()) {
          if (state.job().count() > 1
              || LightCone.couples(KernelForm.generator(term), free.time())) {
            moves.set(term.first());
            moves.set(term.second());
          }
        }
      }
    }
    return counting;
  }
}
