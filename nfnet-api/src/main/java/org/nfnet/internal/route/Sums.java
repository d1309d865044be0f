package org.nfnet.internal.route;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.form.internal.Weighted;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Terms;
import org.nfnet.measure.Observable;

/** Observables, as sums over the different products that they have between them. */
public final class Sums {
  private final List<MajoranaProduct> products = new ArrayList<>();

  /** For each observable, the place of each term's product and that term's weight. */
  private final int[][] places;

  private final double[][] weights;

  public Sums(List<Observable> observables) {
    Map<MajoranaProduct, Integer> known = new HashMap<>();
    places = new int[observables.size()][];
    weights = new double[observables.size()][];
    for (int sum = 0; sum < places.length; sum++) {
      Map<MajoranaProduct, Double> terms = Weighted.products(observables.get(sum));
      places[sum] = new int[terms.size()];
      weights[sum] = new double[terms.size()];
      int term = 0;
      for (Map.Entry<MajoranaProduct, Double> entry : terms.entrySet()) {
        if (known.putIfAbsent(entry.getKey(), products.size()) == null) {
          products.add(entry.getKey());
        }
        places[sum][term] = Objects.requireNonNull(known.get(entry.getKey()));
        weights[sum][term++] = entry.getValue();
      }
    }
  }

  /** The number of observables. */
  public int size() {
    return places.length;
  }

  /** The different products, as terms on a circuit's modes. */
  public Terms terms(Prepared state) {
    return state.readout().onModes(products);
  }

  /** The value of each observable, given the mean of each product. */
  public double[] values(double[] means) {
    double[] values = new double[places.length];
    for (int sum = 0; sum < places.length; sum++) {
      for (int term = 0; term < places[sum].length; term++) {
        values[sum] += weights[sum][term] * means[places[sum][term]];
      }
    }
    return values;
  }

  /**
   * The transpose of {@link #values}: the weight of each product, given that of each observable.
   */
  public double[] ofProducts(double[] factors) {
    double[] result = new double[products.size()];
    for (int sum = 0; sum < places.length; sum++) {
      for (int term = 0; term < places[sum].length; term++) {
        result[places[sum][term]] += weights[sum][term] * factors[sum];
      }
    }
    return result;
  }
}
