package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.dense.DeterminantRoute;
import org.nfnet.internal.dense.PfaffianRoute;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Readout;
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
  private final Readout readout;
  private final Map<Input, Input> prepared = new HashMap<>();
  private final Map<Input, Optional<Conservation>> laws = new HashMap<>();
  private final Map<Integer, Probability> settled = new HashMap<>();
  private final List<Projection> complete = new ArrayList<>();
  private final List<Projection> others = new ArrayList<>();
  private final List<ProbabilityRoute> routes = new ArrayList<>();

  private ProbabilityPlanner(Job job) {
    this.job = job;
    readout = new Readout(job.circuit());
  }

  /** Routes that between them give every row. */
  public static List<ProbabilityRoute> plan(Job job, List<Query> queries, Detail detail) {
    ProbabilityPlanner planner = new ProbabilityPlanner(job);
    for (int row = 0; row < queries.size(); row++) {
      Job.checkInterrupt();
      planner.classify(row, queries.get(row));
    }
    planner.routes.add(new Settled(planner.settled));
    if (detail == Detail.PHASE && !job.circuit().isConserving()) {
      planner.addAmplitudes();
    } else {
      planner.add(planner.complete, detail, planner::determinantCost, DeterminantRoute::new);
      planner.add(planner.others, detail, planner::pfaffianCost, PfaffianRoute::new);
    }
    return planner.routes;
  }

  private void classify(int row, Query query) {
    Input input = prepared.computeIfAbsent(query.input(), readout::prepare);
    int[] qubits = readout.measuredQubits(query.outcome());
    byte[] bits = Bits.of(query.outcome(), qubits);
    int ones = Bits.ones(bits);
    Measurement measurement = readout.measurement(qubits);
    Optional<Conservation> rules = laws.computeIfAbsent(input, readout::conservation);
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
      complete.add(completed(new Projection(row, input, measurement, bits), forced.getAsInt()));
    } else if (measurement.isGaussian()) {
      others.add(new Projection(row, input, measurement, measurement.toPairs(bits)));
    } else {
      int index =
          IntStream.range(0, bits.length)
              .map(i -> bits[i])
              .reduce(0, (high, bit) -> 2 * high + bit);
      routes.add(MeanPlanner.expansion(job, input, qubits).entry(row, index));
    }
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

  private void add(
      List<Projection> rows,
      Detail detail,
      DoubleSupplier denseCost,
      BiFunction<Circuit, List<Projection>, ProbabilityRoute> dense) {
    if (rows.isEmpty()) {
      return;
    }
    double cost = denseCost.getAsDouble();
    boolean hasPairForm = PairPlanner.isPossible(job);
    Optional<List<ProbabilityRoute>> window =
        hasPairForm ? PairPlanner.planAll(job, rows, detail, cost) : Optional.empty();
    if (window.isPresent()) {
      routes.addAll(window.get());
    } else {
      job.expect(cost);
      ProbabilityRoute route = dense.apply(job.circuit(), rows);
      routes.add(hasPairForm ? new Rescue(route, rows, detail) : route);
    }
  }

  /** Only the pair form carries the phase of general gates. */
  private void addAmplitudes() {
    if (!PairPlanner.isPossible(job)) {
      throw new IllegalArgumentException(
          Scheduler.accepts(job.circuit())
              ? "This back end has no pair form, which amplitudes of general gates need. Use the"
                  + " cpu back end."
              : "Amplitudes need a circuit of gates alone, or one whose gates and evolutions are"
                  + " all conserving; elsewhere the global phase is not tracked. Ask for"
                  + " probabilities.");
    }
    routes.addAll(PairPlanner.planAll(job, complete, Detail.PHASE, Double.MAX_VALUE).orElseThrow());
  }

  private double determinantCost() {
    int size =
        laws.values().stream()
            .flatMap(Optional::stream)
            .mapToInt(Conservation::determinantSize)
            .max()
            .orElse(0);
    return Costs.sweep(job.circuit(), job.circuit().isConserving() ? size : 2 * size)
        + complete.size() * Costs.determinant(size);
  }

  private double pfaffianCost() {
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
