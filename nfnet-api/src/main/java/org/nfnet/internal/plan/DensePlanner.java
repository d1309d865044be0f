package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.dense.DeterminantRoute;
import org.nfnet.internal.dense.PfaffianRoute;
import org.nfnet.internal.dense.SharedRoute;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityRoute;
import org.nfnet.internal.route.Projection;
import org.nfnet.measure.Input;

/**
 * Prices the dense routes for some rows: each outcome by itself, or those of one input and one
 * measurement from a shared factorisation.
 */
record DensePlanner(Job job, boolean isComplete, Pass pass) {
  /** The calls that solve for a reference, and what a row costs besides its arithmetic. */
  private static final double REFERENCE = 1e5;

  private static final double ROW = 600;

  /** The routes for rows whose phases, if they are wanted, a determinant has. */
  Priced<Supplier<ProbabilityRoute>> plan(List<Projection> rows) {
    return plan(rows, this::alone, cost(rows), false);
  }

  /**
   * Shares where that beats another route, which takes so long for all the rows. The route is built
   * only if it is taken.
   */
  Priced<Supplier<ProbabilityRoute>> plan(
      List<Projection> rows,
      Function<List<Projection>, ProbabilityRoute> alone,
      double cost,
      boolean needsPhase) {
    List<Priced<ProbabilityRoute>> routes = new ArrayList<>();
    List<Projection> left = new ArrayList<>();
    for (List<Projection> family : families(rows, cost)) {
      double each = cost / rows.size();
      Optional<Priced<ProbabilityRoute>> shared =
          family.size() < 2 || each * family.size() < REFERENCE
              ? Optional.empty()
              : shared(family, alone, needsPhase)
                  .map(found -> found.map(route -> route, needsPhase ? each : 0));
      shared
          .filter(found -> found.nanoseconds() < each * family.size())
          .ifPresentOrElse(routes::add, () -> left.addAll(family));
    }
    return Priced.all(routes)
        .map(
            shared ->
                () ->
                    new Together(
                        left.isEmpty()
                            ? shared
                            : Stream.concat(shared.stream(), Stream.of(alone.apply(left)))
                                .toList()),
            cost * left.size() / rows.size());
  }

  /** The rows by input and measurement; the planner gives equal measurements as one object. */
  private List<List<Projection>> families(List<Projection> rows, double cost) {
    if (cost < REFERENCE || job.kernels().gather().isEmpty()) {
      return rows.stream().map(List::of).toList();
    }
    IdentityHashMap<Measurement, Map<Input, List<Projection>>> families = new IdentityHashMap<>();
    List<List<Projection>> inOrder = new ArrayList<>();
    for (Projection row : rows) {
      families
          .computeIfAbsent(row.measurement(), key -> new HashMap<>())
          .computeIfAbsent(
              row.input(),
              key -> {
                inOrder.add(new ArrayList<>());
                return inOrder.get(inOrder.size() - 1);
              })
          .add(row);
    }
    return inOrder;
  }

  private Optional<Priced<ProbabilityRoute>> shared(
      List<Projection> family,
      Function<List<Projection>, ProbabilityRoute> alone,
      boolean needsPhase) {
    Circuit circuit = job.circuit();
    int modes = family.get(0).bits().length;
    int ones = Bits.ones(family.get(0).bits());
    boolean byOverlaps = isComplete && pass == Pass.FORWARD;
    if ((byOverlaps && circuit.isConserving() && ones == modes)
        || !job.fits(
            pass.choose(30, 60)
                * (circuit.operations().size() + modes * (double) circuit.qubits()))) {
      return Optional.empty();
    }
    List<byte[]> centres =
        SharedRoute.centres(
            family,
            bits ->
                !isComplete
                    || (circuit.isConserving()
                        ? Bits.ones(bits) == ones
                        : (Bits.ones(bits) - ones) % 2 == 0));
    double reference =
        byOverlaps
            ? sweep(family.get(0))
                + Costs.determinant(size(family.get(0)))
                    * (3
                        + 3.0
                            * (circuit.isConserving() ? modes - ones : modes)
                            / size(family.get(0)))
            : Costs.sweep(circuit, 2 * modes)
                + Costs.covariance(circuit, 2 * modes)
                + pass.choose(6, 8) * Costs.pfaffian(2 * modes);
    double rows =
        family.stream()
            .mapToInt(row -> Bits.distance(centres.get(0), row.bits()))
            .mapToDouble(
                differing ->
                    ROW
                        + (!byOverlaps
                            ? Costs.pfaffian(2 * differing)
                            : circuit.isConserving()
                                ? Costs.determinant(differing / 2)
                                : 4 * Costs.pfaffian(differing)))
            .sum();
    return Optional.of(
        new Priced<>(
            new SharedRoute(family, centres, byOverlaps, needsPhase, alone),
            REFERENCE + reference + rows));
  }

  private ProbabilityRoute alone(List<Projection> rows) {
    return isComplete
        ? new DeterminantRoute(job.circuit(), rows)
        : new PfaffianRoute(job.circuit(), rows);
  }

  private double cost(List<Projection> rows) {
    if (isComplete) {
      Projection largest = rows.stream().max(Comparator.comparingInt(this::size)).orElseThrow();
      return sweep(largest) + rows.size() * Costs.determinant(size(largest));
    }
    IndexSet modes = new IndexSet();
    rows.stream()
        .map(Projection::measurement)
        .distinct()
        .forEach(measurement -> modes.addAll(measurement.modes()));
    return rows.stream().mapToDouble(row -> Costs.pfaffian(2 * row.bits().length)).sum()
        + Costs.sweep(job.circuit(), 2 * modes.size())
        + rows.stream().map(Projection::input).distinct().count()
            * Costs.covariance(job.circuit(), 2 * modes.size());
  }

  /** That of the determinant for an outcome of all qubits. */
  private int size(Projection row) {
    return job.circuit().isConserving() ? Bits.ones(row.bits()) : row.bits().length;
  }

  private double sweep(Projection row) {
    return Costs.sweep(job.circuit(), (job.circuit().isConserving() ? 1 : 2) * size(row));
  }

  /** Routes for different rows. */
  record Together(List<ProbabilityRoute> routes) implements ProbabilityRoute {
    @Override
    public void evaluate(Job job, Probability[][] results) {
      routes.forEach(route -> route.evaluate(job, results));
    }

    @Override
    public void differentiate(
        Job job, Probability[] results, Objective objective, double[] gradient) {
      routes.forEach(route -> route.differentiate(job, results, objective, gradient));
    }
  }
}
