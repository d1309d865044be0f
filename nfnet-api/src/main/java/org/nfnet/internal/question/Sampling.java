package org.nfnet.internal.question;

import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.trajectory.Averager;
import org.nfnet.internal.trajectory.TrajectoryMeans;

/**
 * When a mean is read, and over which trajectories. This is the one place that chooses between
 * exact and sampled.
 *
 * @param isSeries at each tick, or else at the end
 * @param shots 0 asks for an exact answer
 */
public record Sampling(boolean isSeries, int shots, DrawSource random) {
  /** Takes the values that one trajectory has at one moment. */
  public interface Sink {
    void accept(int moment, double[] values);
  }

  /** Whether the answer is read from one final state. */
  boolean isExact(Lowered circuit) {
    return !isSeries && !(circuit instanceof Lowered.Stochastic);
  }

  /** Whether the exact mean over all trajectories is asked for. */
  boolean isAveraged(Lowered circuit) {
    return circuit instanceof Lowered.Stochastic && shots == 0;
  }

  /** The trajectories to run. One stands for all those of a circuit that has no random step. */
  Sampling of(Lowered circuit) {
    if (isAveraged(circuit)) {
      throw Averager.needsShots("The circuit has measurements or noise");
    }
    return circuit instanceof Lowered.Stochastic ? this : new Sampling(isSeries, 1, random);
  }

  /**
   * How many shots each set of values that a sink gets stands for; as two at least, an exact one
   * has the error 0.
   */
  public int weight(Lowered circuit) {
    return circuit instanceof Lowered.Stochastic && shots > 0 ? 1 : Math.max(2, shots);
  }

  /** The number of moments. */
  public int moments(Lowered circuit) {
    return isSeries ? TrajectoryMeans.ticks(circuit.stepwise().steps()) : 1;
  }
}
