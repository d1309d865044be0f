package org.nfnet.kernel;

import java.util.Arrays;
import java.util.List;

/**
 * Γ of the live modes. A gate turns four rows and columns, and a mode that leaves loses its own.
 */
public interface CovarianceWindowKernel {
  /** What the program's {@link WindowProgram#READ} steps give, item after item. */
  double[] read(WindowProgram program, List<WindowItem> items);

  /**
   * Adds the derivative of some value, given that with respect to what {@link #read} returns. Only
   * the entries above each diagonal count.
   */
  void addGradient(WindowProgram program, WindowItem item, double[] adjoints, double[] gradient);

  /** The same for many items, each with its own gradient. Their adjoints follow one another. */
  default void addGradients(
      WindowProgram program, List<WindowItem> items, double[] adjoints, List<double[]> gradients) {
    for (int item = 0, size = program.resultSize(); item < items.size(); item++) {
      addGradient(
          program,
          items.get(item),
          Arrays.copyOfRange(adjoints, item * size, (item + 1) * size),
          gradients.get(item));
    }
  }

  /**
   * Whether programs may also hold {@link WindowProgram#MIX}, {@link WindowProgram#KEEP}, a {@link
   * WindowProgram#WRITE} before all gates, and, with no gradient, {@link WindowProgram#TURN}.
   */
  default boolean takesNoise() {
    return false;
  }
}
