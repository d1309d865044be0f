package org.nfnet.internal.job;

import java.util.List;
import java.util.function.Function;

/**
 * An offer: some work, and what it costs for one parameter vector.
 *
 * @param nanoseconds about what one core takes
 * @param forDevice the part of that which could fill a GPU
 * @param rank what offers are compared by, which is their cost unless {@link #rankedAs} changed it
 */
public record Priced<W>(W work, double nanoseconds, double forDevice, double rank) {
  /** Work that a GPU could take over whole. */
  public Priced(W work, double nanoseconds) {
    this(work, nanoseconds, nanoseconds, nanoseconds);
  }

  public static <W> Priced<W> onHost(W work, double nanoseconds) {
    return new Priced<>(work, nanoseconds, 0, nanoseconds);
  }

  public <V> Priced<V> map(Function<? super W, ? extends V> change) {
    return new Priced<>(change.apply(work), nanoseconds, forDevice, rank);
  }

  /** The same offer, as one that a GPU would not speed up. */
  public Priced<W> keptOnHost() {
    return new Priced<>(work, nanoseconds, 0, rank);
  }

  /** With further dense work. */
  public Priced<W> plus(double further) {
    return plus(new Priced<>(work, further));
  }

  /** With the cost of other work. */
  public Priced<W> plus(Priced<?> other) {
    return new Priced<>(
        work, nanoseconds + other.nanoseconds, forDevice + other.forDevice, rank + other.rank);
  }

  public Priced<W> times(double repeats) {
    return new Priced<>(work, repeats * nanoseconds, repeats * forDevice, repeats * rank);
  }

  /** The same offer, to be compared as if it cost so much. */
  public Priced<W> rankedAs(double other) {
    return new Priced<>(work, nanoseconds, forDevice, other);
  }

  public static <W> Priced<List<W>> all(List<Priced<W>> parts) {
    Priced<List<W>> all = new Priced<>(parts.stream().map(Priced::work).toList(), 0);
    for (Priced<W> part : parts) {
      all = all.plus(part);
    }
    return all;
  }
}
