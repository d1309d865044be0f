package org.nfnet;

import java.io.Serializable;
import org.nfnet.check.internal.Limits;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.Sampling;
import org.nfnet.kernel.Draws;

/**
 * Some shots of a seeded run. Shot k depends on the seed and on k alone, so separate jobs can share
 * one run.
 *
 * @param count how many
 * @param seed the run's seed
 * @param first the number of the first, from 0
 */
public record Shots(int count, long seed, long first) implements Serializable {
  /** No shots: a mean is then exact, or refused. */
  public static final Shots NONE = new Shots(0, 0, 0);

  /** Checks the numbers. */
  public Shots {
    if (count < 0) {
      throw new IllegalArgumentException("The number of shots is " + count + ". Use 0 or more.");
    }
    if (first < 0) {
      throw new IllegalArgumentException("The first shot is number " + first + ". Use 0 or more.");
    }
    Limits.SHOTS.check(count);
  }

  /** The first so many shots of a seed's run. */
  public static Shots of(int count, long seed) {
    return new Shots(count, seed, 0);
  }

  /** So many of these shots, after some are skipped; fewer if these end before. */
  public Shots part(int skipped, int most) {
    if (skipped < 0 || skipped > count) {
      throw new IllegalArgumentException(
          "The number of shots to skip is " + skipped + ". Use 0 to " + count + ".");
    }
    return new Shots(Math.min(most, count - skipped), seed, first + skipped);
  }

  DrawSource draws() {
    return (done, shots, bits) -> Draws.seeded(seed, first + done, shots, bits);
  }

  Sampling sampling(boolean isSeries) {
    return new Sampling(isSeries, count, draws());
  }
}
