package org.nfnet.internal.dense;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.route.Cofactor;
import org.nfnet.internal.route.SignedLog;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.SensitivityKernel;

/** Pfaffians and determinants, each with the norm of its matrix's inverse. */
final class Factorisations {
  /** Room for an unlucky probe, and for errors that add up. */
  private static final double SAFETY = 8;

  private static final long SEED = 2002;

  /**
   * A Pfaffian.
   *
   * @param inverseScale the factor from what is left in the matrix's place to ∂ ln Pf / ∂M
   */
  record Skew(SignedLog value, double inverseNorm, double inverseScale) {}

  record Determinant(double phase, double log, double inverseNorm) {}

  private Factorisations() {}

  /** The error of a logarithm, when the matrix is off by the noise. */
  static double error(double noise, double inverseNorm, int size) {
    return SAFETY * noise * (inverseNorm + size / SAFETY);
  }

  static List<Skew> pfaffians(Kernels kernels, Matrices m) {
    return kernels
        .sensitivity()
        .map(
            kernel ->
                read(
                    kernel.pfaffians(m, probes(SensitivityKernel.PROBES * m.rows())),
                    numbers -> new Skew(SignedLog.next(numbers), numbers.get(), 0)))
        .orElseGet(() -> invertSkew(kernels, m));
  }

  /** As {@link #pfaffians}, and leaves the cofactors in the matrices' place. */
  static List<Skew> invertSkew(Kernels kernels, Matrices m) {
    List<Cofactor> cofactors = Cofactor.of(kernels, m);
    DoubleBuffer norms = norms(kernels, m);
    List<Skew> results = new ArrayList<>();
    for (Cofactor cofactor : cofactors) {
      double scale = cofactor.scale().over(cofactor.pfaffian()).value();
      results.add(new Skew(cofactor.pfaffian(), Math.abs(scale) * norms.get(), scale));
    }
    return results;
  }

  static List<Determinant> determinants(Kernels kernels, Matrices u) {
    return kernels
        .sensitivity()
        .map(
            kernel ->
                read(
                    kernel.determinants(u, probes(u.columns())),
                    numbers -> new Determinant(numbers.get(), numbers.get(), numbers.get())))
        .orElseGet(() -> invert(kernels, u));
  }

  /** As {@link #determinants}, and leaves the inverses in the matrices' place. */
  static List<Determinant> invert(Kernels kernels, Matrices u) {
    double[] determinants = kernels.determinant().invert(u);
    DoubleBuffer norms = norms(kernels, u);
    return read(
        determinants, numbers -> new Determinant(numbers.get(), numbers.get(), norms.get()));
  }

  /** The mean of ‖xᵀA‖² over random x is the squared Frobenius norm of A. */
  private static DoubleBuffer norms(Kernels kernels, Matrices a) {
    int count = SensitivityKernel.PROBES;
    try (Scope scope = new Scope(kernels)) {
      Matrices probes =
          scope.own(
              kernels
                  .storage()
                  .upload(a.count(), count, a.rows(), probes(a.count() * count * a.rows())));
      double[] products =
          kernels.storage().download(scope.product(1, probes, a, DenseKernel.Transpose.NEITHER));
      double[] norms = new double[a.count()];
      for (int i = 0; i < products.length; i++) {
        norms[i / count / a.columns()] += products[i] * products[i] / count;
      }
      Arrays.setAll(norms, i -> Math.sqrt(norms[i]));
      return DoubleBuffer.wrap(norms);
    }
  }

  private static double[] probes(int length) {
    RandomGenerator random = new SplittableRandom(SEED);
    double[] probes = new double[length];
    Arrays.setAll(probes, i -> Math.sqrt(12) * (random.nextDouble() - 0.5));
    return probes;
  }

  private static <T> List<T> read(double[] packed, Function<DoubleBuffer, T> next) {
    DoubleBuffer numbers = DoubleBuffer.wrap(packed);
    List<T> results = new ArrayList<>();
    while (numbers.hasRemaining()) {
      results.add(next.apply(numbers));
    }
    return results;
  }
}
