package org.nfnet.internal.route;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.nfnet.error.UnsupportedException;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Priced;

/** The choice among several ways inside one route. */
public final class Offers<W> {
  private final List<Priced<W>> made = new ArrayList<>();
  private UnsupportedException reason = Declined.silently();

  /** Takes a way's offer, or its reason for making none. */
  public void consider(Supplier<Priced<W>> way) {
    try {
      made.add(way.get());
    } catch (UnsupportedException declined) {
      reason = Objects.requireNonNullElse(reason.getMessage(), "").isEmpty() ? declined : reason;
    }
  }

  /** With no offer, the route declines for the first reason. */
  public Priced<W> cheapest() {
    return made.stream().min(Comparator.comparingDouble(Priced::rank)).orElseThrow(() -> reason);
  }
}
