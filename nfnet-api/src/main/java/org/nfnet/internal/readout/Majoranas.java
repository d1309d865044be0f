package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.measure.PauliString;

/** Lists of Majorana indices: mode j has 2j and 2j+1. */
public final class Majoranas {
  /** The border of Γ⁺ = [[0, mᵀ], [-m, Γ]] with m = ⟨c⟩. It stands before Majorana 0. */
  public static final int BORDER = -1;

  private Majoranas() {}

  /** The pairs whose signs are the Z values of these modes. */
  public static int[] ofModes(int[] modes) {
    int[] majoranas = new int[2 * modes.length];
    Arrays.setAll(majoranas, i -> 2 * modes[i / 2] + i % 2);
    return majoranas;
  }

  /** A list on a window of so many modes, where the border belongs to one mode more. */
  public static int[] onWindow(int[] majoranas, int modes) {
    int[] moved = new int[majoranas.length];
    Arrays.setAll(moved, i -> majoranas[i] == BORDER ? 2 * modes : majoranas[i]);
    return moved;
  }

  /** The Pauli string that is ±Γ[k,l], for k below l. */
  public static PauliString string(int k, int l) {
    int[] qubits = IntStream.rangeClosed(k / 2, l / 2).toArray();
    return PauliString.of(
        qubits.length == 1
            ? "Z"
            : "YX".charAt(k % 2) + "Z".repeat(qubits.length - 2) + "XY".charAt(l % 2),
        qubits);
  }

  /** That sign, from XZ = -iY and YZ = iX. */
  public static int signOfString(int k, int l) {
    return k / 2 == l / 2 || k % 2 == 1 ? 1 : -1;
  }

  /** The pairs whose signs are X_0, X_0 X_1, X_1 X_2, … for the first so many modes. */
  static int[] ofBonds(int modes) {
    return IntStream.range(BORDER, 2 * modes - 1).toArray();
  }
}
