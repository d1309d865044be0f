package org.nfnet.internal.band;

import java.util.stream.IntStream;
import org.nfnet.internal.job.Rows;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/** Γ of an input, as a band in the order of an equation. */
record StartBand(Input prepared, Lindblad equation) {
  /** Smaller entries are left out. */
  private static final double NEGLIGIBLE = 1e-16;

  private interface Visitor {
    void visit(int row, int column, double value);
  }

  /** The diagonals that it has. */
  int width() {
    int[] width = {1};
    forEach((k, l, value) -> width[0] = Math.max(width[0], l - k));
    return width[0];
  }

  Rows rows(int width) {
    Rows band = Rows.zeros(width + 2, equation.size());
    forEach((k, l, value) -> band.entries()[(l - k) * band.length() + k] = value);
    return band;
  }

  /** Visits the entries above the diagonal, by their places in the band. */
  private void forEach(Visitor placed) {
    Visitor visitor =
        (row, column, value) -> {
          int k = equation.place(row);
          int l = equation.place(column);
          if (Math.abs(value) > NEGLIGIBLE) {
            placed.visit(Math.min(k, l), Math.max(k, l), k < l ? value : -value);
          }
        };
    prepared
        .gaussian()
        .map(GaussianState::covariance)
        .ifPresentOrElse(
            gamma -> {
              for (int k = 0; k < gamma.length; k++) {
                for (int l = k + 1; l < gamma.length; l++) {
                  visitor.visit(k, l, gamma[k][l]);
                }
              }
            },
            () -> visitProduct(visitor));
  }

  /** The block of modes i &lt; j is (-Yᵢ, Xᵢ)ᵀ (Xⱼ, Yⱼ), times the Z of each qubit between. */
  private void visitProduct(Visitor visitor) {
    double[][] bloch =
        IntStream.range(0, prepared.qubits())
            .mapToObj(prepared::blochVector)
            .toArray(double[][]::new);
    for (int i = 0; i < bloch.length; i++) {
      visitor.visit(2 * i, 2 * i + 1, bloch[i][2]);
      double tilt = Math.hypot(bloch[i][0], bloch[i][1]);
      double string = 1;
      for (int j = i + 1;
          j < bloch.length && Math.abs(string) * tilt > NEGLIGIBLE;
          string *= bloch[j++][2]) {
        for (int side = 0; side < 2; side++) {
          visitor.visit(2 * i, 2 * j + side, -bloch[i][1] * string * bloch[j][side]);
          visitor.visit(2 * i + 1, 2 * j + side, bloch[i][0] * string * bloch[j][side]);
        }
      }
    }
  }
}
