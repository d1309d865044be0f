package org.nfnet.internal.interaction;

import org.nfnet.kernel.BranchKernel;
import org.nfnet.kernel.internal.BranchNode;

/** Some sums over branches, laid out as {@link BranchKernel#sums} gives them. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SumTable(double[] numbers) {
  static SumTable zeros(int size) {
    return new SumTable(new double[BranchKernel.SUM_SIZE * size]);
  }

  static SumTable ones(int size) {
    SumTable table = zeros(size);
    for (int i = 0; i < size; i++) {
      table.set(i, 1, 0, 1);
    }
    return table;
  }

  int size() {
    return numbers.length / BranchKernel.SUM_SIZE;
  }

  double re(int i) {
    return numbers[BranchKernel.SUM_SIZE * i];
  }

  double im(int i) {
    return numbers[BranchKernel.SUM_SIZE * i + 1];
  }

  double squares(int i) {
    return numbers[BranchKernel.SUM_SIZE * i + 2];
  }

  private void set(int i, double re, double im, double squares) {
    numbers[BranchKernel.SUM_SIZE * i] = re;
    numbers[BranchKernel.SUM_SIZE * i + 1] = im;
    numbers[BranchKernel.SUM_SIZE * i + 2] = squares;
  }

  /** Multiplies each sum by the one at its place in another table. */
  void multiply(SumTable other, int[] places) {
    for (int i = 0; i < places.length; i++) {
      int j = places[i];
      set(
          i,
          re(i) * other.re(j) - im(i) * other.im(j),
          re(i) * other.im(j) + im(i) * other.re(j),
          squares(i) * other.squares(j));
    }
  }

  /**
   * Adds each sum to the one at its place in a table of this size: the transpose of reading it
   * there.
   */
  SumTable gathered(int[] places, int size) {
    SumTable sums = zeros(size);
    for (int i = 0; i < places.length; i++) {
      sums.set(places[i], sums.re(places[i]) + re(i), sums.im(places[i]) + im(i), 0);
    }
    return sums;
  }

  /** Adds the sums of the subtree below a node, times that node's factor. */
  void add(BranchNode node, SumTable below) {
    for (int i = 0; i < below.size(); i++) {
      set(
          i,
          re(i) + (node.re() * below.re(i) - node.im() * below.im(i)),
          im(i) + (node.re() * below.im(i) + node.im() * below.re(i)),
          squares(i) + node.square() * below.squares(i));
    }
  }
}
