package org.nfnet.internal.plan;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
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
import org.nfnet.internal.window.PairRoute;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** Sends each row of a batch down the cheapest route that gives it. */
public final class ProbabilityPlanner {
  private final Job job;
  private final Lowered circuit;
  private final Map<Input, Prepared> prepared = new HashMap<>();
  private final Map<Input, Optional<Conservation>> laws = new HashMap<>();
  private final Map<IntBuffer, Optional<Measurement>> measurements = new HashMap<>();

  private final Map<Integer, Probability> settled = new HashMap<>();

  private final Map<Group, List<Projection>> groups = new LinkedHashMap<>();
  private final List<ProbabilityRoute> routes = new ArrayList<>();
  private double cost;
  private int[] latestQubits = {-1};
  private Optional<Measurement> latest = Optional.empty();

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
    Optional<Measurement> gaussian = measurement(qubits);
    Optional<Sector> sector = gaussian.flatMap(one -> state.sector().given(one, bits));
    if (sector.isEmpty()) {

      routes.add(paid(MeanPlanner.expansion(state, qubits, pass)).entry(row, Bits.index(bits)));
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

  /** The Gaussian measurement of some qubits, as one object for all rows. */
  private Optional<Measurement> measurement(int[] qubits) {
    if (!Arrays.equals(qubits, latestQubits)) {
      latestQubits = qubits;
      latest =
          measurements.computeIfAbsent(
              IntBuffer.wrap(qubits),
              key -> circuit.readout().measurement(qubits).filter(Measurement::isGaussian));
    }
    return latest;
  }

  private void add(Group group, Projection row) {
    groups.computeIfAbsent(group, key -> new ArrayList<>()).add(row);
  }

  private Projection completed(Projection partial, int forced) {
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
    return new Projection(
        partial.row(),
        partial.input(),
        measurement(circuit.readout().measuredQubits(Outcome.parse("0x" + qubits)))
            .orElseGet(() -> Measurement.ofAllModes(qubits)),
        all);
  }

  private Priced<List<ProbabilityRoute>> routes(
      Kind kind, List<Projection> rows, Detail detail, Pass pass) {
    if (detail == Detail.PHASE_SLOPE || (detail == Detail.PHASE && !job.circuit().isConserving())) {
      return amplitudes(rows, detail);
    }
    Priced<Supplier<ProbabilityRoute>> dense =
        new DensePlanner(job, kind == Kind.COMPLETE, pass).plan(rows);
    if (kind == Kind.GAUSSIAN || !PairPlanner.isPossible(job)) {
      return dense.map(route -> List.of(route.get()), 0);
    }
    return PairPlanner.planAll(
            job, rows, detail, dense.nanoseconds() / pass.choose(1, Costs.PAIR_GRADIENT))
        .orElseGet(() -> dense.map(route -> List.of(new Rescue(route.get(), rows, detail)), 0));
  }

  /** Only the pair form carries the phase of general gates. */
  private Priced<List<ProbabilityRoute>> amplitudes(List<Projection> complete, Detail detail) {
    if (!PairPlanner.isPossible(job)) {
      throw new IllegalArgumentException(
          Scheduler.accepts(job.circuit())
              ? "This back end has no amplitudes of general gates. Use the" + " cpu back end."
              : "Amplitudes need a circuit of gates alone or, with no gradient, one whose gates and"
                  + " evolutions are all conserving; elsewhere the global phase is not tracked."
                  + " Ask for probabilities.");
    }
    Priced<List<ProbabilityRoute>> all =
        PairPlanner.planAll(job, complete, Detail.PHASE, Double.MAX_VALUE).orElseThrow();
    if (detail == Detail.PHASE_SLOPE
        || complete.size() < 2
        || all.route().size() > 1
        || !(all.route().get(0) instanceof PairRoute pairs)) {
      return all;
    }
    double alone = complete.size() * pairs.plan().schedule().cost(Costs::pairForm);
    Priced<Supplier<ProbabilityRoute>> shared =
        new DensePlanner(job, true, Pass.FORWARD)
            .plan(complete, some -> new PairRoute(pairs.plan(), some, Detail.PHASE), alone, true);
    return shared.nanoseconds() < 0.99 * alone ? shared.map(route -> List.of(route.get()), 0) : all;
  }
}
