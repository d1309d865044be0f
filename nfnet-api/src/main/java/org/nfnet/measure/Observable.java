package org.nfnet.measure;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/** A real weighted sum of Pauli strings. */
public final class Observable {
  private static final double LARGEST_WEIGHT = 1e100;

  private final Map<PauliString, Double> terms;

  private Observable(Map<PauliString, Double> terms) {
    this.terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
  }

  /**
   * Reads a sum such as {@code 0.5 Z0 Z1 - X2 X3 + 2}. A {@code *} between factors is allowed, and
   * a line break also ends a term.
   */
  public static Observable parse(String text) {
    return new ObservableParser(text).parse();
  }

  /** Starts an empty sum. */
  public static Builder builder() {
    return new Builder();
  }

  /** One more than the highest qubit named; 0 for a constant. */
  public int qubits() {
    return 1
        + terms.keySet().stream()
            .flatMapToInt(string -> Arrays.stream(string.qubits()))
            .max()
            .orElse(-1);
  }

  /** Each different string with its total weight, in the order of first mention. */
  public Map<PauliString, Double> terms() {
    return terms;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observable observable && terms.equals(observable.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }

  /** The sum in the form that {@link #parse} reads. */
  @Override
  public String toString() {
    StringJoiner sum = new StringJoiner(" ").setEmptyValue("0");
    terms.forEach(
        (string, weight) ->
            sum.add(((weight < 0 ? "- " : "+ ") + Math.abs(weight) + " " + string).strip()));
    return sum.toString();
  }

  /** Collects the terms of an observable. It is not for sharing between threads. */
  public static final class Builder {
    private final Map<PauliString, Double> terms = new LinkedHashMap<>();

    private Builder() {}

    /** Adds weight · string; the weights of equal strings add. */
    public Builder add(double weight, PauliString string) {
      if (!(Math.abs(weight) <= LARGEST_WEIGHT)) {
        throw new IllegalArgumentException(
            "The weight of "
                + Checks.quote(string)
                + " is "
                + weight
                + ". Use a finite number between -1e100 and 1e100.");
      }
      terms.merge(string, weight, Double::sum);
      return this;
    }

    /** The sum so far. */
    public Observable build() {
      return new Observable(terms);
    }
  }
}
