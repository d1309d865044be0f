package org.nfnet.compiler.internal.qubit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A unitary matrix as Σ exp(i · phase) · part, with phases above -π and up to π. */
record Eigenphases(List<Double> phases, List<Unitary> parts) {
  /** A phase this near to -π is π, moved by rounding. */
  private static final double AT_THE_CUT = 1e-9;

  /**
   * The Hermitian parts of a unitary matrix commute. A mix of them parts the eigenvalues, unless by
   * chance.
   */
  static Eigenphases of(Unitary matrix) {
    return Stream.of(0.4, 1.3, 2.3)
        .map(mix -> of(matrix, matrix.phased(mix).plus(matrix.phased(mix).adjoint())))
        .min(Comparator.comparingDouble(found -> found.power(1).minus(matrix).norm()))
        .orElseThrow();
  }

  /** As a real matrix of twice the size, a Hermitian one has each eigenvector twice. */
  private static Eigenphases of(Unitary matrix, Unitary hermitian) {
    int n = matrix.size();
    double[][] real = new double[2 * n][2 * n];
    for (int i = 0; i < n * n; i++) {
      real[i / n][i % n] = real[n + i / n][n + i % n] = hermitian.re(i / n, i % n);
      real[n + i / n][i % n] = real[i % n][n + i / n] = hermitian.im(i / n, i % n);
    }
    Eigenphases found = new Eigenphases(new ArrayList<>(), new ArrayList<>());
    for (double[] v : Eigenvectors.of(real)) {
      double[] entries = new double[2 * n * n];
      IntStream.range(0, n * n)
          .forEach(
              i ->
                  Unitary.addProduct(
                      entries, i, v[i / n] / 2, v[n + i / n] / 2, v[i % n], -v[n + i % n]));
      Unitary part = Unitary.of(entries);
      double phase = Math.atan2(matrix.component(part.scaled(0, 1)), matrix.component(part));
      found.phases.add(phase < AT_THE_CUT - Math.PI ? phase + 2 * Math.PI : phase);
      found.parts.add(part);
    }
    return found;
  }

  Unitary power(double exponent) {
    return IntStream.range(0, parts.size())
        .mapToObj(i -> parts.get(i).phased(exponent * phases.get(i)))
        .reduce(Unitary::plus)
        .orElseThrow();
  }

  /**
   * Between eigenvalues whose phases differ by 2δ, the power k multiplies a generator by exp(i(k -
   * 1)δ) sin(kδ) / sin δ.
   */
  Unitary slopeOfPower(Unitary slope, double exponent) {
    Unitary sum = slope.scaled(0, 0);
    for (int a = 0; a < parts.size(); a++) {
      for (int b = 0; b < parts.size(); b++) {
        double half = (phases.get(a) - phases.get(b)) / 2;
        double ratio = half == 0 ? exponent : Math.sin(exponent * half) / Math.sin(half);
        sum =
            sum.plus(
                parts
                    .get(a)
                    .times(slope)
                    .times(parts.get(b))
                    .phased((exponent - 1) * half)
                    .scaled(ratio, 0));
      }
    }
    return sum;
  }
}
