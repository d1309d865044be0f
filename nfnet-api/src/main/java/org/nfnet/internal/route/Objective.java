package org.nfnet.internal.route;

import java.util.List;

/** A function of a batch's probabilities, to differentiate. */
public interface Objective {
  /** Its derivative with respect to one row's ln p. A p of 0 is a minimum, so that gives 0. */
  double weight(int row, Probability probability);

  /** Its derivative with respect to one row's phase. */
  default double phaseWeight(int row, Probability probability) {
    return 0;
  }

  /** The part of it that these rows have, numbered from 0. */
  default Objective onRows(List<Integer> rows) {
    Objective whole = this;
    return new Objective() {
      @Override
      public double weight(int row, Probability probability) {
        return whole.weight(rows.get(row), probability);
      }

      @Override
      public double phaseWeight(int row, Probability probability) {
        return whole.phaseWeight(rows.get(row), probability);
      }
    };
  }

  /** Σ weight · p. */
  static Objective ofProbabilities(double... weights) {
    return (row, probability) -> weights[row] * Math.exp(probability.log());
  }

  /** Σ weight · ln p. */
  static Objective ofLogarithms(double... weights) {
    return (row, probability) -> probability.isZero() ? 0 : weights[row];
  }
}
