package org.nfnet.internal.vector;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.nfnet.error.LimitExceededException;
import org.nfnet.kernel.VectorKernel;
import org.nfnet.kernel.VectorKernel.Plane;

/**
 * Which bit string each index of a vector stands for. Each mode has a mask, as {@link VectorKernel}
 * defines it.
 */
final class Basis {
  /** The flip that no change of the index brings about. */
  static final int OUTSIDE = -1;

  static final int MOST_WIDTH = 29;

  private static final int INDEX = VectorKernel.ONE - 1;

  private final int[] masks;

  /** The modes whose bits depend on the index. */
  private int[] live = new int[2 * MOST_WIDTH];

  private int liveCount;

  /** For each bit of the index, a mode whose bit depends on that alone. */
  private final int[] pivots = new int[MOST_WIDTH];

  private int width;

  /** One bit string, as the mask of each mode. */
  Basis(int[] start) {
    masks = start.clone();
  }

  int width() {
    return width;
  }

  int mask(int mode) {
    return masks[mode];
  }

  boolean isLive(int mode) {
    return (masks[mode] & INDEX) != 0;
  }

  int[] liveModes() {
    return Arrays.copyOf(live, liveCount);
  }

  /** An X gate only renames the strings. */
  void toggle(int mode) {
    masks[mode] ^= VectorKernel.ONE;
  }

  /** The change of the index that flips just these modes, or {@link #OUTSIDE}. */
  int flipOf(int... modes) {
    int flip = candidate(modes);
    int flipped = 0;
    for (int i = 0; i < liveCount; i++) {
      flipped += Integer.bitCount(flip & masks[live[i]]) & 1;
    }
    for (int mode : modes) {
      if ((Integer.bitCount(flip & masks[mode]) & 1) == 0) {
        return OUTSIDE;
      }
    }
    return flipped == modes.length ? flip : OUTSIDE;
  }

  private int candidate(int[] modes) {
    int flip = 0;
    for (int mode : modes) {
      int bit = Integer.numberOfTrailingZeros(masks[mode]);
      flip |= bit < width && pivots[bit] == mode ? 1 << bit : 0;
    }
    return flip;
  }

  /** Doubles the space so that it has a flip that was outside. The plane is the old space. */
  Plane widen(int... modes) {
    if (width == MOST_WIDTH) {
      throw tooWide();
    }
    int flip = candidate(modes);
    for (int mode : modes) {
      if (!isLive(mode)) {
        live = liveCount < live.length ? live : Arrays.copyOf(live, 2 * liveCount);
        live[liveCount++] = mode;
      }
    }
    int plane = 0;
    for (int i = 0; i < liveCount; i++) {
      int mode = live[i];
      boolean isWanted = mode == modes[0] || mode == modes[modes.length - 1];
      if (isWanted != ((Integer.bitCount(flip & masks[mode]) & 1) == 1)) {
        if (plane == 0) {
          plane = (masks[mode] & INDEX) | 1 << width;
          pivots[width] = mode;
        }
        masks[mode] ^= plane;
      }
    }
    return new Plane(width++, plane);
  }

  private static LimitExceededException tooWide() {
    return new LimitExceededException(
        "More than "
            + MOST_WIDTH
            + " modes would be live at once. Use fewer layers or modes, or a more local question.");
  }

  /** Halves the space to where a live mode has a bit, and returns that half. */
  Plane fix(int mode, int value) {
    int plane = masks[mode] ^ (value * VectorKernel.ONE);
    int top = Integer.highestOneBit(plane & INDEX);
    int kept = 0;
    for (int i = 0; i < liveCount; i++) {
      int own = masks[live[i]] ^ ((masks[live[i]] & top) == 0 ? 0 : plane);
      masks[live[i]] = (own & (VectorKernel.ONE | (top - 1))) | ((own & INDEX) >> 1 & -top);
      if (isLive(live[i])) {
        live[kept++] = live[i];
      }
    }
    liveCount = kept;
    int bit = Integer.numberOfTrailingZeros(top);
    System.arraycopy(pivots, bit + 1, pivots, bit, --width - bit);
    return new Plane(bit, plane);
  }

  /** The bits of up to 63 modes at each index, as a number with the first mode highest. */
  IntToLongFunction keys(int[] modes) {
    int lowBits = width / 2;
    long[] low = new long[1 << lowBits];
    long[] high = new long[1 << (width - lowBits)];
    Arrays.setAll(low, x -> key(modes, x) ^ key(modes, 0));
    Arrays.setAll(high, x -> key(modes, x << lowBits));
    return x -> low[x & (low.length - 1)] ^ high[x >> lowBits];
  }

  private long key(int[] modes, int index) {
    long key = 0;
    for (int mode : modes) {
      key = key << 1 | VectorKernel.parity(index, masks[mode]);
    }
    return key;
  }
}
