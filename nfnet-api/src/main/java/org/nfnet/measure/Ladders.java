package org.nfnet.measure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.nfnet.check.internal.Checks;
import org.nfnet.error.LimitExceededException;

/**
 * A product of fermion operators, of which the leftmost acts last.
 *
 * @param operators 2j + 1 for aⱼ†, and 2j for aⱼ
 */
record Ladders(List<Integer> operators) {
  /** Each mode doubles the products of Majoranas. */
  private static final int MOST_MODES = 20;

  /** Receives (re + i · im) times a plain product of rising Majoranas. */
  interface Sink {
    void accept(double re, double im, int[] majoranas);
  }

  /** What is left of the product on one mode, where any run of operators is one of these, or 0. */
  private record OnMode(int mode, boolean createsLast, boolean isDiagonal) {}

  Ladders adjoint() {
    List<Integer> mirrored = new ArrayList<>(operators.size());
    for (int i = operators.size() - 1; i >= 0; i--) {
      mirrored.add(operators.get(i) ^ 1);
    }
    return new Ladders(mirrored);
  }

  /**
   * With x and y as a mode's two Majoranas: a = (x + iy) / 2, a† = (x - iy) / 2, a†a = (1 + ixy) /
   * 2 and aa† = (1 - ixy) / 2.
   */
  void expand(double re, double im, Sink sink) {
    List<Integer> sorted = new ArrayList<>(operators);
    int sign = sortByMode(sorted);
    List<OnMode> factors = new ArrayList<>();
    for (int i = 0; i < sorted.size(); i++) {
      int operator = sorted.get(i);
      if (i == 0 || operator / 2 != sorted.get(i - 1) / 2) {
        factors.add(new OnMode(operator / 2, operator % 2 == 1, false));
      } else if (operator == sorted.get(i - 1)) {
        sign = 0;
      } else {
        OnMode left = factors.remove(factors.size() - 1);
        factors.add(new OnMode(left.mode, left.createsLast, !left.isDiagonal));
      }
    }
    if (factors.size() > MOST_MODES) {
      throw new LimitExceededException(
          "The term "
              + Checks.quote(this)
              + " acts on "
              + factors.size()
              + " modes; the limit is "
              + MOST_MODES
              + ". Ask for a product of many densities as a probability.");
    }
    double share = Math.scalb((double) sign, -factors.size());
    for (int choice = 0; choice < 1 << factors.size(); choice++) {
      addChoice(factors, choice, share * re, share * im, sink);
    }
  }

  /** Bit k of the choice takes the part with i from factor k. */
  private static void addChoice(List<OnMode> factors, int choice, double re, double im, Sink sink) {
    int[] majoranas = new int[2 * factors.size()];
    int count = 0;
    int powerOfI = 0;
    for (int k = 0; k < factors.size(); k++) {
      OnMode factor = factors.get(k);
      boolean isImaginary = (choice >> k & 1) == 1;
      if (isImaginary == factor.isDiagonal) {
        majoranas[count++] = 2 * factor.mode;
      }
      if (isImaginary) {
        majoranas[count++] = 2 * factor.mode + 1;
        powerOfI += factor.createsLast == factor.isDiagonal ? 1 : 3;
      }
    }
    double sign = powerOfI % 4 < 2 ? 1 : -1;
    sink.accept(
        sign * (powerOfI % 2 == 0 ? re : -im),
        sign * (powerOfI % 2 == 0 ? im : re),
        Arrays.copyOf(majoranas, count));
  }

  /** Sorts by mode, and returns the sign of the exchanges. */
  private static int sortByMode(List<Integer> operators) {
    int sign = 1;
    for (int i = 1; i < operators.size(); i++) {
      for (int j = i; j > 0 && operators.get(j - 1) / 2 > operators.get(j) / 2; j--) {
        Collections.swap(operators, j - 1, j);
        sign = -sign;
      }
    }
    return sign;
  }

  /** As OpenFermion writes it. */
  @Override
  public String toString() {
    return operators.stream()
        .map(operator -> operator / 2 + (operator % 2 == 1 ? "^" : ""))
        .collect(Collectors.joining(" ", "[", "]"));
  }
}
