package org.nfnet.internal.band;

import java.util.stream.IntStream;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.readout.InputCovariance;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.measure.Input;

/** Γ of an input, as a band in the order of an equation. */
record StartBand(Input prepared, Lindblad equation) {
  /** Smaller entries are left out. */
  private static final double NEGLIGIBLE = 1e-16;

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
  private void forEach(InputCovariance.Visitor placed) {
    InputCovariance.forEach(
        prepared,
        IntStream.range(0, prepared.qubits()).toArray(),
        NEGLIGIBLE,
        (row, column, value) -> {
          if (row != Majoranas.BORDER && column < equation.size() && Math.abs(value) > NEGLIGIBLE) {
            int k = equation.place(row);
            int l = equation.place(column);
            placed.visit(Math.min(k, l), Math.max(k, l), k < l ? value : -value);
          }
        });
  }
}
