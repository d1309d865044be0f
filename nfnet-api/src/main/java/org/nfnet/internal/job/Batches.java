package org.nfnet.internal.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntFunction;

/** Cuts a list of items into batches that one kernel call can take. */
public final class Batches {
  private Batches() {}

  /**
   * Groups items of similar size; the first of each batch is its largest.
   *
   * @param leastShare how small an item may be, as a share of the largest in its batch
   * @param capacity how many items of a given size fit in one batch
   */
  public static <T> List<List<T>> bySize(
      List<T> items, ToIntFunction<T> size, double leastShare, IntUnaryOperator capacity) {
    List<T> sorted = new ArrayList<>(items);
    sorted.sort(Comparator.comparingInt(size).reversed());
    List<List<T>> batches = new ArrayList<>();
    int start = 0;
    while (start < sorted.size()) {
      int largest = size.applyAsInt(sorted.get(start));
      long limit = Math.min(sorted.size(), (long) start + capacity.applyAsInt(largest));
      int end = start + 1;
      while (end < limit && size.applyAsInt(sorted.get(end)) >= leastShare * largest) {
        end++;
      }
      batches.add(sorted.subList(start, end));
      start = end;
    }
    return batches;
  }

  /** Cuts a list into runs of at most so many items. */
  public static <T> List<List<T>> of(List<T> items, int capacity) {
    return bySize(items, item -> 1, 1, size -> capacity);
  }
}
