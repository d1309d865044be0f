package org.nfnet.internal.spectral;

/** Γ⁺ at one time. */
public interface Instant {
  /** Writes the upper triangle of a block, at a place of the array. */
  void write(int[] majoranas, double[] target, int at);
}
