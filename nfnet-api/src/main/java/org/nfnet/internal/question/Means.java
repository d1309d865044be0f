package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.Expansion;
import org.nfnet.internal.route.Sampled;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.route.Sums;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.measure.Observable;

/** Expectation values. */
public final class Means {
  private Means() {}

  /** The exact value of each observable, as {@code [vector][observable]}. */
  public static double[][] exact(Subject subject, List<Observable> observables) {
    Planner.Plan<Values> plan = plan(subject, observables, Pass.FORWARD);
    return plan.work().evaluate(plan.job());
  }

  /** For each vector, its own weighted sum of those. */
  public static List<WithGradient<Double>> differentiate(
      Subject subject, List<Observable> observables, List<double[]> weights) {
    return WithGradient.ofSums(plan(subject, observables, Pass.BOTH_WAYS), weights);
  }

  private static Planner.Plan<Values> plan(
      Subject subject, List<Observable> observables, Pass pass) {
    Sums sums = new Sums(observables);
    return Planner.choose(
        subject,
        Topic.MEANS,
        (route, state) ->
            route
                .means(state, sums.terms(state), pass)
                .map(means -> means.then(sums::values, sums::ofProducts)));
  }

  /**
   * Gives the sink the exact value of each observable at each moment, or else its value in each
   * trajectory.
   */
  public static void of(
      Subject subject, List<Observable> observables, Sampling sampling, Sampling.Sink sink) {
    if (sampling.isEstimate(subject.circuit())) {
      Sums sums = new Sums(observables);
      Planner.Plan<Sampled> plan =
          Planner.choose(
              subject,
              Topic.SAMPLED_MEANS,
              (route, state) -> route.sampledMeans(state, sums.terms(state), sampling));
      plan.work().run(plan.job(), (moment, means) -> sink.accept(moment, sums.values(means)));
    } else if (sampling.isSeries()) {
      Sums sums = new Sums(observables);
      int ticks = sampling.moments(subject.circuit());
      Planner.Plan<Values> plan =
          Planner.choose(
              subject, Topic.SERIES, (route, state) -> route.series(state, sums.terms(state)));
      double[] all = plan.work().evaluate(plan.job())[0];
      for (int tick = 0, each = all.length / ticks; tick < ticks; tick++) {
        sink.accept(tick, sums.values(Arrays.copyOfRange(all, tick * each, (tick + 1) * each)));
      }
    } else {
      sink.accept(0, exact(subject, observables)[0]);
    }
  }

  /** The means to second order in the interactions. With none, order 0 is exact. */
  public static List<Expansion> perturb(Subject subject, List<Observable> observables) {
    Sums sums = new Sums(observables);
    Planner.Plan<Function<Job, List<Expansion>>> plan =
        Planner.choose(
            subject,
            Topic.SECOND_ORDER,
            (route, state) ->
                state.circuit().has(Trait.INTERACTIONS)
                    ? route.orders(state, sums)
                    : route
                        .means(state, sums.terms(state), Pass.FORWARD)
                        .map(means -> job -> Expansion.exact(sums.values(means.evaluate(job)[0]))));
    return plan.work().apply(plan.job());
  }
}
