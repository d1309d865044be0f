package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.internal.interaction.ExactMeans;
import org.nfnet.internal.interaction.Perturbation;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.MeanPlanner;
import org.nfnet.internal.route.Means;
import org.nfnet.internal.route.PauliSums;
import org.nfnet.internal.trajectory.TrajectoryMeans;
import org.nfnet.measure.Observable;

/** Expectation values of sums of Pauli strings. */
public final class PauliMeans {
  private PauliMeans() {}

  /**
   * Gives the sink the exact value of each observable, for each parameter vector; or else its value
   * in each trajectory.
   */
  public static void of(
      Prepared state, List<Observable> observables, Sampling sampling, Sampling.Sink sink) {
    PauliSums sums = PauliSums.of(observables);
    Job job = state.job();
    if (sampling.isExact(state.circuit()) && state.circuit() instanceof Lowered.Interacting) {
      sink.accept(0, sums.values(ExactMeans.of(state, sums.strings())));
      return;
    }
    if (sampling.isSeries() && sampling.isAveraged(state.circuit())) {
      double[] means =
          job.place(MeanPlanner.averaged(state, sums.strings(), true, Pass.FORWARD))
              .evaluate(job)[0];
      int each = sums.strings().size();
      IntStream.range(0, sampling.moments(state.circuit()))
          .forEach(
              tick ->
                  sink.accept(
                      tick,
                      sums.values(Arrays.copyOfRange(means, tick * each, (tick + 1) * each))));
      return;
    }
    if (sampling.isExact(state.circuit()) || sampling.isAveraged(state.circuit())) {
      Arrays.stream(job.place(MeanPlanner.plan(state, sums.strings(), Pass.FORWARD)).evaluate(job))
          .forEach(means -> sink.accept(0, sums.values(means)));
      return;
    }
    Sampling run = sampling.of(state.circuit());
    int moments = run.moments(state.circuit());
    List<TrajectoryMeans> parts =
        job.place(
            MeanPlanner.inTrajectories(
                state.stepwise(), sums.strings(), run.isSeries(), run.shots()));
    int together = job.batchSize((double) moments * (sums.strings().size() + 4));
    for (int done = 0; done < run.shots(); done += together) {
      int first = done;
      double[][] means =
          new double[Math.min(together, run.shots() - done) * moments][sums.strings().size()];
      parts.forEach(
          part ->
              part.addTo(
                  means,
                  (skipped, taken, bits) -> run.random().next(first + skipped, taken, bits)));
      IntStream.range(0, means.length)
          .forEach(i -> sink.accept(i % moments, sums.values(means[i])));
      job.report(Math.min(1, (double) (done + together) / run.shots()));
    }
  }

  /**
   * For each observable, its orders 0, 1 and 2 in the interactions and an estimate of the rest.
   * With no interaction, order 0 is exact.
   */
  public static double[][] perturb(Prepared state, List<Observable> observables) {
    if (state.circuit() instanceof Lowered.Interacting) {
      return Perturbation.of(state, observables);
    }
    Job job = state.job();
    Lowered.Unitary unused = state.circuit().unitary();
    PauliSums sums = PauliSums.of(observables);
    return Arrays.stream(
            sums.values(
                job.place(MeanPlanner.plan(state, sums.strings(), Pass.FORWARD)).evaluate(job)[0]))
        .mapToObj(mean -> new double[] {mean, 0, 0, 0})
        .toArray(double[][]::new);
  }

  /** For each of the job's vectors, the gradient of its own weighted sum of the observables. */
  public static List<double[]> gradients(
      Prepared state, List<Observable> observables, List<double[]> weights) {
    Job job = state.job();
    PauliSums sums = PauliSums.of(observables);
    List<double[]> gradients = List.of(new double[job.count()][job.circuit().parameterCount()]);
    double[][] unused =
        job.place(MeanPlanner.plan(state, sums.strings(), Pass.BOTH_WAYS))
            .differentiate(job, weights.stream().map(sums::ofStrings).toList(), gradients);
    return gradients;
  }

  public static Differentiation<Double> differentiate(Prepared state, Observable observable) {
    double[] weights =
        observable.terms().values().stream().mapToDouble(Double::doubleValue).toArray();
    Means plan =
        state.job().place(MeanPlanner.plan(state, observable.terms().keySet(), Pass.BOTH_WAYS));
    return (job, gradient) -> {
      double[] means = plan.differentiate(job, weights, gradient);
      return IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * means[i]).sum();
    };
  }
}
