package org.nfnet.kernel;

/**
 * Pfaffians and determinants, each with an estimate of ‖M⁻¹‖ (Frobenius) from its own factors. An
 * error δM moves the logarithm by tr(M⁻¹ δM), so that norm says how many digits are left. It may be
 * infinite or NaN for a singular matrix.
 */
public interface SensitivityKernel {
  /** The vectors that {@link #pfaffians} takes. */
  int PROBES = 3;

  /**
   * What {@link PfaffianKernel#pfaffians} gives, and the root mean square of xᵀM⁻¹y over the pairs
   * of probes. A probe's entries may be taken in any order. The matrices may be overwritten.
   *
   * @param probes {@link #PROBES} vectors of pseudo-random numbers with variance 1
   * @return three numbers for each matrix
   */
  double[] pfaffians(Matrices matrices, double[] probes);

  /**
   * What {@link DeterminantKernel#determinants} gives, and ‖u⁻¹x‖ or ‖u⁻ᵀx‖.
   *
   * @param probe the complex vector x, whose entries may be taken in any order
   * @return three numbers for each matrix
   */
  double[] determinants(Matrices overlaps, double[] probe);
}
