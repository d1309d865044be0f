package org.nfnet.internal.schedule;

/**
 * What a window may cost.
 *
 * @param price the cost of a window, rising with its width
 * @param most the cost that it must stay within
 */
public record Allowance(Price price, double most) {
  /** The cost of running so many gates in a window of this width. */
  public interface Price {
    double of(int gates, int width);
  }

  /** The widest window that is allowed, up to a limit; 0 if none is. */
  int widest(int gates, int limit) {
    int low = 0;
    for (int high = limit; low < high; ) {
      int middle = (low + high + 1) / 2;
      if (price.of(gates, middle) <= most) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
