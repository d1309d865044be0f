package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import org.nfnet.error.LimitExceededException;
import org.nfnet.error.UnsupportedException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Route;
import org.nfnet.internal.route.Topic;

/**
 * Chooses the route for one question.
 *
 * <p>It asks the first choices for offers, and the other routes only if there is none. With no
 * offer at all it tries the circuit's next reading, and after the last it refuses.
 */
public final class Planner<R extends Route, W> {
  private final List<R> routes;
  private final Topic topic;
  private final Question<R, W> question;
  private final List<Bid> bids = new ArrayList<>();
  private boolean isTooLarge;

  /** Asks one route for its offer. */
  public interface Question<R, W> {
    Priced<W> ask(R route, Prepared state);
  }

  /** The chosen work, and the job to run it with: that of the reading that it was made for. */
  public record Plan<W>(W work, Job job) {}

  private Planner(List<R> routes, Topic topic, Question<R, W> question) {
    this.routes = routes;
    this.topic = topic;
    this.question = question;
  }

  /** Plans a question about a circuit, and places the call. */
  public static <W> Plan<W> choose(
      Subject subject, Topic topic, Question<CircuitRoute, W> question) {
    return choose(Routes.CIRCUITS, subject, topic, question);
  }

  /** The same among any routes. */
  public static <R extends Route, W> Plan<W> choose(
      List<R> routes, Subject subject, Topic topic, Question<R, W> question) {
    Planner<R, W> planner = new Planner<>(routes, topic, question);
    Priced<Plan<W>> best = planner.best(subject);
    if (subject.job().isDryRun()) {
      planner.bids.sort(Comparator.comparing(bid -> bid.seconds().isEmpty()));
      throw new DryRun(topic, planner.bids);
    }
    subject.job().place(best.forDevice());
    return best.work();
  }

  /** The cheapest offer for a part of a route's own work. */
  static <W> Priced<W> cheapest(Subject subject, Topic topic, Question<CircuitRoute, W> question) {
    return new Planner<>(Routes.CIRCUITS, topic, question).best(subject).map(Plan::work);
  }

  private Priced<Plan<W>> best(Subject first) {
    for (Optional<Subject> reading = Optional.of(first);
        reading.isPresent();
        reading = reading.get().fallback()) {
      bids.clear();
      isTooLarge = false;
      Job job = reading.get().job();
      Optional<Priced<W>> best = prepare(reading.get()).flatMap(this::collect);
      if (best.isPresent()) {
        return best.get().map(work -> new Plan<>(work, job));
      }
    }
    throw refusal();
  }

  private Optional<Prepared> prepare(Subject reading) {
    try {
      return Optional.of(reading.prepared());
    } catch (UnsupportedException declined) {
      note("", declined);
      return Optional.empty();
    }
  }

  private Optional<Priced<W>> collect(Prepared state) {
    Optional<Priced<W>> best = Optional.empty();
    for (R route : routes) {
      if (route.isFirstChoice(state.circuit(), topic)) {
        best = ask(route, state, best, true);
      }
    }
    boolean isOpen = best.isEmpty();
    for (R route : routes) {
      if (!route.isFirstChoice(state.circuit(), topic) && (isOpen || state.job().isDryRun())) {
        best = ask(route, state, best, isOpen);
      }
    }
    return best;
  }

  /**
   * Returns the better of the best offer so far and this route's. The best one's bid is kept first.
   */
  private Optional<Priced<W>> ask(
      R route, Prepared state, Optional<Priced<W>> best, boolean mayWin) {
    Job job = state.job();
    try {
      Priced<W> offer =
          question.ask(
              route,
              best.isEmpty() || job.isDryRun() ? state : state.with(job.toBeat(best.get().rank())));
      boolean wins = mayWin && (best.isEmpty() || offer.rank() < best.get().rank());
      bids.add(
          wins ? 0 : bids.size(),
          new Bid(route.name(), OptionalDouble.of(job.seconds(offer.nanoseconds())), ""));
      return wins ? Optional.of(offer) : best;
    } catch (UnsupportedException declined) {
      note(route.name(), declined);
      return best;
    }
  }

  private void note(String route, UnsupportedException declined) {
    String reason = Objects.requireNonNullElse(declined.getMessage(), "");
    isTooLarge |= declined instanceof LimitExceededException;
    if (!reason.isEmpty()) {
      bids.add(new Bid(route, OptionalDouble.empty(), reason));
    }
  }

  /** Routes that give one reason share a line. */
  private UnsupportedException refusal() {
    Map<String, StringJoiner> byReason = new LinkedHashMap<>();
    bids.forEach(
        bid ->
            byReason
                .computeIfAbsent(bid.reason(), first -> new StringJoiner(", "))
                .add(bid.route()));
    StringBuilder message = new StringBuilder("No route can give the " + topic + ".");
    byReason.forEach(
        (reason, names) -> message.append("\n- ").append(names).append(": ").append(reason));
    String text = byReason.size() == 1 ? bids.get(0).reason() : message.toString();
    return isTooLarge ? new LimitExceededException(text) : new UnsupportedException(text);
  }
}
