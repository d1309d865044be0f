package org.nfnet.train;

import java.util.Arrays;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.ValueAndGradient;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Circuit;
import org.nfnet.measure.Input;

/**
 * A Gaussian kernel on bit strings is a product over the bits, so it is applied one bit at a time.
 */
final class MaximumMeanDiscrepancy implements Loss {
  private final Input input;
  private final int[] qubits;
  private final double[] target;
  private final double[] widths;

  MaximumMeanDiscrepancy(Input input, int[] qubits, double[] target, double[] widths) {
    this.input = input;
    this.qubits = Checks.qubitsOrAll(qubits, input.qubits());
    this.target = target.clone();
    this.widths = widths.clone();
    int outcomes = 1 << Limits.TABLE_QUBITS.check(this.qubits.length);
    if (target.length != outcomes || !Arrays.stream(target).allMatch(p -> p >= 0 && p <= 1)) {
      throw new IllegalArgumentException(
          "The target does not fit "
              + this.qubits.length
              + " qubits. Give "
              + outcomes
              + " probabilities from 0 to 1.");
    }
    if (widths.length == 0 || !Arrays.stream(widths).allMatch(width -> width > 0)) {
      throw new IllegalArgumentException(
          "The kernel widths are " + Arrays.toString(widths) + ". Give one or more, all above 0.");
    }
  }

  @Override
  public ValueAndGradient evaluate(Simulator simulator, Circuit circuit) {
    State state = simulator.run(circuit, input);
    double[] difference = state.distribution(qubits);
    Arrays.setAll(difference, i -> difference[i] - target[i]);
    double[] slopes = new double[difference.length];
    for (double width : widths) {
      double[] smoothed = smooth(difference, Math.exp(-0.5 / (width * width)));
      Arrays.setAll(slopes, i -> slopes[i] + 2 * smoothed[i] / widths.length);
    }
    double loss = 0;
    for (int i = 0; i < slopes.length; i++) {
      loss += slopes[i] * difference[i] / 2;
    }
    return new ValueAndGradient(loss, state.differentiateDistribution(slopes, qubits).gradient());
  }

  /** Multiplies by [[1, coupling], [coupling, 1]] on every bit. */
  private static double[] smooth(double[] values, double coupling) {
    double[] result = values.clone();
    for (int bit = 1; bit < result.length; bit *= 2) {
      for (int i = 0; i < result.length; i++) {
        if ((i & bit) == 0) {
          double low = result[i];
          result[i] += coupling * result[i + bit];
          result[i + bit] += coupling * low;
        }
      }
    }
    return result;
  }
}
