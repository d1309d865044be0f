package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.stream.IntStream;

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

  /** The pairs whose signs are X_0, X_0 X_1, X_1 X_2, … for the first so many modes. */
  static int[] ofBonds(int modes) {
    return IntStream.range(BORDER, 2 * modes - 1).toArray();
  }
}
