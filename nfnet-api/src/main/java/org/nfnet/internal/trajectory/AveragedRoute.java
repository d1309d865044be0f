package org.nfnet.internal.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.gaussian.GaussianMeans;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.internal.window.WindowMinors;
import org.nfnet.kernel.CovarianceWindowKernel;

/**
 * Exact means over all trajectories, from their mean Γ. The mixture is not Gaussian, so a term may
 * have two Majoranas at most.
 */
public final class AveragedRoute implements CircuitRoute {
  @Override
  public String name() {
    return "averaged";
  }

  /** Its probabilities come from a table, so records, which keep rare outcomes, go first. */
  @Override
  public boolean isFirstChoice(Lowered circuit, Topic topic) {
    return circuit.has(Trait.RANDOM) && topic != Topic.PROBABILITIES;
  }

  private static void requireLinear(Prepared state) {
    if (!state.circuit().has(Trait.RANDOM)) {
      throw Declined.silently();
    }
    state.circuit().requireNo(Trait.INTERACTIONS, Trait.QUBIT_GATES);
    CovarianceWindowKernel unused =
        state
            .job()
            .kernel(
                kernels -> kernels.covarianceWindow().filter(CovarianceWindowKernel::takesNoise),
                "exact means under noise");
    if (!state.sector().isDefinite()) {
      throw new Declined("The circuit is a ring, and its input mixes even and odd parity.");
    } else if (state.circuit().has(Trait.FLIPS) && !state.sector().rings().isEmpty()) {
      throw new Declined(
          "The circuit is a ring, and an error may flip a qubit, which changes the parity that the"
              + " ring's last bond depends on.");
    }
  }

  @Override
  public Priced<Values> means(Prepared state, Terms terms, Pass pass) {
    return plan(state, terms, false, pass);
  }

  @Override
  public Priced<Values> series(Prepared state, Terms terms) {
    return plan(state, terms, true, Pass.FORWARD);
  }

  private static Priced<Values> plan(Prepared state, Terms asked, boolean isSeries, Pass pass) {
    requireLinear(state);
    List<MeanTerm> own = MeanTerm.inOneSector(state.sector(), state.input(), asked.terms());
    own.forEach(term -> requireQuadratic(state, asked, term));
    int moments = isSeries ? state.steps().ticks() : 1;
    double[] known = new double[Limits.ARRAY_ENTRIES.check((long) moments * asked.rows())];
    List<MeanTerm> terms = new ArrayList<>();
    List<Minor> minors = new ArrayList<>();
    for (int first = 0; first < known.length; first += asked.rows()) {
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
    List<GaussianMeans.Part> parts =
        minors.isEmpty()
            ? List.of()
            : List.of(
                new GaussianMeans.Part(state.sector(), terms, new WindowMinors(plan, minors)));
    return state
        .job()
        .onWindow(new GaussianMeans(known, parts, List.of()), 1, plan.cost(Prices::blocks));
  }

  private static void requireQuadratic(Prepared state, Terms asked, MeanTerm term) {
    if (term.majoranas().length > 2) {
      throw new Declined(
          "The circuit has measurements or noise, and the term "
              + Checks.quote(asked.asked().get(term.row()))
              + " is not quadratic in its fermions, as "
              + (state.readout().hadamards() > 0
                  ? "X, and ZZ on neighbours, are in an Ising circuit."
                  : "Z, and XX on neighbours, are among rxx and rz."));
    }
  }

  @Override
  public Priced<Values> covariance(Prepared state, int[] modes) {
    requireLinear(state);
    int[] rising = Arrays.stream(modes).sorted().toArray();
    int[] places =
        Majoranas.ofModes(
            Arrays.stream(modes).map(mode -> Arrays.binarySearch(rising, mode)).toArray());
    BlockPlan plan = Averager.plan(state, List.of(Majoranas.ofModes(rising)), false, Pass.FORWARD);
    Values gamma =
        job -> {
          job.requireEntries(plan.entries(Pass.FORWARD));
          Rows block = new Rows(places.length, places.length, plan.read(state.sector().apply(job)));
          return new double[][] {block.block(places).skew().entries()};
        };
    return state.job().onWindow(gamma, 1, plan.cost(Prices::blocks));
  }
}
