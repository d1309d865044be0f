package org.nfnet.internal.route;

import org.nfnet.internal.readout.Bits;
import org.nfnet.kernel.RemapKernel;
import org.nfnet.measure.Input;

/** One value that is a sign times the Pfaffian of part of a covariance matrix. */
public sealed interface Minor {
  /** Where the value goes in the results. */
  int row();

  /** The state that the operations start from. */
  Input input();

  /** The rows and columns taken, rising and even in number. */
  int[] majoranas();

  /** The factor before the Pfaffian. */
  int sign();

  /** The factor before Γ. */
  double scale();

  /** Writes what {@link RemapKernel#remap} is to do at each pair of Majoranas. */
  void writePairSigns(int[] signs, int at);

  /** p = (-1)^(ones in y) Pf((Γ_S + Γ_y) / 2). */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record OfOutcome(int row, Input input, int[] majoranas, byte[] bits) implements Minor {
    @Override
    public int sign() {
      return 1 - 2 * (Bits.ones(bits) % 2);
    }

    @Override
    public double scale() {
      return 0.5;
    }

    @Override
    public void writePairSigns(int[] signs, int at) {
      for (int pair = 0; pair < bits.length; pair++) {
        signs[at + pair] = 1 - 2 * bits[pair];
      }
    }
  }

  /** Part of a Pauli mean: Pf(Γ[majoranas]). */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record OfMean(int row, Input input, int[] majoranas) implements Minor {
    @Override
    public int sign() {
      return 1;
    }

    @Override
    public double scale() {
      return 1;
    }

    @Override
    public void writePairSigns(int[] signs, int at) {}
  }
}
