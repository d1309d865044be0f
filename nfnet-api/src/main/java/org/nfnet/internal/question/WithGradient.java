package org.nfnet.internal.question;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.Values;

/** A value, and the gradient that belongs to it. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record WithGradient<V>(V value, double[] gradient) {
  /** Checks that the gradient is finite. */
  public WithGradient {
    for (double slope : gradient) {
      if (!Double.isFinite(slope)) {
        throw new ArithmeticException(
            "The gradient is beyond the range of a double. Use smaller weights, or outcomes that"
                + " are less unlikely.");
      }
    }
  }

  /** For each vector, Σ weight · value with its own weights. */
  static List<WithGradient<Double>> ofSums(Planner.Plan<Values> plan, List<double[]> weights) {
    List<double[]> gradients = plan.job().zeroGradients();
    double[][] values = plan.work().differentiate(plan.job(), weights, gradients);
    List<WithGradient<Double>> sums = new ArrayList<>();
    for (int vector = 0; vector < values.length; vector++) {
      double sum = 0;
      for (int i = 0; i < values[vector].length; i++) {
        sum += weights.get(vector)[i] * values[vector][i];
      }
      sums.add(new WithGradient<>(sum, gradients.get(vector)));
    }
    return sums;
  }
}
