package org.nfnet.internal.job;

import java.util.List;
import java.util.function.Function;

/**
 * A planner's route, with what it costs.
 *
 * @param nanoseconds what one core takes for one parameter vector; work that cannot fill a device
 *     does not count
 */
public record Priced<R>(R route, double nanoseconds) {
  public <S> Priced<S> map(Function<R, S> change, double further) {
    return new Priced<>(change.apply(route), nanoseconds + further);
  }

  public static <R> Priced<List<R>> all(List<Priced<R>> parts) {
    return new Priced<>(
        parts.stream().map(Priced::route).toList(),
        parts.stream().mapToDouble(Priced::nanoseconds).sum());
  }
}
