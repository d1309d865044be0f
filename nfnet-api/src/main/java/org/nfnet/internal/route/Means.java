package org.nfnet.internal.route;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import org.nfnet.internal.job.Job;

/**
 * Expectation values of Pauli strings, each one Pfaffian.
 *
 * @param known the mean of each string that needs no arithmetic, and 0 for the others
 * @param minors the way to the others
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Means(double[] known, MinorRoute minors) {
  /** The mean of each string, for each parameter vector. */
  public double[][] evaluate(Job job) {
    double[][] means = new double[job.count()][];
    Arrays.setAll(means, vector -> known.clone());
    minors.evaluate(
        job,
        (cells, matrices) -> {
          DoubleBuffer pfaffians = DoubleBuffer.wrap(job.kernels().pfaffian().pfaffians(matrices));
          for (MinorRoute.Cell cell : cells) {
            means[cell.vector()][cell.minor().row()] =
                cell.minor().sign() * SignedLog.next(pfaffians).value();
          }
        });
    return means;
  }

  /** Returns the means, and adds the gradient of their weighted sum. A mean of 0 may have one. */
  public double[] differentiate(Job job, double[] weights, double[] gradient) {
    double[] means = known.clone();
    minors.differentiate(
        job,
        (cells, matrices) -> {
          List<Cofactor> cofactors = Cofactor.of(job.kernels(), matrices);
          double[] slopes = new double[cells.size()];
          for (int i = 0; i < slopes.length; i++) {
            Minor minor = cells.get(i).minor();
            means[minor.row()] = minor.sign() * cofactors.get(i).pfaffian().value();
            slopes[i] = weights[minor.row()] * minor.sign() * cofactors.get(i).scale().value();
          }
          return slopes;
        },
        gradient);
    return means;
  }
}
