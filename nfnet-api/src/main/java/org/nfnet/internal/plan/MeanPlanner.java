package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.dense.DenseMinors;
import org.nfnet.internal.dense.MajoranaColumns;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.ModeString;
import org.nfnet.internal.route.Means;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.MinorRoute;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.internal.trajectory.Averager;
import org.nfnet.internal.trajectory.TrajectoryMeans;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.internal.window.WindowMinors;
import org.nfnet.measure.PauliString;

/** Picks the way to the means of Pauli strings. */
public final class MeanPlanner {
  private static final int MOST_EXPANDED_QUBITS = 18;
  private static final double MOST_EXPANSION_FLOPS = 1e12;

  private MeanPlanner() {}

  public static Priced<Means> plan(Prepared state, Collection<PauliString> strings, Pass pass) {
    if (state.circuit() instanceof Lowered.Stochastic) {
      return averaged(state, strings, false, pass);
    }
    Localiser.Sorted sorted = localiser(state, pass).sort(strings);
    List<Priced<Means.InCone>> cones = new ArrayList<>();
    for (Localiser.Local local : sorted.locals()) {
      ModeString alone = new ModeString(0, local.string().weight(), local.string().letters());
      cones.add(
          plan(local.cut().of(state), List.of(alone), 1, List.of(), pass)
              .map(means -> new Means.InCone(local.string().row(), local.cut(), means), 0));
    }
    Priced<List<Means.InCone>> all = Priced.all(cones);
    return plan(state, sorted.shared(), strings.size(), all.route(), pass)
        .map(means -> means, all.nanoseconds());
  }

  /**
   * The exact means over all trajectories. Their mixture is not Gaussian, so a term may have two
   * Majoranas at most. In a series, the strings follow one another tick by tick.
   */
  public static Priced<Means> averaged(
      Prepared state, Collection<PauliString> strings, boolean isSeries, Pass pass) {
    if (!state.sector().isDefinite()) {
      throw Averager.needsShots("The circuit is a ring, and its input mixes even and odd parity");
    }

    List<MeanTerm> own =
        MeanTerm.of(state.sector(), state.input(), state.readout().onModes(strings))
            .values()
            .iterator()
            .next();
    for (MeanTerm term : own) {
      if (term.majoranas().length > 2) {
        throw Averager.needsShots(
            "The circuit has measurements or noise, and the term "
                + Checks.quote(List.copyOf(strings).get(term.row()))
                + " is not quadratic in its fermions, as "
                + (state.readout().hadamards() > 0
                    ? "X, and ZZ on neighbours, are in an Ising circuit"
                    : "Z, and XX on neighbours, are among rxx and rz"));
      }
    }
    int moments = isSeries ? TrajectoryMeans.ticks(state.circuit().stepwise().steps()) : 1;
    double[] known = new double[Limits.ARRAY_ENTRIES.check((long) moments * strings.size())];
    List<MeanTerm> terms = new ArrayList<>();
    List<Minor> minors = new ArrayList<>();
    for (int first = 0; first < known.length; first += strings.size()) {
      for (MeanTerm term : own) {
        if (term.majoranas().length == 0) {
          known[first + term.row()] += term.weight();
        } else {
          minors.add(new Minor.OfMean(terms.size(), state.input(), term.majoranas()));
          terms.add(new MeanTerm(first + term.row(), term.weight(), term.majoranas()));
        }
      }
    }
    BlockPlan plan =
        Averager.plan(
            state,
            minors.stream().limit(minors.size() / moments).map(Minor::majoranas).toList(),
            isSeries,
            pass);
    List<Means.Part> parts =
        minors.isEmpty()
            ? List.of()
            : List.of(new Means.Part(state.sector(), terms, new WindowMinors(plan, minors)));
    return new Priced<>(
        new Means(known, parts, List.of()), state.job().onWindow(1, plan.cost(Costs::blocks)));
  }

  /**
   * The parts of the means in so many trajectories: from the whole circuit and from each cone,
   * which runs by itself.
   */
  public static Priced<List<TrajectoryMeans>> inTrajectories(
      Prepared state, Collection<PauliString> strings, boolean isSeries, int shots) {
    Localiser.Sorted sorted =
        new Localiser(state, isSeries ? LightCone.Purpose.SERIES : LightCone.Purpose.VALUE)
            .sort(strings);
    List<TrajectoryMeans> parts = new ArrayList<>();
    if (!sorted.shared().isEmpty()) {
      parts.add(TrajectoryMeans.of(state, sorted.shared(), isSeries));
    }
    sorted
        .locals()
        .forEach(
            local ->
                parts.add(
                    TrajectoryMeans.of(local.cut().of(state), List.of(local.string()), isSeries)));
    return new Priced<>(
        parts,
        state
            .job()
            .onWindow(
                shots,
                parts.stream().mapToDouble(part -> Costs.trajectory(part.plan().program())).sum()));
  }

  private static Localiser localiser(Prepared state, Pass pass) {
    return new Localiser(
        state, pass == Pass.FORWARD ? LightCone.Purpose.VALUE : LightCone.Purpose.GRADIENT);
  }

  private static Priced<Means> plan(
      Prepared state, List<ModeString> strings, int rows, List<Means.InCone> cones, Pass pass) {
    double[] known = new double[rows];
    List<Priced<Means.Part>> parts = new ArrayList<>();
    MeanTerm.of(state.sector(), state.input(), strings)
        .forEach(
            (sector, terms) -> {
              List<Minor> minors = new ArrayList<>();
              for (int i = 0; i < terms.size(); i++) {
                MeanTerm term = terms.get(i);
                if (term.majoranas().length == 0) {
                  known[term.row()] += term.weight();
                } else {
                  minors.add(new Minor.OfMean(i, state.input(), term.majoranas()));
                }
              }
              if (!minors.isEmpty()) {
                parts.add(
                    BlockPlanner.window(
                            state,
                            minors.stream().map(Minor::majoranas).toList(),
                            DenseMinors.union(minors).size(),
                            pass)
                        .map(
                            window ->
                                new Means.Part(
                                    sector,
                                    terms,
                                    window
                                        .<MinorRoute>map(plan -> new WindowMinors(plan, minors))
                                        .orElseGet(
                                            () -> new DenseMinors(state.job().circuit(), minors))),
                            minors.stream()
                                .mapToDouble(minor -> Costs.pfaffian(minor.majoranas().length))
                                .sum()));
              }
            });
    return Priced.all(parts).map(all -> new Means(known, all, cones), 0);
  }

  /** The table of qubits whose measurement is not Gaussian. */
  public static Priced<ParityExpansion> expansion(Prepared state, int[] qubits, Pass pass) {
    Job job = state.job();
    int k = qubits.length;
    int[] modes = state.readout().modes(qubits);
    int size =
        localiser(state, pass)
            .longest(
                modes,
                state.sector().isDefinite()
                    ? 2 + 2 * Arrays.stream(modes).max().orElse(0)
                    : 2 * job.circuit().qubits());
    if (k > MOST_EXPANDED_QUBITS || Math.pow(2, k) * Math.pow(size, 3) / 3 > MOST_EXPANSION_FLOPS) {
      throw new LimitExceededException(
          "These "
              + k
              + " qubits cannot be read as modes here. In an Ising circuit only the first qubits of"
              + " the chain can, and on a ring whose input mixes even and odd parity only all"
              + " together. They take 2^"
              + k
              + " Pfaffians of size up to "
              + size
              + ". Measure fewer qubits, measure all from the start of the chain, or take"
              + " samples.");
    }
    List<PauliString> parities = ParityExpansion.strings(qubits);
    double[] noise = new MajoranaColumns(job.circuit(), new int[0]).sweep().noise(job);
    return plan(state, parities, pass)
        .map(means -> new ParityExpansion(means, size * Arrays.stream(noise).max().orElse(0)), 0);
  }
}
