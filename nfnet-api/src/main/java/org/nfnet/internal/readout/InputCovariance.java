package org.nfnet.internal.readout;

import java.util.Arrays;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.RemapKernel;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/** Γ of a prepared input on some rising modes, which are numbered by their places in that list. */
public final class InputCovariance {
  /** A smaller entry of a product state is left out. */
  private static final double NEGLIGIBLE = 1e-300;

  /** Receives an entry above the diagonal. */
  public interface Visitor {
    void visit(int row, int column, double value);
  }

  private InputCovariance() {}

  /**
   * Γₓ as {@link RemapKernel#applyInputs} describes it: the last row is the border before qubit 0,
   * and the one before it the border after the last qubit.
   */
  public static Rows bordered(Input prepared, int[] modes) {
    int size = 2 * modes.length + 2;
    Rows gamma = Rows.zeros(size, size);
    forEach(
        prepared,
        modes,
        NEGLIGIBLE,
        (row, column, value) -> {
          int own = row == Majoranas.BORDER ? size - 1 : row;
          gamma.entries()[own * size + column] = value;
          gamma.entries()[column * size + own] = -value;
        });
    return gamma;
  }

  /**
   * Visits the entries, less some that are smaller than a bound. The row {@link Majoranas#BORDER}
   * has the means of the Majoranas; a product state also has a column after the last.
   */
  public static void forEach(Input prepared, int[] modes, double bound, Visitor visitor) {
    GaussianState state = prepared.gaussian().orElse(null);
    if (state == null) {
      forEachOfProduct(prepared, modes, bound, visitor);
      return;
    }
    double[][] whole = state.covariance();
    double[] means = state.means();
    int[] own = Majoranas.ofModes(modes);
    for (int a = 0; a < own.length; a++) {
      visitor.visit(Majoranas.BORDER, a, means[own[a]]);
      for (int b = a + 1; b < own.length; b++) {
        visitor.visit(a, b, whole[own[a]][own[b]]);
      }
    }
  }

  /** The block of modes i &lt; j is (-Yᵢ, Xᵢ)ᵀ (Xⱼ, Yⱼ), times the Z of each qubit between. */
  private static void forEachOfProduct(Input prepared, int[] modes, double bound, Visitor visitor) {
    double[][] bloch = new double[modes.length][];
    double[] gaps = new double[modes.length + 1];
    Arrays.fill(gaps, 1);
    for (int qubit = 0, place = 0; qubit < prepared.qubits(); qubit++) {
      if (place < modes.length && modes[place] == qubit) {
        bloch[place++] = prepared.blochVector(qubit);
      } else {
        gaps[place] *= prepared.blochVector(qubit)[2];
      }
    }
    for (int row = Majoranas.BORDER; row < 2 * modes.length; row++) {
      int i = Math.floorDiv(row, 2);
      double left = i < 0 ? 1 : row % 2 == 0 ? -bloch[i][1] : bloch[i][0];
      if (row % 2 == 0) {
        visitor.visit(row, row + 1, bloch[i][2]);
      }
      for (int j = i + 1; j <= modes.length && Math.abs(left) > bound; j++) {
        left *= gaps[j];
        visitor.visit(row, 2 * j, j < modes.length ? left * bloch[j][0] : left);
        if (j < modes.length) {
          visitor.visit(row, 2 * j + 1, left * bloch[j][1]);
          left *= bloch[j][2];
        }
      }
    }
  }
}
