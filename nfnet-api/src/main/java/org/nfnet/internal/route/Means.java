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
    return differentiate(job, List.of(weights), List.of(gradient))[0];
  }

  /** The same for each of the job's vectors, with its own weights and its own gradient. */
  public double[][] differentiate(Job job, List<double[]> weights, List<double[]> gradients) {
    double[][] means = new double[job.count()][];
    Arrays.setAll(means, vector -> known.clone());
    for (Part part : parts) {
      BiFunction<List<MinorRoute.Cell>, Matrices, double[]> reader =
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
      job.forEachVector(
          (one, vector) ->
              cone.cut.addGradient(
                  gradients.get(vector),
                  own ->
                      means[vector][cone.row] +=
                          cone.means
                              .differentiate(
                                  cone.cut.job(one),
                                  new double[] {weights.get(vector)[cone.row]},
                                  own)[0]));
    }
    return means;
  }
}
