package org.nfnet.internal.route;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/** Observables, as sums over the different strings that they have between them. */
public final class PauliSums {
  private final Map<PauliString, Integer> places = new LinkedHashMap<>();

  /** For each observable, the place of each term's string and that term's weight. */
  private final int[][] rows;

  private final double[][] weights;

  private PauliSums(List<Observable> observables) {
    rows =
        observables.stream()
            .map(
                sum ->
                    sum.terms().keySet().stream()
                        .mapToInt(string -> places.computeIfAbsent(string, key -> places.size()))
                        .toArray())
            .toArray(int[][]::new);
    weights =
        observables.stream()
            .map(sum -> sum.terms().values().stream().mapToDouble(Double::doubleValue).toArray())
            .toArray(double[][]::new);
  }

  public static PauliSums of(List<Observable> observables) {
    return new PauliSums(observables);
  }

  public Collection<PauliString> strings() {
    return places.keySet();
  }

  /** The value of each observable, given the mean of each string. */
  public double[] values(double[] means) {
    double[] values = new double[rows.length];
    for (int sum = 0; sum < rows.length; sum++) {
      for (int term = 0; term < rows[sum].length; term++) {
        values[sum] += weights[sum][term] * means[rows[sum][term]];
      }
    }
    return values;
  }

  /** The transpose of {@link #values}: the weight of each string, given that of each observable. */
  public double[] ofStrings(double[] factors) {
    double[] result = new double[places.size()];
    for (int sum = 0; sum < rows.length; sum++) {
      for (int term = 0; term < rows[sum].length; term++) {
        result[rows[sum][term]] += weights[sum][term] * factors[sum];
      }
    }
    return result;
  }
}
