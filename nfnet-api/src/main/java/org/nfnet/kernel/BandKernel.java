package org.nfnet.kernel;

import java.util.Arrays;

/**
 * Taylor steps of dΓ/dt = MΓ + ΓMᵀ + W ∘ Γ + S, for a skew Γ that keeps to a band.
 *
 * <p>A band is one matrix whose row d holds Γ[k, k+d], followed by zeros. Row 0 is all zeros, and
 * so is at least one row after the last diagonal.
 */
public interface BandKernel {
  /**
   * The right side of the equation.
   *
   * @param offsets the o of each diagonal M[k, k+o] that is not all zeros
   * @param diagonals one matrix with a row for each of those, with zeros where k+o is out of range;
   *     then the rows W[k, k+1] and S[k, k+1]. W and S have no other diagonal
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Equation(int[] offsets, Matrices diagonals) {
    /** The diagonals of the next term, after one with so many. */
    public int widen(int width) {
      return Math.min(
          diagonals.columns() - 1,
          Math.max(1, width + Arrays.stream(offsets).map(Math::abs).max().orElse(0)));
    }
  }

  /**
   * One term of the series.
   *
   * @param width the diagonals that count; any further ones are taken as 0
   * @param isFirst whether it is Γ itself
   */
  record Term(Matrices band, int width, boolean isFirst) {}

  /**
   * Writes factor times the derivative of a term as the next one, and adds that to the sum. Only
   * the first term takes S, and is itself added to the sum too.
   */
  void addNext(Equation equation, Term term, double factor, Matrices next, Matrices sum);

  /** The largest size of an entry in each row of a band. */
  double[] largest(Matrices band);

  /** A copy of the first so many rows of a band. */
  double[] rows(Matrices band, int count);
}
