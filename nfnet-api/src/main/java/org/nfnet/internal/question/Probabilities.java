package org.nfnet.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Settled;
import org.nfnet.internal.route.TableEntries;
import org.nfnet.internal.route.Topic;
import org.nfnet.measure.Query;

/** A batch of probabilities or amplitudes. The subject has the input of any one of its queries. */
public final class Probabilities {
  /** With an error of reading, a probability is an entry of the table of its qubits. */
  private static final int MOST_MISREAD_QUBITS = 24;

  private Probabilities() {}

  /** The answers as {@code [vector][row]}. */
  public static Probability[][] of(Subject subject, List<Query> queries, Detail detail) {
    Planner.Plan<ProbabilityWork> plan = plan(subject, queries, detail, Pass.FORWARD);
    return plan.work().evaluateAll(plan.job(), queries.size());
  }

  /** For each vector, the answers and the gradient of its own objective. */
  public static List<WithGradient<Probability[]>> differentiate(
      Subject subject, List<Query> queries, Detail detail, List<Objective> objectives) {
    Planner.Plan<ProbabilityWork> plan = plan(subject, queries, detail, Pass.BOTH_WAYS);
    List<double[]> gradients = plan.job().zeroGradients();
    List<WithGradient<Probability[]>> found = new ArrayList<>();
    plan.job()
        .forEachVector(
            (one, vector) -> {
              Probability[] results = new Probability[queries.size()];
              plan.work()
                  .differentiate(one, results, objectives.get(vector), gradients.get(vector));
              found.add(new WithGradient<>(results, gradients.get(vector)));
            });
    return found;
  }

  public static double[] logarithms(Probability[] results) {
    return Arrays.stream(results).mapToDouble(Probability::log).toArray();
  }

  private static Planner.Plan<ProbabilityWork> plan(
      Subject subject, List<Query> queries, Detail detail, Pass pass) {
    Job job = subject.job();
    if (queries.isEmpty()) {
      return new Planner.Plan<>(new Settled(Map.of()), job);
    }
    Memory.requireHeap(
        "A batch of " + queries.size() + " outcomes",
        queries.size() * (12.0 * job.circuit().qubits() + 128.0 * job.count()));
    return Planner.choose(
        subject,
        detail.hasPhase() ? Topic.AMPLITUDES : Topic.PROBABILITIES,
        (route, state) -> {
          if (detail.hasPhase()) {
            requireTrackedPhase(state, queries);
          }
          return state.circuit().has(Trait.READOUT_ERROR)
              ? Outcomes.planEach(state, queries, some -> misread(route, some, pass))
              : route.probabilities(state, queries, detail, pass);
        });
  }

  private static Priced<ProbabilityWork> misread(CircuitRoute route, Outcomes some, Pass pass) {
    if (some.qubits().length > MOST_MISREAD_QUBITS) {
      throw new LimitExceededException(
          "With an error of reading, a probability takes the whole table of its qubits. Measure up"
              + " to "
              + MOST_MISREAD_QUBITS
              + ", or take shots.");
    }
    return TableEntries.of(Tables.asRead(route, some.state(), some.qubits(), pass), some);
  }

  private static void requireTrackedPhase(Prepared state, List<Query> queries) {
    state.circuit().requireNo(Trait.RANDOM, Trait.READOUT_ERROR);
    if (!state.readout().isPlain()
        || state.circuit().has(Trait.PAULIS)
        || !queries.stream().allMatch(query -> query.input().isBasisState())) {
      throw new Declined(
          "Amplitudes need an input of 0 and 1 and a circuit of two-mode terms alone, with no Pauli"
              + " or imported gate; elsewhere the global phase is not tracked. Ask for"
              + " probabilities.");
    }
  }
}
