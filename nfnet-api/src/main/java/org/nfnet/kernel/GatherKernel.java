package org.nfnet.kernel;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Gathered Pfaffians: one skew matrix stays on the back end, and each of many lists picks some of
 * its rows and the same columns.
 *
 * <p>A complex number is its real part and then its imaginary part. The matrices of a batch stand
 * one below the other, so an index names a row of that stack, and the column with the same place in
 * its matrix.
 */
public interface GatherKernel {
  /** How the stored numbers make the skew matrix. */
  enum Form {
    /** The real entries above the diagonal. */
    REAL,
    /** The complex entries above the diagonal. */
    COMPLEX,
    /**
     * [[0, W], [-Wᵀ, 0]] for the complex stack W. The indices of its columns follow those of its
     * rows, and a list has as many of each.
     */
    BIPARTITE;

    /** The numbers in one entry. */
    public int parts() {
      return this == REAL ? 1 : 2;
    }
  }

  /**
   * Lists of indices, each rising and of an even length, which may be 0.
   *
   * @param starts where each list begins, and then where the last ends
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Lists(int[] starts, int[] indices) {
    /** Lays some lists end to end. */
    public static Lists of(List<int[]> lists) {
      int[] starts = new int[lists.size() + 1];
      for (int i = 0; i < lists.size(); i++) {
        starts[i + 1] = Math.addExact(starts[i], lists.get(i).length);
      }
      int[] indices = new int[starts[lists.size()]];
      IntStream.range(0, lists.size())
          .forEach(i -> System.arraycopy(lists.get(i), 0, indices, starts[i], lists.get(i).length));
      return new Lists(starts, indices);
    }

    /** The number of lists. */
    public int count() {
      return starts.length - 1;
    }

    /** The length of one. */
    public int length(int list) {
      return starts[list + 1] - starts[list];
    }

    /** The numbers of the lists, the longest first. */
    public int[] longestFirst() {
      return IntStream.range(0, count())
          .mapToLong(list -> (long) -length(list) << Integer.SIZE | list)
          .sorted()
          .mapToInt(key -> (int) key)
          .toArray();
    }
  }

  /**
   * For each list with the matrix A: the phase of Pf A in radians, ln |Pf A|, and the root mean
   * square of |xᵀA⁻¹y| over the pairs of probes.
   *
   * @param probes for each index, its entry in each of {@link SensitivityKernel#PROBES} vectors; or
   *     empty, for vectors of zeros
   * @return three numbers for each list
   */
  double[] pfaffians(Matrices matrix, Form form, Lists lists, double[] probes);

  /**
   * So many copies of the real matrix that multiplies complex rows by one square complex matrix:
   * each of its rows, and then that times i.
   */
  Matrices realForm(Matrices complex, int copies);

  /**
   * factor · (A - Aᵀ) / 2 for one square matrix, real or complex.
   *
   * @param pairs for a real one, what to add at each (2j, 2j+1) and to take from its mirror; or
   *     empty
   */
  Matrices skewPart(Matrices matrix, double factor, double[] pairs);
}
