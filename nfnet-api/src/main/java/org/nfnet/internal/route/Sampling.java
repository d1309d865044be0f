package org.nfnet.internal.route;

import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.kernel.Draws;

/**
 * When a value is read, and over which trajectories.
 *
 * @param isSeries at each tick, or else at the end
 * @param shots 0 asks for an exact answer
 */
public record Sampling(boolean isSeries, int shots, DrawSource random) {
  /** Takes the values that one trajectory has at one moment. */
  public interface Sink {
    void accept(int moment, double[] values);
  }

  /** The one trajectory of a circuit with no random step. */
  public static Sampling once(boolean isSeries) {
    return new Sampling(isSeries, 1, (done, shots, bits) -> Draws.seeded(0, done, shots, bits));
  }

  /** Whether the answer is an estimate from trajectories, or else exact. */
  public boolean isEstimate(Lowered circuit) {
    return shots > 0 && circuit.has(Trait.RANDOM);
  }

  /** The trajectories to run. One stands for all those of a circuit that has no random step. */
  public Sampling of(Lowered circuit) {
    if (!circuit.has(Trait.RANDOM)) {
      return once(isSeries);
    } else if (shots == 0) {
      throw needsShots();
    }
    return this;
  }

  /** What a route says that can give a mean over trajectories, but not an exact one. */
  public static Declined needsShots() {
    return new Declined(
        "It gives a mean over trajectories, which needs shots and has no gradient. Give some, as in"
            + " --shots 1000 or shots=1000.");
  }

  /**
   * How many shots each set of values that a sink gets stands for; as two at least, an exact one
   * has the error 0.
   */
  public int weight(Lowered circuit) {
    return isEstimate(circuit) ? 1 : Math.max(2, shots);
  }

  /** The number of moments. */
  public int moments(Lowered circuit) {
    int moments = isSeries ? circuit.steps().ticks() : 1;
    if (moments == 0) {
      throw new IllegalArgumentException(
          "The circuit has no tick, so it has no series. Add one at each point in time.");
    }
    return moments;
  }
}
