package org.nfnet.internal.gaussian;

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
import org.nfnet.internal.dense.DeterminantWork;
import org.nfnet.internal.dense.PfaffianWork;
import org.nfnet.internal.dense.SharedWork;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;
import org.nfnet.measure.Input;

/**
 * Prices the dense routes for some rows: each outcome by itself, or those of one input and one
 * measurement from a shared factorisation.
 */
record DensePlanner(Job job, boolean isComplete, Pass pass) {

  /** The routes for rows whose phases, if they are wanted, a determinant has. */
  Priced<Supplier<ProbabilityWork>> plan(List<Projection> rows) {
    return plan(rows, this::alone, cost(rows), false);
  }

  /**
   * Shares where that beats another route, which takes so long for all the rows. The route is built
   * only if it is taken.
   */
  Priced<Supplier<ProbabilityWork>> plan(
      List<Projection> rows,
      Function<List<Projection>, ProbabilityWork> alone,
      double cost,
      boolean needsPhase) {
    List<Priced<ProbabilityWork>> routes = new ArrayList<>();
    List<Projection> left = new ArrayList<>();
    for (List<Projection> family : families(rows, cost)) {
      double each = cost / rows.size();
      Optional<Priced<ProbabilityWork>> shared =
          family.size() < 2 || each * family.size() < Prices.REFERENCE
              ? Optional.empty()
              : shared(family, alone, needsPhase).map(found -> found.plus(needsPhase ? each : 0));
      shared
          .filter(found -> found.nanoseconds() < each * family.size())
          .ifPresentOrElse(routes::add, () -> left.addAll(family));
    }
    return Priced.all(routes)
        .plus(cost * left.size() / rows.size())
        .map(
            shared ->
                () ->
                    new ProbabilityWork.Together(
                        left.isEmpty()
                            ? shared
                            : Stream.concat(shared.stream(), Stream.of(alone.apply(left)))
                                .toList()));
  }

  /** The rows by input and measurement; the planner gives equal measurements as one object. */
  private List<List<Projection>> families(List<Projection> rows, double cost) {
    if (cost < Prices.REFERENCE || job.kernels().gather().isEmpty()) {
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

  private Optional<Priced<ProbabilityWork>> shared(
      List<Projection> family,
      Function<List<Projection>, ProbabilityWork> alone,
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
        SharedWork.centres(
            family,
            bits ->
                !isComplete
                    || (circuit.isConserving()
                        ? Bits.ones(bits) == ones
                        : (Bits.ones(bits) - ones) % 2 == 0));
    double reference =
        byOverlaps
            ? sweep(family.get(0))
                + Prices.determinant(size(family.get(0)))
                    * (3
                        + 3.0
                            * (circuit.isConserving() ? modes - ones : modes)
                            / size(family.get(0)))
            : Prices.sweep(circuit, 2 * modes)
                + Prices.covariance(circuit, 2 * modes)
                + pass.choose(6, 8) * Prices.pfaffian(2 * modes);
    double rows =
        family.stream()
            .mapToInt(row -> Bits.distance(centres.get(0), row.bits()))
            .mapToDouble(
                differing ->
                    Prices.OUTCOME
                        + (!byOverlaps
                            ? Prices.pfaffian(2 * differing)
                            : circuit.isConserving()
                                ? Prices.determinant(differing / 2)
                                : 4 * Prices.pfaffian(differing)))
            .sum();
    return Optional.of(
        new Priced<>(
            new SharedWork(family, centres, byOverlaps, needsPhase, alone),
            Prices.REFERENCE + reference + rows));
  }

  private ProbabilityWork alone(List<Projection> rows) {
    return isComplete
        ? new DeterminantWork(job.circuit(), rows)
        : new PfaffianWork(job.circuit(), rows);
  }

  private double cost(List<Projection> rows) {
    if (isComplete) {
      Projection largest = rows.stream().max(Comparator.comparingInt(this::size)).orElseThrow();
      return sweep(largest) + rows.size() * Prices.determinant(size(largest));
    }
    IndexSet modes = new IndexSet();
    rows.stream()
        .map(Projection::measurement)
        .distinct()
        .forEach(measurement -> modes.addAll(measurement.modes()));
    return rows.stream().mapToDouble(row -> Prices.pfaffian(2 * row.bits().length)).sum()
        + Prices.sweep(job.circuit(), 2 * modes.size())
        + rows.stream().map(Projection::input).distinct().count()
            * Prices.covariance(job.circuit(), 2 * modes.size());
  }

  /** That of the determinant for an outcome of all qubits. */
  private int size(Projection row) {
    return job.circuit().isConserving() ? Bits.ones(row.bits()) : row.bits().length;
  }

  private double sweep(Projection row) {
    return Prices.sweep(job.circuit(), (job.circuit().isConserving() ? 1 : 2) * size(row));
  }
}
