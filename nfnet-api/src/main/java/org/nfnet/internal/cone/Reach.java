package org.nfnet.internal.cone;

import java.util.Arrays;
import java.util.List;

/**
 * What an observable may hold on one qubit, as it is carried back through a circuit: a bound on the
 * weight of I, X, Z and Y. Bounds, unlike yes or no, let rounding in a gate's parameters die out.
 */
final class Reach {
  /** Far below what rounding does to a mean. */
  static final double NEGLIGIBLE = 1e-24;

  /** A letter is its X bit plus twice its Z bit. */
  private static final String LETTERS = "IXZY";

  private static final int Z = 2;

  /** The observable's own weights. */
  private final double[] value = {1, 0, 0, 0};

  /**
   * Those of the observable and of its derivatives by all later parameters, if those are wanted.
   */
  private final double[] all = {1, 0, 0, 0};

  void clear() {
    value[0] = all[0] = 0;
  }

  void allow(char letter) {
    value[LETTERS.indexOf(letter)] = all[LETTERS.indexOf(letter)] = 1;
  }

  void allowAnything() {
    Arrays.fill(value, 1);
    Arrays.fill(all, 1);
  }

  /** Each letter may be multiplied by Z, in a part of up to this weight. */
  void timesZ(double weight) {
    for (double[] weights : List.of(value, all)) {
      double[] before = weights.clone();
      Arrays.setAll(
          weights, letter -> Math.max(before[letter], Math.min(weight, before[letter ^ Z])));
    }
  }

  /** Makes each weight 1, or 0 if it is below a bound. */
  void round(double bound) {
    Arrays.setAll(value, letter -> all[letter] = all[letter] < bound ? 0 : 1);
  }

  boolean isIdentity() {
    return beyondIdentity(all) < NEGLIGIBLE;
  }

  /** The weight of X and Y. */
  double flipping() {
    return Math.max(all[1], all[3]);
  }

  private static double beyondIdentity(double[] weights) {
    return Math.max(weights[1], Math.max(weights[2], weights[3]));
  }

  /**
   * Takes two qubits to before a gate, in any of its forms, and tells whether that changes them. A
   * derivative by the gate's parameters may put any letter on both.
   */
  static boolean carry(
      List<Transfer> forms, Reach low, Reach high, boolean isCertain, boolean hasSlopes) {
    double slope = hasSlopes ? Math.max(beyondIdentity(low.value), beyondIdentity(high.value)) : 0;
    boolean changes = carry(forms, low.all, high.all, isCertain, slope);
    if (hasSlopes) {
      carry(forms, low.value, high.value, isCertain, 0);
    }
    return changes;
  }

  private static boolean carry(
      List<Transfer> forms, double[] low, double[] high, boolean isCertain, double slope) {
    double[] after = Arrays.copyOf(low, 8);
    System.arraycopy(high, 0, after, 4, 4);
    double[] before = isCertain ? new double[8] : after.clone();
    double change = slope;
    for (Transfer form : forms) {
      change = Math.max(change, form.carry(after, before));
    }
    for (int letter = 0; letter < 4 && change >= NEGLIGIBLE; letter++) {
      low[letter] = Math.max(slope, before[letter]);
      high[letter] = Math.max(slope, before[4 + letter]);
    }
    return change >= NEGLIGIBLE;
  }
}
