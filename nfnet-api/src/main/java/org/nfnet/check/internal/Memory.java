package org.nfnet.check.internal;

import java.util.Locale;
import org.nfnet.error.LimitExceededException;

/** Refuses work that cannot fit, before it starts. */
public final class Memory {
  private static final double MEGABYTE = 1 << 20;

  private Memory() {}

  /** Checks that the Java heap can hold the bytes. */
  public static void requireHeap(String work, double bytes) {
    require(work, bytes, heapBytes(), "the Java heap");
  }

  /** The share of the heap that one job may take; the collector needs the rest. */
  public static long heapBytes() {
    return Runtime.getRuntime().maxMemory() / 5 * 4;
  }

  /** Checks that the bytes fit in the room that the named place has. */
  public static void require(String work, double bytes, long room, String place) {
    if (bytes > room) {
      throw new LimitExceededException(
          String.format(
              Locale.ROOT,
              "%s needs %,.0f MB of memory, but %s has room for %,.0f MB. Ask for less at once, or"
                  + " provide more memory (for the heap, java -Xmx).",
              work,
              Math.ceil(bytes / MEGABYTE),
              place,
              Math.floor(room / MEGABYTE)));
    }
  }
}
