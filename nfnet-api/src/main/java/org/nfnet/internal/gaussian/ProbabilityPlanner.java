package org.nfnet.internal.gaussian;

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
import org.nfnet.internal.job.Declined;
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
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.route.Settled;
import org.nfnet.internal.route.TableEntries;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.internal.window.PairWork;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.PairKernel;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/** Sends each row of a batch to the cheapest form that gives it. */
final class ProbabilityPlanner {
  private final Job job;
  private final Lowered circuit;
  private final Map<Input, Prepared> prepared = new HashMap<>();
  private final Map<Input, Optional<Conservation>> laws = new HashMap<>();
  private final Map<IntBuffer, Optional<Measurement>> measurements = new HashMap<>();

  private final Map<Integer, Probability> settled = new HashMap<>();

  private final Map<Group, List<Projection>> groups = new LinkedHashMap<>();

  /** The rows whose measurement is not Gaussian. */
  private final List<Integer> fromTables = new ArrayList<>();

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

  static Priced<ProbabilityWork> plan(Prepared any, List<Query> queries, Detail detail, Pass pass) {
    ProbabilityPlanner planner = new ProbabilityPlanner(any.job(), any.circuit());
    planner.prepared.put(any.given(), any);
    for (int row = 0; row < queries.size(); row++) {
      Job.checkInterrupt();
      planner.classify(row, queries.get(row));
    }
    List<Priced<ProbabilityWork>> parts = new ArrayList<>();
    parts.add(new Priced<>(new Settled(planner.settled), 0));
    if (!planner.fromTables.isEmpty()) {
      parts.add(
          Outcomes.planEach(
                  any,
                  planner.fromTables.stream().map(queries::get).toList(),
                  some ->
                      TableEntries.of(
                          GaussianTable.fromMeans(some.state(), some.qubits(), pass), some))
              .map(work -> new ProbabilityWork.AtRows(work, planner.fromTables)));
    }
    planner.groups.forEach(
        (group, rows) ->
            parts.add(
                planner
                    .routes(group.kind(), rows, detail, pass)
                    .map(all -> new InSector(group.sector(), new ProbabilityWork.Together(all)))));
    return Priced.all(parts).map(ProbabilityWork.Together::new);
  }

  private void classify(int row, Query query) {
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

      fromTables.add(row);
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

  private Priced<List<ProbabilityWork>> routes(
      Kind kind, List<Projection> rows, Detail detail, Pass pass) {
    if (detail == Detail.PHASE_SLOPE || (detail == Detail.PHASE && !job.circuit().isConserving())) {
      return amplitudes(rows, detail);
    }
    Priced<Supplier<ProbabilityWork>> dense =
        new DensePlanner(job, kind == Kind.COMPLETE, pass).plan(rows);
    if (kind == Kind.GAUSSIAN || !PairPlanner.isPossible(job)) {
      return dense.map(route -> List.of(route.get()));
    }
    return PairPlanner.planAll(
            job, rows, detail, dense.nanoseconds() / pass.choose(1, Prices.PAIR_GRADIENT))
        .orElseGet(() -> dense.map(route -> List.of(new Rescue(route.get(), rows, detail))));
  }

  /** Only the pair form carries the phase of general gates. */
  private Priced<List<ProbabilityWork>> amplitudes(List<Projection> complete, Detail detail) {
    if (!Scheduler.accepts(job.circuit())) {
      throw new Declined(
          "Amplitudes need a circuit of gates alone or, with no gradient, one whose gates and"
              + " evolutions are all conserving; elsewhere the global phase is not tracked. Ask for"
              + " probabilities.");
    }
    PairKernel unused = job.kernel(Kernels::pairForm, "amplitudes of general gates");
    Priced<List<ProbabilityWork>> all =
        PairPlanner.planAll(job, complete, Detail.PHASE, Double.MAX_VALUE).orElseThrow();
    if (detail == Detail.PHASE_SLOPE
        || complete.size() < 2
        || all.work().size() > 1
        || !(all.work().get(0) instanceof PairWork pairs)) {
      return all;
    }
    double alone = complete.size() * pairs.plan().schedule().cost(Prices::pairForm);
    Priced<Supplier<ProbabilityWork>> shared =
        new DensePlanner(job, true, Pass.FORWARD)
            .plan(complete, some -> new PairWork(pairs.plan(), some, Detail.PHASE), alone, true);
    return shared.nanoseconds() < 0.99 * alone ? shared.map(route -> List.of(route.get())) : all;
  }
}
