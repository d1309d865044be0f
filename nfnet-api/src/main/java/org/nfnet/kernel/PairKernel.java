package org.nfnet.kernel;

import java.util.List;

/**
 * Amplitudes on a window, from the state c · exp(Σ Z[j,k] bⱼ†bₖ†)|r⟩, where bⱼ† flips bit j of r. A
 * rounding error leaves such a state pure and of its parity, so rare outcomes keep their digits.
 * Entries of Z need a range far beyond a double's.
 *
 * <p>Programs hold gates, {@link WindowProgram#ENTER} and {@link WindowProgram#PROJECT}. Signs are
 * those of an input whose modes stand in their order of entry, and of an outcome whose modes stand
 * in their order of projection.
 */
public interface PairKernel {
  /**
   * For each item, the phase of the amplitude in radians and ln of its size.
   *
   * @return two numbers for each item
   */
  double[] amplitudes(WindowProgram program, List<WindowItem> items);

  /**
   * Adds the derivative of a weighted sum of what {@link #amplitudes} returns. The items share one
   * parameter vector, and none has the amplitude 0.
   */
  void addGradient(
      WindowProgram program, List<WindowItem> items, double[] weights, double[] gradient);

  /** The steps between checkpoints that let a reverse pass hold the least memory. */
  static int segmentLength(WindowProgram program) {
    return (int) Math.max(1024, Math.sqrt(program.size() * (double) program.width() / 10));
  }
}
