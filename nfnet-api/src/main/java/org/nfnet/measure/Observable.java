package org.nfnet.measure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.form.internal.Weighted;

/** A Hermitian sum of Pauli strings, or of products of fermion operators. It is immutable. */
public final class Observable extends Weighted {
  private final int qubits;

  /** Made at first use, since a sum of long hops has far more letters than Majoranas. */
  private volatile @Nullable Map<PauliString, Double> terms;

  private Observable(Map<MajoranaProduct, Double> weights, int qubits) {
    super(weights);
    this.qubits = qubits;
  }

  /**
   * Reads a sum such as {@code 0.5 Z0 Z1 - X2 X3 + 2} or {@code 1/2 [0^ 1] + 1/2 [1^ 0]}. It may
   * have brackets and complex weights. A {@code *} between factors is allowed, and a line break
   * also ends a term.
   */
  public static Observable parse(String text) {
    return new ObservableParser(text).parse();
  }

  /** Starts an empty sum. */
  public static Builder builder() {
    return new Builder();
  }

  /** Σ weight · observable. */
  public static Observable sum(List<Observable> observables, double[] weights) {
    Checks.weights(weights, observables.size());
    Builder sum = builder();
    for (int i = 0; i < weights.length; i++) {
      sum.widen(observables.get(i).qubits);
      for (Map.Entry<MajoranaProduct, Double> term : products(observables.get(i)).entrySet()) {
        sum.sum.add(weights[i] * term.getValue(), 0, term.getKey());
      }
    }
    return sum.build();
  }

  /** One more than the highest qubit named; 0 for a constant. */
  public int qubits() {
    return qubits;
  }

  /**
   * Each different Pauli string with its total weight, in the order of first mention. Fermion
   * operators are given by the Jordan-Wigner map.
   */
  public Map<PauliString, Double> terms() {
    Map<PauliString, Double> known = terms;
    if (known == null) {
      Map<PauliString, Double> strings = new LinkedHashMap<>();
      products(this)
          .forEach(
              (product, weight) ->
                  strings.put(PauliString.of(product), product.pauliSign() * weight + 0));
      terms = known = Collections.unmodifiableMap(strings);
    }
    return known;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Observable observable && products(this).equals(products(observable));
  }

  @Override
  public int hashCode() {
    return products(this).hashCode();
  }

  /** The sum in the form that {@link #parse} reads. */
  @Override
  public String toString() {
    StringJoiner sum = new StringJoiner(" ").setEmptyValue("0");
    terms()
        .forEach(
            (string, weight) ->
                sum.add(((weight < 0 ? "- " : "+ ") + Math.abs(weight) + " " + string).strip()));
    return sum.toString();
  }

  /** Collects the terms of an observable. It is not for sharing between threads. */
  public static final class Builder {
    private final ComplexSum sum = new ComplexSum();
    private int qubits;

    private Builder() {}

    /** Adds weight · string; the weights of equal strings add. */
    public Builder add(double weight, PauliString string) {
      return add(weight, 0, string);
    }

    private Builder add(double real, double imaginary, PauliString string) {
      MajoranaProduct product = MajoranaProduct.ofLetters(string.letters(), string.qubits());
      sum.add(product.pauliSign() * real, product.pauliSign() * imaginary, product);
      return this;
    }

    /**
     * Adds a product with a complex weight; the whole sum has to be Hermitian. So {@code add(0, 1,
     * "+-", 2, 5)} is i a₂†a₅.
     *
     * @param factors a symbol for each index, all of one kind: I, X, Y or Z on a qubit; + or - for
     *     aⱼ† or aⱼ; or c for a Majorana
     */
    public Builder add(double real, double imaginary, String factors, int... indices) {
      boolean hasLadders = factors.indexOf('+') >= 0 || factors.indexOf('-') >= 0;
      boolean hasMajoranas = factors.indexOf('c') >= 0;
      if (!hasLadders && !hasMajoranas) {
        return add(real, imaginary, PauliString.of(factors, indices));
      }
      List<Integer> operators = new ArrayList<>(indices.length);
      for (int i = 0; i < Math.max(factors.length(), indices.length); i++) {
        if (factors.length() != indices.length
            || (hasLadders ? "+-" : "c").indexOf(factors.charAt(i)) < 0) {
          throw new IllegalArgumentException(
              "A term has the factors "
                  + Checks.quote(factors)
                  + " for "
                  + indices.length
                  + " indices. Give one for each, and write it with one kind: Pauli matrices,"
                  + " fermion operators or Majoranas.");
        }
        Checks.qubit(hasLadders ? indices[i] : indices[i] >> 1, (int) Limits.QUBITS.most());
        operators.add(2 * indices[i] + (factors.charAt(i) == '+' ? 1 : 0));
      }
      if (hasLadders) {
        sum.add(real, imaginary, new Ladders(operators));
      } else {
        sum.addMajoranas(real, imaginary, indices);
      }
      return this;
    }

    /** Makes {@link Observable#qubits} at least so many, even if no term names the last. */
    public Builder widen(int qubits) {
      this.qubits = Math.max(this.qubits, Limits.QUBITS.check(qubits));
      return this;
    }

    /** The sum so far. */
    public Observable build() {
      return new Observable(sum.hermitian(), Math.max(qubits, sum.modes()));
    }
  }
}
