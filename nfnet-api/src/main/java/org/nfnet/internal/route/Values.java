package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Derived;

/** Work that gives some real numbers, such as means or a table, for each of a job's vectors. */
public interface Values {
  /** The numbers, as {@code [vector][row]}. */
  double[][] evaluate(Job job);

  /**
   * The same, and adds the derivatives of Σ weight · value to each vector's gradient. Only work
   * that was offered for {@link Pass#BOTH_WAYS} has to have this.
   */
  default double[][] differentiate(Job job, List<double[]> weights, List<double[]> gradients) {
    throw new IllegalStateException("This work was planned with no gradient.");
  }

  /**
   * A linear function of these values, given with its transpose. The map may reuse its argument.
   */
  default Values then(UnaryOperator<double[]> map, UnaryOperator<double[]> transpose) {
    Values inner = this;
    return new Values() {
      @Override
      public double[][] evaluate(Job job) {
        return Arrays.stream(inner.evaluate(job)).map(map).toArray(double[][]::new);
      }

      @Override
      public double[][] differentiate(Job job, List<double[]> weights, List<double[]> gradients) {
        double[][] found =
            inner.differentiate(job, weights.stream().map(transpose).toList(), gradients);
        return Arrays.stream(found).map(map).toArray(double[][]::new);
      }
    };
  }

  /** Any function of these values, with no gradient. */
  default Values then(UnaryOperator<double[]> map) {
    return job -> Arrays.stream(evaluate(job)).map(map).toArray(double[][]::new);
  }

  /** This work on a derived circuit, as work on the original. */
  default Values through(Derived derived) {
    Values inner = this;
    return new Values() {
      @Override
      public double[][] evaluate(Job job) {
        return inner.evaluate(derived.job(job));
      }

      @Override
      public double[][] differentiate(Job job, List<double[]> weights, List<double[]> gradients) {
        return derived.withGradients(
            gradients, own -> inner.differentiate(derived.job(job), weights, own));
      }
    };
  }

  /** Work that takes one vector at a time. */
  interface OneByOne extends Values {
    double[] evaluateOne(Job one);

    double[] differentiateOne(Job one, double[] weights, double[] gradient);

    @Override
    default double[][] evaluate(Job job) {
      double[][] found = new double[job.count()][];
      job.forEachVector((one, vector) -> found[vector] = evaluateOne(one));
      return found;
    }

    @Override
    default double[][] differentiate(Job job, List<double[]> weights, List<double[]> gradients) {
      double[][] found = new double[job.count()][];
      job.forEachVector(
          (one, vector) ->
              found[vector] = differentiateOne(one, weights.get(vector), gradients.get(vector)));
      return found;
    }
  }
}
