package org.nfnet.kernel;

import java.util.Arrays;

/** Sums of Pfaffians over a tree, in which each item's rows are taken or skipped. */
public interface BranchKernel {
  /** The numbers in one sum: its real part, its imaginary part, and Σ |weights| · |Pf|². */
  int SUM_SIZE = 3;

  /**
   * A complex skew matrix with its rows in reverse order: first the last item's, then those of the
   * items before, and last those that are always taken.
   *
   * @param triangle the entries (i, j) with j &lt; i, row by row, each real part before its
   *     imaginary part
   * @param pending how many rows are always taken
   * @param rows how many each item has: 2 or 4
   * @param weights for each item, the complex factor for skipping it and that for taking it; each
   *     is real or imaginary
   * @param open how many of the last items are not summed over
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Tree(double[] triangle, int pending, int[] rows, double[] weights, int open) {
    /** The rows of the matrix. */
    public int size() {
      return pending + Arrays.stream(rows).sum();
    }

    /** How many open items lie below so many at the top. */
    public int openBelow(int top) {
      return Math.min(open, rows.length - top);
    }

    /** The result, from the sums of the subtrees below some items at the top, laid end to end. */
    public double[] fold(double[] parts) {
      double[] sums = new double[SUM_SIZE << open];
      for (int start = 0; start < parts.length; start += sums.length) {
        for (int i = 0; i < sums.length; i++) {
          sums[i] += parts[start + i];
        }
      }
      return sums;
    }
  }

  /**
   * For each choice of the open items, with the first as the highest bit: Σ weights · Pf over the
   * choices of the others.
   */
  double[] sums(Tree tree);

  /** The most items that a tree should have; the engine cuts larger ones. */
  int mostItems();
}
