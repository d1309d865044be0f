package org.nfnet.internal.gaussian;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.internal.window.PairPlan;
import org.nfnet.internal.window.PairWork;

/** Plans the pair form for the rows of one shape. */
final class PairPlanner {
  private PairPlanner() {}

  static boolean isPossible(Job job) {
    return job.kernels().pairForm().isPresent() && Scheduler.accepts(job.circuit());
  }

  static Map<PairPlan.Shape, List<Projection>> byShape(List<Projection> projections) {
    Map<PairPlan.Shape, List<Projection>> shapes = new LinkedHashMap<>();
    List<Projection> latest = List.of();
    for (Projection row : projections) {
      Projection before = latest.isEmpty() ? null : latest.get(latest.size() - 1);
      if (before == null
          || !before.measurement().equals(row.measurement())
          || !before.input().equals(row.input())) {
        latest = shapes.computeIfAbsent(PairPlan.Shape.of(row), key -> new ArrayList<>());
      }
      latest.add(row);
    }
    return shapes;
  }

  /** The route with the cost of one row, if that is no more than so much. */
  static Optional<Priced<PairWork>> plan(
      Circuit circuit, PairPlan.Shape shape, List<Projection> rows, Detail detail, double most) {
    int sheets = shape.isComplete() ? 1 : 2;
    Allowance allowance =
        new Allowance((gates, width) -> Prices.pairForm(sheets * gates, sheets * width), most);
    return PairPlan.find(circuit, shape, allowance)
        .map(
            plan ->
                new Priced<>(
                    new PairWork(plan, rows, detail), plan.schedule().cost(allowance.price())));
  }

  /** The routes for all the rows, if together they cost no more than so much for each vector. */
  static Optional<Priced<List<ProbabilityWork>>> planAll(
      Job job, List<Projection> projections, Detail detail, double most) {
    Map<PairPlan.Shape, List<Projection>> groups = byShape(projections);
    double left = most - (groups.size() - 1) * Prices.scheduling(job.circuit()) / job.count();
    List<Priced<ProbabilityWork>> routes = new ArrayList<>();
    for (Map.Entry<PairPlan.Shape, List<Projection>> group : groups.entrySet()) {
      int rows = group.getValue().size();
      Optional<Priced<PairWork>> priced =
          left > 0
              ? plan(job.circuit(), group.getKey(), group.getValue(), detail, left / rows)
              : Optional.empty();
      if (priced.isEmpty()) {
        return Optional.empty();
      }
      routes.add(job.onWindow(priced.get().work(), rows, priced.get().nanoseconds()));
      left -= rows * priced.get().nanoseconds();
    }
    return Optional.of(Priced.all(routes));
  }
}
