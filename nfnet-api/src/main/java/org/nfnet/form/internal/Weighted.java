package org.nfnet.form.internal;

import java.util.Collections;
import java.util.Map;

/** Holds an observable's weights for the public type, which shows them only as Pauli strings. */
public abstract class Weighted {
  private final Map<MajoranaProduct, Double> weights;

  protected Weighted(Map<MajoranaProduct, Double> weights) {
    this.weights = Collections.unmodifiableMap(weights);
  }

  /** Each different product of an observable with its weight, in the order of first mention. */
  public static Map<MajoranaProduct, Double> products(Weighted observable) {
    return observable.weights;
  }
}
