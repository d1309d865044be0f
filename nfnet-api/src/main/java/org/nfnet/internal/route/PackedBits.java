package org.nfnet.internal.route;

import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;

/** Bits that are appended shot after shot. */
public final class PackedBits {
  private final long[] words;
  private long position;

  public PackedBits(int shots, int width) {
    long count = ((long) shots * width + Long.SIZE - 1) / Long.SIZE;
    Memory.requireHeap(shots + " shots of " + width + " bits", (double) Long.BYTES * count);
    words = new long[Limits.ARRAY_ENTRIES.check(count)];
  }

  public void add(byte[] bits, int count) {
    for (int i = 0; i < count; i++, position++) {
      words[(int) (position / Long.SIZE)] |= (long) bits[i] << (position % Long.SIZE);
    }
  }

  public int get(long index) {
    return (int) (words[(int) (index / Long.SIZE)] >>> (index % Long.SIZE) & 1);
  }
}
