package org.nfnet;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.OptionalDouble;
import org.nfnet.internal.plan.DryRun;

/**
 * How a question would be answered.
 *
 * @param route the name of the route that would run; the manual defines each
 * @param exact whether the answer has no error beyond rounding
 * @param seconds a rough forecast of its time on the CPU
 * @param others what the other routes said
 */
public record Explanation(String route, boolean exact, double seconds, List<Other> others) {
  /** Copies the list. */
  public Explanation {
    others = List.copyOf(others);
  }

  /**
   * A route that would not run.
   *
   * @param seconds its forecast, if it could answer
   * @param reason why it could not, or else empty
   */
  public record Other(String route, OptionalDouble seconds, String reason) {}

  /** Ends each question to a {@link Simulator#dryRun}, in place of its answer. */
  public static final class Planned extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Explanation explanation;

    Planned(DryRun plan) {
      super("This simulator only plans its questions.", null, false, false);
      List<Other> all =
          plan.bids().stream()
              .map(bid -> new Other(bid.route(), bid.seconds(), bid.reason()))
              .toList();
      explanation =
          new Explanation(
              all.get(0).route,
              plan.topic().isExact(),
              all.get(0).seconds.orElseThrow(),
              all.subList(1, all.size()));
    }

    /** The plan. */
    public Explanation explanation() {
      return explanation;
    }
  }

  /** One line for each route. */
  @Override
  public String toString() {
    StringBuilder text =
        new StringBuilder(
            "Route: " + route + (exact ? ", exact, " : ", approximate, ") + time(seconds));
    for (Other other : others) {
      text.append("\nNot ")
          .append(other.route)
          .append(": ")
          .append(other.seconds.isPresent() ? time(other.seconds.getAsDouble()) : other.reason);
    }
    return text.toString();
  }

  private static String time(double seconds) {
    return seconds < 1e-3
        ? "under 0.001 s"
        : "about "
            + new BigDecimal(Math.min(seconds, Double.MAX_VALUE), new MathContext(2))
                .stripTrailingZeros()
                .toEngineeringString()
            + " s";
  }
}
