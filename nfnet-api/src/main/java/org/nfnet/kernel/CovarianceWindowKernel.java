package org.nfnet.kernel;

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
}
