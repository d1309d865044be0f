package org.nfnet.train;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.nfnet.Simulator;
import org.nfnet.ValueAndGradient;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Circuit;

/**
 * The Adam optimiser of Kingma and Ba: θ ← θ - rate · m / (√v + 1e-8), where m and v are running
 * means of the gradient and its square, corrected for their start at 0. It is immutable.
 */
public final class Adam {
  private static final double EPSILON = 1e-8;

  private final double rate;
  private final double beta1;
  private final double beta2;

  private Adam(double rate, double beta1, double beta2) {
    if (!(rate > 0 && Limits.isAngle(rate))) {
      throw new IllegalArgumentException(
          "The rate is " + rate + ". Use a finite number above 0, such as 0.1.");
    }
    if (!(beta1 >= 0 && beta1 < 1 && beta2 >= 0 && beta2 < 1)) {
      throw new IllegalArgumentException(
          "The betas are "
              + beta1
              + " and "
              + beta2
              + ". Use numbers from 0 up to but not including 1.");
    }
    this.rate = rate;
    this.beta1 = beta1;
    this.beta2 = beta2;
  }

  /** Adam with this learning rate and the betas 0.9 and 0.999. */
  public static Adam withRate(double rate) {
    return new Adam(rate, 0.9, 0.999);
  }

  /** The same with other decays for m and v. */
  public Adam withBetas(double beta1, double beta2) {
    return new Adam(rate, beta1, beta2);
  }

  /** Evaluates the loss so many times, moving the parameters in between. */
  public TrainingResult minimize(Simulator simulator, Circuit start, Loss loss, int steps) {
    return minimize(simulator, start, loss, steps, (step, circuit, value) -> true);
  }

  /** Evaluates the loss up to so many times, for as long as the listener says to go on. */
  public TrainingResult minimize(
      Simulator simulator, Circuit start, Loss loss, int steps, TrainingListener listener) {
    if (steps < 1) {
      throw new IllegalArgumentException("The number of steps is " + steps + ". Use at least 1.");
    }
    double[] parameters = start.parameters();
    double[] mean = new double[parameters.length];
    double[] meanSquare = new double[parameters.length];
    DoubleStream.Builder history = DoubleStream.builder();
    Circuit best = start;
    double lowest = Double.POSITIVE_INFINITY;
    for (int step = 0; step < steps; step++) {
      Circuit circuit = start.withParameters(parameters);
      ValueAndGradient result = loss.evaluate(simulator, circuit);
      double[] gradient = result.gradient();
      if (gradient.length != parameters.length
          || !Double.isFinite(result.value())
          || !Arrays.stream(gradient).allMatch(Double::isFinite)) {
        throw new IllegalArgumentException(
            "At step "
                + step
                + " the loss gave "
                + result
                + ". It must give a finite value and "
                + parameters.length
                + " finite derivatives.");
      }
      history.add(result.value());
      if (result.value() < lowest) {
        lowest = result.value();
        best = circuit;
      }
      if (!listener.onStep(step, circuit, result.value())) {
        break;
      }
      update(parameters, gradient, mean, meanSquare, step + 1);
    }
    return new TrainingResult(best, lowest, history.build().toArray());
  }

  private void update(
      double[] parameters, double[] gradient, double[] mean, double[] meanSquare, int updates) {
    double meanScale = 1 / (1 - Math.pow(beta1, updates));
    double squareScale = 1 / (1 - Math.pow(beta2, updates));
    for (int i = 0; i < parameters.length; i++) {
      mean[i] = beta1 * mean[i] + (1 - beta1) * gradient[i];
      meanSquare[i] = beta2 * meanSquare[i] + (1 - beta2) * gradient[i] * gradient[i];
      parameters[i] -=
          rate * meanScale * mean[i] / (Math.sqrt(squareScale * meanSquare[i]) + EPSILON);
    }
  }
}
