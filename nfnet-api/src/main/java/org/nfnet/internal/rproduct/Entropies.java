package org.nfnet.internal.rproduct;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.Matrices;

/**
 * Entropies from the eigenvalues ±iν of covariance matrices: that of one bit with p = (1 - ν) / 2
 * for each pair.
 */
public final class Entropies {
  /** A smaller p is rounding error, which an order below 1 would magnify. */
  private static final double LEAST_PROBABILITY = 2e-15;

  private Entropies() {}

  /**
   * The Rényi entropy of each matrix, in nats. An odd size has one eigenvalue 0 that belongs to no
   * mode.
   */
  public static double[] of(Job job, int count, int size, double[] blocks, double order) {
    try (Scope scope = new Scope(job)) {
      Matrices gamma = scope.own(job.kernels().storage().upload(count, size, size, blocks));
      double[] eachTwice =
          job.kernels().storage().download(Spectrum.of(job.kernels(), gamma, scope).s());
      return IntStream.range(0, count)
          .mapToDouble(
              i ->
                  Arrays.stream(eachTwice, i * size, (i + 1) * size)
                          .sorted()
                          .skip(size % 2)
                          .map(nu -> ofBit((1 - nu) / 2, order))
                          .sum()
                      / 2)
          .toArray();
    }
  }

  private static double ofBit(double p, double order) {
    if (p < LEAST_PROBABILITY) {
      return 0;
    }
    double larger = Math.log1p(-Math.min(p, 0.5));
    if (order == 1 || Double.isInfinite(order)) {
      return order == 1 ? -p * Math.log(p) - (1 - p) * larger : -larger;
    }
    return (order * larger + Math.log1p(Math.exp(order * (Math.log(p) - larger)))) / (1 - order);
  }
}
