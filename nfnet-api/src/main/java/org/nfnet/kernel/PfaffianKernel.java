package org.nfnet.kernel;

import java.util.Arrays;

/**
 * Kernel 4: Pfaffians by pivoted skew elimination. Matrices have an even size of at least 2, and
 * only the part above the diagonal is read.
 */
public interface PfaffianKernel {
  /**
   * For each matrix, the sign (1, -1 or 0) and ln |Pf|. The matrices stay as they are.
   *
   * @return two numbers for each matrix
   */
  double[] pfaffians(Matrices matrices);

  /** The same for matrices that lie in a Java array, of which a device need not be sent all. */
  default double[] pfaffians(Storage storage, int count, int size, double[] entries) {
    try (Matrices matrices = storage.upload(count, size, size, entries)) {
      return pfaffians(matrices);
    }
  }

  /** The same for sums of two matrices of a batch. The pairs list the numbers of those. */
  default double[] pfaffiansOfSums(Storage storage, Matrices matrices, int[] pairs) {
    double[] all = storage.download(matrices);
    int each = matrices.rows() * matrices.columns();
    double[] sums = new double[pairs.length / 2 * each];
    Arrays.setAll(
        sums,
        i ->
            all[pairs[2 * (i / each)] * each + i % each]
                + all[pairs[2 * (i / each) + 1] * each + i % each]);
    return pfaffians(storage, pairs.length / 2, matrices.rows(), sums);
  }

  /**
   * Replaces the part above each diagonal by N, where ∂Pf/∂M[a,b] = s · N[a,b]. It holds for
   * singular matrices too, and the scale s keeps N within the range of a double.
   *
   * @return four numbers for each matrix: the sign and logarithm of Pf, then those of s
   */
  double[] cofactors(Matrices matrices);
}
