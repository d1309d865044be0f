package org.nfnet.circuit;

import org.nfnet.check.internal.Limits;

/**
 * The gate exp(-i · angle · nᵢ nⱼ) on any two modes. It is not free-fermion, so it costs far more
 * than other gates.
 *
 * @param place how many of the circuit's other steps come before it
 * @param first mode i
 * @param second mode j
 * @param angle in radians
 */
public record Interaction(int place, int first, int second, double angle) {
  /** Checks the modes and the angle. */
  public Interaction {
    if (first == second || Math.min(first, second) < 0) {
      throw new IllegalArgumentException(
          "The interaction is on the modes "
              + first
              + " and "
              + second
              + ". Give two different ones, from 0.");
    }
    if (!Limits.isAngle(angle)) {
      throw Limits.notAnAngle("The angle of an interaction", angle);
    }
  }
}
