package org.nfnet.internal.gaussian;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Cofactor;
import org.nfnet.internal.route.MinorWork;
import org.nfnet.internal.route.SignedLog;
import org.nfnet.internal.route.Values;
import org.nfnet.kernel.Matrices;

/**
 * Means that are each a weighted sum of Pfaffians; most have just one.
 *
 * @param known what each mean has that needs no arithmetic
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record GaussianMeans(double[] known, List<Part> parts, List<InCone> cones)
    implements Values {
  /** A part of one mean, from the circuit cut to its light cone. */
  public record InCone(int row, Values mean) {}

  /** The terms of one sector, and the way to their matrices; a minor's row is its term's place. */
  public record Part(Sector sector, List<MeanTerm> terms, MinorWork minors) {}

  @Override
  public double[][] evaluate(Job job) {
    double[][] means = new double[job.count()][];
    Arrays.setAll(means, vector -> known.clone());
    for (Part part : parts) {
      part.minors.evaluate(
          part.sector.apply(job),
          (cells, matrices) -> {
            DoubleBuffer pfaffians =
                DoubleBuffer.wrap(job.kernels().pfaffian().pfaffians(matrices));
            for (MinorWork.Cell cell : cells) {
              MeanTerm term = part.terms.get(cell.minor().row());
              means[cell.vector()][term.row()] += term.weight() * SignedLog.next(pfaffians).value();
            }
          });
    }
    for (InCone cone : cones) {
      double[][] own = cone.mean.evaluate(job);
      IntStream.range(0, own.length).forEach(vector -> means[vector][cone.row] += own[vector][0]);
    }
    return means;
  }

  /** A mean of 0 may have a gradient. */
  @Override
  public double[][] differentiate(Job job, List<double[]> weights, List<double[]> gradients) {
    double[][] means = new double[job.count()][];
    Arrays.setAll(means, vector -> known.clone());
    for (Part part : parts) {
      BiFunction<List<MinorWork.Cell>, Matrices, double[]> reader =
          (cells, matrices) -> {
            List<Cofactor> cofactors = Cofactor.of(job.kernels(), matrices);
            double[] slopes = new double[cells.size()];
            for (int i = 0; i < slopes.length; i++) {
              MeanTerm term = part.terms.get(cells.get(i).minor().row());
              int vector = cells.get(i).vector();
              means[vector][term.row()] += term.weight() * cofactors.get(i).pfaffian().value();
              slopes[i] =
                  weights.get(vector)[term.row()]
                      * term.weight()
                      * cofactors.get(i).scale().value();
            }
            return slopes;
          };
      part.sector.addGradients(
          job,
          gradients,
          own -> part.minors.differentiateEach(part.sector.apply(job), reader, own));
    }
    for (InCone cone : cones) {
      double[][] own =
          cone.mean.differentiate(
              job, weights.stream().map(all -> new double[] {all[cone.row]}).toList(), gradients);
      IntStream.range(0, own.length).forEach(vector -> means[vector][cone.row] += own[vector][0]);
    }
    return means;
  }
}
