package org.nfnet.internal.question;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.interaction.ExactProbabilities;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.ProbabilityPlanner;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityRoute;
import org.nfnet.measure.Query;

/** A batch of probabilities. */
public final class Probabilities {
  private Probabilities() {}

  /** The answers as {@code [vector][row]}. */
  public static Probability[][] of(Job job, Lowered circuit, List<Query> queries, Detail detail) {
    requireHeap(job, queries);
    if (circuit instanceof Lowered.Stochastic && !queries.isEmpty()) {
      // Such a circuit comes from a state, which has one input and one vector.
      return new Probability[][] {
        Records.summed(
            Prepared.of(job, circuit, queries.get(0).input()),
            queries.stream().map(Query::outcome).toList())
      };
    }
    if (circuit instanceof Lowered.Interacting && !queries.isEmpty()) {
      return new Probability[][] {
        afterInteractions(Prepared.of(job, circuit, queries.get(0).input()), queries, detail)
      };
    }
    Probability[][] results = new Probability[job.count()][queries.size()];
    if (job.count() > 0) {
      job.place(ProbabilityPlanner.plan(job, circuit, queries, detail, Pass.FORWARD))
          .forEach(route -> route.evaluate(job, results));
    }
    return results;
  }

  /**
   * Work that gives the answers for any one of the job's vectors, and adds the objective's
   * derivative to the gradient.
   */
  public static Differentiation<Probability[]> differentiate(
      Job job, Lowered.Unitary circuit, List<Query> queries, Detail detail, Objective objective) {
    return gradients(job, circuit, queries, detail).of(objective);
  }

  /** A plan that serves any objective. */
  public interface Gradients {
    Differentiation<Probability[]> of(Objective objective);
  }

  public static Gradients gradients(
      Job job, Lowered.Unitary circuit, List<Query> queries, Detail detail) {
    requireHeap(job, queries);
    List<ProbabilityRoute> routes =
        job.place(ProbabilityPlanner.plan(job, circuit, queries, detail, Pass.BOTH_WAYS));
    return objective ->
        (one, gradient) -> {
          Probability[] results = new Probability[queries.size()];
          routes.forEach(route -> route.differentiate(one, results, objective, gradient));
          return results;
        };
  }

  public static double[] logarithms(Probability[] results) {
    return Arrays.stream(results).mapToDouble(Probability::log).toArray();
  }

  private static void requireHeap(Job job, List<Query> queries) {
    Memory.requireHeap(
        "A batch of " + queries.size() + " outcomes",
        queries.size() * (12.0 * job.circuit().qubits() + 128.0 * job.count()));
  }

  /** The rows go by the qubits that they measure. */
  private static Probability[] afterInteractions(
      Prepared state, List<Query> queries, Detail detail) {
    ExactProbabilities exact =
        new ExactProbabilities(
            state,
            detail,
            (free, outcome) ->
                of(
                    state.job().with(free),
                    Lowered.of(free),
                    List.of(new Query(state.input(), outcome)),
                    Detail.PHASE)[0][0]
                    .phase());
    Probability[] results = new Probability[queries.size()];
    IntStream.range(0, results.length)
        .boxed()
        .collect(
            Collectors.groupingBy(
                row -> IntBuffer.wrap(state.readout().measuredQubits(queries.get(row).outcome()))))
        .forEach(
            (qubits, rows) -> {
              Iterator<Probability> found =
                  exact
                      .of(
                          qubits.array(),
                          rows.stream()
                              .map(row -> Bits.of(queries.get(row).outcome(), qubits.array()))
                              .toList(),
                          1)
                      .iterator();
              rows.forEach(row -> results[row] = found.next());
            });
    return results;
  }
}
