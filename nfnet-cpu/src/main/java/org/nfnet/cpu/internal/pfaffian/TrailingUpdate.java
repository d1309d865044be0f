package org.nfnet.cpu.internal.pfaffian;

/** Adds a panel's steps to the rest of a skew matrix: a product on the upper triangle alone. */
interface TrailingUpdate {
  /** Applies the steps in rows from {@code first} up to {@code end}, where a strip begins. */
  void apply(double[] a, int first, int end);
}
