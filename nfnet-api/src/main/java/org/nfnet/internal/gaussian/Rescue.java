package org.nfnet.internal.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.window.PairPlan;
import org.nfnet.internal.window.PairWork;

/** A dense route, whose rows are done again in the pair form where they have lost digits. */
record Rescue(ProbabilityWork dense, List<Projection> projections, Detail detail)
    implements ProbabilityWork {
  /** A row with an error above this is done again, if that takes up to about a second. */
  private static final double FINE_TOLERANCE = 1e-8;

  private static final double FINE_COST = 1e9;

  /** Above this, it may take about half a minute. */
  private static final double COARSE_TOLERANCE = 1e-6;

  private static final double COARSE_COST = 3e10;

  /** The second route for the rows of one shape, and the error above which it takes one. */
  private record Second(PairWork route, double tolerance) {}

  @Override
  public void evaluate(Job job, Probability[][] results) {
    dense.evaluate(job, results);
    List<Projection> doubtful =
        projections.stream()
            .filter(
                one ->
                    Arrays.stream(results)
                        .anyMatch(ofVector -> ofVector[one.row()].error() > FINE_TOLERANCE))
            .toList();
    PairPlanner.byShape(doubtful)
        .forEach(
            (shape, rows) ->
                second(job, shape, rows, Pass.FORWARD)
                    .ifPresent(second -> second.route().repeat(job, results, second.tolerance())));
  }

  /** The dense pass has to leave out the slope of each row that the second will give. */
  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    Map<Integer, Projection> byRow =
        projections.stream().collect(Collectors.toMap(Projection::row, one -> one));
    Map<PairPlan.Shape, Optional<Second>> seconds = new LinkedHashMap<>();
    Map<PairPlan.Shape, List<Projection>> taken = new LinkedHashMap<>();
    dense.differentiate(
        job,
        results,
        (row, probability) -> {
          if (probability.error() > FINE_TOLERANCE) {
            Projection projection = Objects.requireNonNull(byRow.get(row));
            PairPlan.Shape shape = PairPlan.Shape.of(projection);
            if (seconds
                .computeIfAbsent(shape, key -> second(job, key, List.of(), Pass.BOTH_WAYS))
                .filter(second -> probability.error() > second.tolerance())
                .isPresent()) {
              taken.computeIfAbsent(shape, key -> new ArrayList<>()).add(projection);
              return 0;
            }
          }
          return objective.weight(row, probability);
        },
        gradient);
    taken.forEach(
        (shape, rows) ->
            new PairWork(
                    Objects.requireNonNull(seconds.get(shape)).orElseThrow().route().plan(),
                    rows,
                    detail)
                .differentiate(job, results, objective, gradient));
  }

  private Optional<Second> second(Job job, PairPlan.Shape shape, List<Projection> rows, Pass pass) {
    return PairPlanner.plan(job.circuit(), shape, rows, detail, COARSE_COST)
        .filter(priced -> job.fits(2 * priced.work().entries(pass)))
        .map(
            priced ->
                new Second(
                    priced.work(),
                    priced.nanoseconds() <= FINE_COST ? FINE_TOLERANCE : COARSE_TOLERANCE));
  }
}
