package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.stream.IntStream;

/**
 * A Pauli string whose mean is sign · Pf(Γ⁺[majoranas]).
 *
 * @param majoranas rising, and led by the border if the string has an odd number
 * @param sign 1 or -1
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MajoranaProduct(int[] majoranas, int sign) {
  /**
   * Undoes the Jordan-Wigner map from the last mode to the first. Each Majorana puts a Z on all
   * modes before its own, so a mode holds (1, X, Y or XY = iZ) times Z if an odd number follow it.
   */
  static MajoranaProduct of(NavigableMap<Integer, Character> letters) {
    int powerOfI = 0;

    IntStream.Builder falling = IntStream.builder();
    boolean odd = false;
    Integer mode = letters.isEmpty() ? null : letters.lastKey();
    while (mode != null && mode >= 0) {
      char letter = letters.getOrDefault(mode, 'I');
      if (letter == (odd ? 'I' : 'Z')) {
        falling.add(2 * mode + 1).add(2 * mode);
        powerOfI -= 1;
      } else if (letter == 'X' || letter == 'Y') {
        falling.add(2 * mode + ((letter == 'Y') == odd ? 0 : 1));
        powerOfI += !odd ? 0 : letter == 'Y' ? 1 : -1; // XZ = -iY and YZ = iX
        odd = !odd;
      }
      mode = odd ? Integer.valueOf(mode - 1) : letters.lowerKey(mode);
    }
    int[] reversed = (odd ? falling.add(Majoranas.BORDER) : falling).build().toArray();
    powerOfI += (reversed.length - (odd ? 1 : 0)) / 2; // 2m or 2m+1 Majoranas have the mean i^m Pf.
    int[] majoranas = new int[reversed.length];
    Arrays.setAll(majoranas, i -> reversed[reversed.length - 1 - i]);
    return new MajoranaProduct(majoranas, Math.floorMod(powerOfI, 4) == 0 ? 1 : -1);
  }
}
