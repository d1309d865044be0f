package org.nfnet;

import java.util.Arrays;
import java.util.List;
import org.nfnet.internal.route.Probability;

/**
 * ln p, and how far it can be trusted.
 *
 * @param value ln p; -∞ where p is 0
 * @param error an estimate from above of the value's error. It is 0 where a conservation law gives
 *     p, and infinite where no digit is known
 */
public record LogProbability(double value, double error) {
  private static final double LARGEST_SOUND_ERROR = 1e-6;

  static LogProbability of(Probability probability) {
    return new LogProbability(probability.log(), probability.error());
  }

  static List<LogProbability> ofEach(Probability[] all) {
    return Arrays.stream(all).map(LogProbability::of).toList();
  }

  /** Whether the error is above 1e-6, so that a user should be told. */
  public boolean hasLostDigits() {
    return error > LARGEST_SOUND_ERROR;
  }
}
