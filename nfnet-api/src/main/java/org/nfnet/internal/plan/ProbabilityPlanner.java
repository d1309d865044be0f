package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.nfnet.internal.dense.DeterminantRoute;
import org.nfnet.internal.dense.PfaffianRoute;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityRoute;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.measure.Input;
import org.nfnet.measure.Query;

/** Sends each row of a batch down the cheapest route that gives it. */
public final class ProbabilityPlanner {
  private final Job job;
  private final Lowered circuit;
  private final Map<Input, Prepared> prepared = new HashMap<>();
  private final Map<Input, Optional<Conservation>> laws = new HashMap<>();
  private final Map<Integer, Probability> settled = new HashMap<>();

  private final Map<Group, List<Projection>> groups = new LinkedHashMap<>();
  private final List<ProbabilityRoute> routes = new ArrayList<>();
  private double cost;

  /**
   * What a row is: an outcome of all qubits from a basis state, another from a product state, or
   * one from a Gaussian state.
   */
  private enum Kind {
    COMPLETE,
    PRODUCT,
    GAUSSIAN
  }

  /** The rows that can share a route. */
  private record Group(Sector sector, Kind kind) {}

  private ProbabilityPlanner(Job job, Lowered circuit) {
    this.job = job;
    this.circuit = circuit;
  }

  /** Routes that between them give every row. */
  public static Priced<List<ProbabilityRoute>> plan(
      Job job, Lowered circuit, List<Query> queries, Detail detail, Pass pass) {
    ProbabilityPlanner planner = new ProbabilityPlanner(job, circuit);
    for (int row = 0; row < queries.size(); row++) {
      Job.checkInterrupt();
      planner.classify(row, queries.get(row), pass);
    }
    planner.routes.add(new Settled(planner.settled));
    planner.groups.forEach(
        (group, rows) ->
            planner
                .paid(planner.routes(group.kind(), rows, detail, pass))
                .forEach(route -> planner.routes.add(new InSector(group.sector(), route))));
    return new Priced<>(planner.routes, planner.cost);
  }

  private <R> R paid(Priced<R> priced) {
    cost += priced.nanoseconds();
    return priced.route();
  }

  private void classify(int row, Query query, Pass pass) {
    Prepared state =
        prepared.computeIfAbsent(query.input(), given -> Prepared.of(job, circuit, given));
    Input input = state.input();
    Readout readout = state.readout();
    int[] qubits = readout.measuredQubits(query.outcome());
    byte[] bits = Bits.of(query.outcome(), qubits);
    int ones = Bits.ones(bits);
    Optional<Measurement> gaussian = readout.measurement(qubits).filter(Measurement::isGaussian);
    Optional<Sector> sector = gaussian.flatMap(one -> state.sector().given(one, bits));
    if (sector.isEmpty()) {
      int index =
          IntStream.range(0, bits.length)
              .map(i -> bits[i])
              .reduce(0, (high, bit) -> 2 * high + bit);
      routes.add(paid(MeanPlanner.expansion(state, qubits, pass)).entry(row, index));
      return;
    }
    Measurement measurement = gaussian.orElseThrow();
    Optional<Conservation> rules = laws.computeIfAbsent(input, key -> state.conservation());
    // Where every qubit is fixed, a determinant that is no larger avoids the cancellation in Γ +
    // Γ_y.
    OptionalInt forced =
        rules
            .filter(law -> law.determinantSize() <= 2 * bits.length)
            .map(law -> law.forcedBit(bits.length, ones))
            .orElse(OptionalInt.empty());
    if (rules.isPresent() && rules.get().forbids(bits.length, ones)) {
      settled.put(row, Probability.ZERO);
    } else if (bits.length == 0 || (rules.isPresent() && rules.get().staysEmpty())) {
      settled.put(row, Probability.ONE);
    } else if (forced.isPresent()) {
      add(
          new Group(sector.get(), Kind.COMPLETE),
          completed(new Projection(row, input, measurement, bits), forced.getAsInt()));
    } else {
      add(
          new Group(sector.get(), input.gaussian().isPresent() ? Kind.GAUSSIAN : Kind.PRODUCT),
          new Projection(row, input, measurement, measurement.toPairs(bits)));
    }
  }

  private void add(Group group, Projection row) {
    groups.computeIfAbsent(group, key -> new ArrayList<>()).add(row);
  }

  private static Projection completed(Projection partial, int forced) {
    int qubits = partial.input().qubits();
    if (partial.bits().length == qubits) {
      return partial;
    }
    byte[] all = new byte[qubits];
    Arrays.fill(all, (byte) forced);
    int[] modes = partial.measurement().modes();
    for (int i = 0; i < modes.length; i++) {
      all[modes[i]] = partial.bits()[i];
    }
    return new Projection(partial.row(), partial.input(), Measurement.ofAllModes(qubits), all);
  }

  private Priced<List<ProbabilityRoute>> routes(
      Kind kind, List<Projection> rows, Detail detail, Pass pass) {
    if (detail == Detail.PHASE_SLOPE || (detail == Detail.PHASE && !job.circuit().isConserving())) {
      return amplitudes(rows);
    }
    double cost = kind == Kind.COMPLETE ? determinantCost(rows) : pfaffianCost(rows);
    boolean hasPairForm = kind != Kind.GAUSSIAN && PairPlanner.isPossible(job);
    return (hasPairForm
            ? PairPlanner.planAll(job, rows, detail, cost / pass.choose(1, Costs.PAIR_GRADIENT))
            : Optional.<Priced<List<ProbabilityRoute>>>empty())
        .orElseGet(
            () -> {
              ProbabilityRoute dense =
                  kind == Kind.COMPLETE
                      ? new DeterminantRoute(job.circuit(), rows)
                      : new PfaffianRoute(job.circuit(), rows);
              return new Priced<>(
                  List.of(hasPairForm ? new Rescue(dense, rows, detail) : dense), cost);
            });
  }

  /** Only the pair form carries the phase of general gates. */
  private Priced<List<ProbabilityRoute>> amplitudes(List<Projection> complete) {
    if (!PairPlanner.isPossible(job)) {
      throw new IllegalArgumentException(
          Scheduler.accepts(job.circuit())
              ? "This back end has no pair form, which amplitudes of general gates need. Use the"
                  + " cpu back end."
              : "Amplitudes need a circuit of gates alone or, with no gradient, one whose gates and"
                  + " evolutions are all conserving; elsewhere the global phase is not tracked."
                  + " Ask for probabilities.");
    }
    return PairPlanner.planAll(job, complete, Detail.PHASE, Double.MAX_VALUE).orElseThrow();
  }

  private double determinantCost(List<Projection> complete) {
    int size =
        laws.values().stream()
            .flatMap(Optional::stream)
            .mapToInt(Conservation::determinantSize)
            .max()
            .orElse(0);
    return Costs.sweep(job.circuit(), job.circuit().isConserving() ? size : 2 * size)
        + complete.size() * Costs.determinant(size);
  }

  private double pfaffianCost(List<Projection> others) {
    IndexSet modes = new IndexSet();
    double cost = 0;
    for (Projection row : others) {
      modes.addAll(row.measurement().modes());
      cost += Costs.pfaffian(2 * row.bits().length);
    }
    return cost
        + Costs.sweep(job.circuit(), 2 * modes.size())
        + prepared.size() * Costs.covariance(job.circuit(), 2 * modes.size());
  }
}
