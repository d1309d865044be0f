package org.nfnet;

import org.nfnet.measure.GaussianState;

/**
 * The lowest state with a given number of particles.
 *
 * @param state one such state, if there are several
 * @param energy its energy, with the Hamiltonian's constant
 * @param gap the step to the next state with as many particles; infinite if there is none
 */
public record Filling(GaussianState state, double energy, double gap) {
  /**
   * Whether the last filled orbital and the first empty one have one energy, as far as rounding
   * lets one tell.
   */
  public boolean isDegenerate() {
    return gap == 0;
  }
}
