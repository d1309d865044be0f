package org.nfnet.internal.route;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/** Observables, as sums over the different strings that they have between them. */
public record PauliSums(List<Observable> observables, Map<PauliString, Integer> places) {
  public static PauliSums of(List<Observable> observables) {
    Map<PauliString, Integer> places = new LinkedHashMap<>();
    observables.forEach(
        sum -> sum.terms().keySet().forEach(string -> places.putIfAbsent(string, places.size())));
    return new PauliSums(observables, places);
  }

  public Collection<PauliString> strings() {
    return places.keySet();
  }

  /** The value of each observable, given the mean of each string. */
  public double[] values(double[] means) {
    return observables.stream()
        .mapToDouble(
            sum ->
                sum.terms().entrySet().stream()
                    .mapToDouble(
                        term ->
                            term.getValue()
                                * means[Objects.requireNonNull(places.get(term.getKey()))])
                    .sum())
        .toArray();
  }
}
