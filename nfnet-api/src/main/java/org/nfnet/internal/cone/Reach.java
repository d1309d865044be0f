package org.nfnet.internal.cone;

import java.util.Arrays;

/**
 * What an observable may hold on one qubit, as it is carried back through a circuit: a bound on the
 * weight of I, X, Z and Y. Bounds, unlike yes or no, let rounding in a gate's parameters die out.
 */
final class Reach {
  /** A letter is its X bit plus twice its Z bit. */
  static final String LETTERS = "IXZY";

  /** Far below what rounding does to a mean. */
  static final double NEGLIGIBLE = 1e-24;

  /** The observable's own weights. */
  final double[] value = {1, 0, 0, 0};

  /**
   * Those of the observable and of its derivatives by all later parameters, if those are wanted.
   */
  final double[] all = {1, 0, 0, 0};

  void allow(char letter) {
    value[LETTERS.indexOf(letter)] = all[LETTERS.indexOf(letter)] = 1;
  }

  void allowAnything() {
    Arrays.fill(value, 1);
    Arrays.fill(all, 1);
  }

  boolean isIdentity() {
    return beyondIdentity(all) < NEGLIGIBLE;
  }

  static double beyondIdentity(double[] weights) {
    return Math.max(weights[1], Math.max(weights[2], weights[3]));
  }
}
