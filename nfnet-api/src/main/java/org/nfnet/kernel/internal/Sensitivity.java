package org.nfnet.kernel.internal;

import java.util.function.BiFunction;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.SensitivityKernel;

/**
 * The two halves of a {@link SensitivityKernel}, which stand beside the eliminations that they use.
 */
public record Sensitivity(
    BiFunction<Matrices, double[], double[]> ofPfaffians,
    BiFunction<Matrices, double[], double[]> ofDeterminants)
    implements SensitivityKernel {
  @Override
  public double[] pfaffians(Matrices matrices, double[] probes) {
    return ofPfaffians.apply(matrices, probes);
  }

  @Override
  public double[] determinants(Matrices overlaps, double[] probe) {
    return ofDeterminants.apply(overlaps, probe);
  }
}
