package org.nfnet.internal.route;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nfnet.internal.cone.Cut;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Sector;
import org.nfnet.kernel.Matrices;

/**
 * Expectation values of Pauli strings, each a weighted sum of Pfaffians; most have just one.
 *
 * @param known what each string's mean has that needs no arithmetic
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Means(double[] known, List<Part> parts, List<InCone> cones) {
  /** A part of one string's mean, from the circuit cut to its light cone. */
  public record InCone(int row, Cut cut, Means means) {}

  /** The terms of one sector, and the way to their matrices; a minor's row is its term's place. */
  public record Part(Sector sector, List<MeanTerm> terms, MinorRoute minors) {}

  /** The mean of each string, for each parameter vector. */
  public double[][] evaluate(Job job) {
    double[][] means = new double[job.count()][];
    Arrays.setAll(means, vector -> known.clone());
    for (Part part : parts) {
      part.minors.evaluate(
          part.sector.apply(job),
          (cells, matrices) -> {
            DoubleBuffer pfaffians =
                DoubleBuffer.wrap(job.kernels().pfaffian().pfaffians(matrices));
            for (MinorRoute.Cell cell : cells) {
              MeanTerm term = part.terms.get(cell.minor().row());
              means[cell.vector()][term.row()] += term.weight() * SignedLog.next(pfaffians).value();
            }
          });
    }
    for (InCone cone : cones) {
      double[][] own = cone.means.evaluate(cone.cut.job(job));
      IntStream.range(0, own.length).forEach(vector -> means[vector][cone.row] += own[vector][0]);
    }
    return means;
  }

  /** Returns the means, and adds the gradient of their weighted sum. A mean of 0 may have one. */
  public double[] differentiate(Job job, double[] weights, double[] gradient) {
    double[] means = known.clone();
    for (Part part : parts) {
      BiFunction<List<MinorRoute.Cell>, Matrices, double[]> reader =
          (cells, matrices) -> {
            List<Cofactor> cofactors = Cofactor.of(job.kernels(), matrices);
            double[] slopes = new double[cells.size()];
            for (int i = 0; i < slopes.length; i++) {
              MeanTerm term = part.terms.get(cells.get(i).minor().row());
              means[term.row()] += term.weight() * cofactors.get(i).pfaffian().value();
              slopes[i] = weights[term.row()] * term.weight() * cofactors.get(i).scale().value();
            }
            return slopes;
          };
      part.sector.addGradient(
          job, gradient, own -> part.minors.differentiate(part.sector.apply(job), reader, own));
    }
    for (InCone cone : cones) {
      cone.cut.addGradient(
          gradient,
          own ->
              means[cone.row] +=
                  cone.means
                      .differentiate(cone.cut.job(job), new double[] {weights[cone.row]}, own)[0]);
    }
    return means;
  }
}
