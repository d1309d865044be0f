package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.plan.MeanPlanner;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.route.Means;
import org.nfnet.internal.route.PauliSums;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/** Expectation values of sums of Pauli strings. */
public final class PauliMeans {
  private PauliMeans() {}

  /** The value of the observable for each parameter vector. */
  public static double[] of(Job job, Input input, Observable observable) {
    double[] weights = weights(observable);
    return job.count() == 0
        ? new double[0]
        : Arrays.stream(plan(job, input, observable, Pass.FORWARD).evaluate(job))
            .mapToDouble(means -> dot(weights, means))
            .toArray();
  }

  /** The value of each observable, from one pass. */
  public static double[] of(Job job, Input input, List<Observable> observables) {
    PauliSums sums = PauliSums.of(observables);
    return sums.values(
        MeanPlanner.plan(
                job, new Readout(job.circuit()).prepare(input), sums.strings(), Pass.FORWARD)
            .evaluate(job)[0]);
  }

  /** Returns the value, and adds its gradient. */
  public static double differentiate(
      Job job, Input input, Observable observable, double[] gradient) {
    return differentiation(job, input, observable).apply(job, gradient);
  }

  /** A plan that does that for a job with any one of this job's vectors. */
  public static BiFunction<Job, double[], Double> differentiation(
      Job job, Input input, Observable observable) {
    double[] weights = weights(observable);
    Means means = plan(job, input, observable, Pass.BOTH_WAYS);
    return (one, gradient) -> dot(weights, means.differentiate(one, weights, gradient));
  }

  private static Means plan(Job job, Input input, Observable observable, Pass pass) {
    return MeanPlanner.plan(
        job, new Readout(job.circuit()).prepare(input), observable.terms().keySet(), pass);
  }

  private static double[] weights(Observable observable) {
    return observable.terms().values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static double dot(double[] weights, double[] means) {
    return IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * means[i]).sum();
  }
}
