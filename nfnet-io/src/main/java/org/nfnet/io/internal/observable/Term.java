package org.nfnet.io.internal.observable;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/**
 * (re + i · im) times a product of Pauli matrices, or of fermion operators.
 *
 * @param factors the Pauli matrices, as in X0Z3
 */
record Term(double re, double im, String factors, Ladders ladders) {
  private static final double ROUNDING = 1e-12;

  /** Where fermion terms cancel, what is left of them up to this share is rounding error. */
  private static final double CANCELLED = 1e-15;

  private static final Pattern QUBIT = Pattern.compile("\\d+");

  Term(double re, double im, String factors) {
    this(re, im, factors, Ladders.NONE);
  }

  Term times(Term other) {
    return new Term(
        re * other.re - im * other.im,
        re * other.im + im * other.re,
        factors + other.factors,
        ladders.times(other.ladders));
  }

  /** The Pauli sum of some terms, which has to be Hermitian. */
  static Observable sum(List<Term> terms) {
    Memory.requireHeap(
        "Turning the fermion operators into Pauli strings",
        terms.stream().mapToDouble(term -> term.ladders.bytes()).sum());
    // The real part, the imaginary part, and the sizes that fermion terms gave.
    Map<PauliString, double[]> weights = new LinkedHashMap<>();
    for (Term term : terms) {
      term.expand(
          (re, im, string) -> {
            double[] weight = weights.computeIfAbsent(string, key -> new double[3]);
            weight[0] += re;
            weight[1] += im;
            weight[2] += term.isOfFermions() ? Math.hypot(re, im) : 0;
          });
    }
    double slack =
        ROUNDING
            * terms.stream()
                .mapToDouble(
                    term -> term.isOfFermions() ? Math.hypot(term.re, term.im) : Math.abs(term.re))
                .max()
                .orElse(0);
    Observable.Builder sum = Observable.builder();
    int highest = -1;
    for (Map.Entry<PauliString, double[]> entry : weights.entrySet()) {
      double[] weight = entry.getValue();
      if (Math.abs(weight[1]) > slack) {
        throw notHermitian(terms, entry.getKey(), weight[1], slack);
      }
      if (weight[2] == 0 || !(Math.abs(weight[0]) <= CANCELLED * weight[2])) {
        sum.add(weight[0], entry.getKey());
      }
      highest = Math.max(highest, Arrays.stream(entry.getKey().qubits()).max().orElse(-1));
    }
    // A mode that is named counts, even if its terms cancel.
    return (sum.build().qubits() > highest ? sum : sum.add(0, PauliString.of("Z", highest)))
        .build();
  }

  private boolean isOfFermions() {
    return !ladders.operators().isEmpty();
  }

  private void expand(Ladders.Sink sink) {
    if (!isOfFermions()) {
      sink.accept(
          re,
          im,
          PauliString.of(
              factors.replaceAll("\\d", ""),
              QUBIT
                  .matcher(factors)
                  .results()
                  .mapToInt(qubit -> Integer.parseInt(qubit.group()))
                  .toArray()));
    } else if (factors.isEmpty()) {
      ladders.expand(re, im, sink);
    } else {
      throw new IllegalArgumentException(
          "A term has both the fermion operators "
              + Checks.quote(ladders)
              + " and Pauli matrices. Write it with one kind.");
    }
  }

  /**
   * Blames the first fermion term that gives the string and whose adjoint has not the conjugate
   * weight.
   */
  private static IllegalArgumentException notHermitian(
      List<Term> terms, PauliString string, double imaginary, double slack) {
    Map<Ladders, double[]> written = new HashMap<>();
    terms.forEach(
        term ->
            written.merge(
                term.ladders,
                new double[] {term.re, term.im},
                (a, b) -> new double[] {a[0] + b[0], a[1] + b[1]}));
    for (Term term : terms) {
      double[] own = written.getOrDefault(term.ladders, new double[2]);
      double[] partner = written.getOrDefault(term.ladders.adjoint(), new double[2]);
      Set<PauliString> strings = new HashSet<>();
      term.expand((re, im, one) -> strings.add(one));
      if (term.isOfFermions()
          && strings.contains(string)
          && Math.hypot(own[0] - partner[0], own[1] + partner[1]) > slack) {
        return new IllegalArgumentException(
            "The sum is not Hermitian: the term "
                + number(own[0], own[1])
                + " "
                + term.ladders
                + (term.ladders.equals(term.ladders.adjoint())
                    ? " is its own adjoint. Give it a real weight."
                    : " lacks its partner. Give the sum "
                        + number(own[0], -own[1])
                        + " "
                        + term.ladders.adjoint()
                        + " too."));
      }
    }
    return new IllegalArgumentException(
        "The weight of "
            + Checks.quote(string)
            + " has the imaginary part "
            + imaginary
            + ". Give a Hermitian sum.");
  }

  private static String number(double re, double im) {
    return im == 0 ? Double.toString(re) : "(" + re + (im < 0 ? "" : "+") + im + "j)";
  }
}
