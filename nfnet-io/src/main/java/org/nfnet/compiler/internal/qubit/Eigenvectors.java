package org.nfnet.compiler.internal.qubit;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Jacobi's method, for the real symmetric matrices of size 3 to 8 that the import meets. */
public final class Eigenvectors {
  private static final int SWEEPS = 10;

  private Eigenvectors() {}

  /** The eigenvectors, as the rows of a rotation. The matrix is left diagonal. */
  public static double[][] of(double[][] a) {
    int n = a.length;
    double[][] vectors = new double[n][n];
    IntStream.range(0, n).forEach(i -> vectors[i][i] = 1);
    for (int step = 0; step < SWEEPS * n * n; step++) {
      int p = step / n % n;
      int q = step % n;
      if (p < q && Math.abs(a[p][q]) > 1e-18 * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) {
        double angle = Math.atan(2 * a[p][q] / (a[p][p] - a[q][q])) / 2;
        double cosine = Math.cos(angle);
        double sine = Math.sin(angle);
        for (int k = 0; k < n; k++) {
          turn(a[p], k, a[q], k, cosine, sine);
          turn(vectors[p], k, vectors[q], k, cosine, sine);
        }
        Arrays.stream(a).forEach(row -> turn(row, p, row, q, cosine, sine));
        a[p][q] = a[q][p] = 0;
      }
    }
    return vectors;
  }

  private static void turn(double[] x, int i, double[] y, int j, double cosine, double sine) {
    double held = x[i];
    x[i] = cosine * held + sine * y[j];
    y[j] = cosine * y[j] - sine * held;
  }
}
