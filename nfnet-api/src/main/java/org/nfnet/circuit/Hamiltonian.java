package org.nfnet.circuit;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Symmetry;

/** A quadratic Hamiltonian: a sum of two-mode terms. Terms on the same pair add. */
public final class Hamiltonian {
  private final List<Gate> terms;

  private Hamiltonian(List<Gate> terms) {
    this.terms = List.copyOf(terms);
  }

  /** The sum of the given terms. */
  public static Hamiltonian of(List<Gate> terms) {
    return new Hamiltonian(terms);
  }

  /** The sum of the given terms. */
  public static Hamiltonian of(Gate... terms) {
    return of(List.of(terms));
  }

  /**
   * H = (i/4) cᵀAc for a real skew 2n×2n matrix A over the Majoranas.
   *
   * <p>It has one general term for each pair, in the order of {@link Layout#all}. Mode 0's own
   * energy is e of the term (0, 1), and mode j's is f of the term (0, j).
   */
  public static Hamiltonian ofMajoranaMatrix(double[][] a) {
    Symmetry.SKEW.check("The Majorana matrix", a);
    if (a.length % 2 != 0) {
      throw new IllegalArgumentException(
          "The Majorana matrix has " + a.length + " rows. Give two for each mode.");
    }
    return of(
        Layout.all(a.length / 2)
            .map(
                (i, j) ->
                    Gate.general(
                        i,
                        j,
                        a[2 * i][2 * j],
                        a[2 * i][2 * j + 1],
                        a[2 * i + 1][2 * j],
                        a[2 * i + 1][2 * j + 1],
                        j == 1 ? a[0][1] : 0,
                        i == 0 ? a[2 * j][2 * j + 1] : 0)));
  }

  /**
   * H = Σ hᵢⱼ aᵢ†aⱼ for the Hermitian n×n matrix h = real + i · imaginary.
   *
   * <p>It has one conserving term for each pair, in the order of {@link Layout#all}. Mode 0's own
   * energy is a of the term (0, 1), and mode j's is b of the term (0, j).
   */
  public static Hamiltonian ofHoppingMatrix(double[][] real, double[][] imaginary) {
    Symmetry.checkHermitian(real, imaginary);
    return of(
        Layout.all(real.length)
            .map(
                (i, j) ->
                    Gate.conserving(
                        i,
                        j,
                        j == 1 ? real[0][0] : 0,
                        i == 0 ? real[j][j] : 0,
                        real[i][j],
                        imaginary[i][j])));
  }

  /** The terms, in the order of their parameters. */
  public List<Gate> terms() {
    return terms;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Hamiltonian hamiltonian && terms.equals(hamiltonian.terms);
  }

  @Override
  public int hashCode() {
    return terms.hashCode();
  }

  @Override
  public String toString() {
    return "Hamiltonian of " + terms.size() + " terms";
  }
}
