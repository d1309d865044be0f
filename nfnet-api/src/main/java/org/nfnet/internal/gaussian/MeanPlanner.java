package org.nfnet.internal.gaussian;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.dense.DenseMinors;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.ModeTerm;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.MinorWork;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Values;
import org.nfnet.internal.window.WindowMinors;

/** Picks the way to the means of some terms. */
final class MeanPlanner {
  private MeanPlanner() {}

  static Priced<Values> plan(Prepared state, Terms terms, Pass pass) {
    Localiser.Sorted sorted =
        new Localiser(state, LightCone.Purpose.of(pass, LightCone.Purpose.VALUE))
            .sort(terms.terms());
    List<Priced<GaussianMeans.InCone>> cones = new ArrayList<>();
    for (Localiser.Local local : sorted.locals()) {
      ModeTerm alone = new ModeTerm(0, local.term().weight(), local.term().product());
      cones.add(
          plan(local.cut().of(state), List.of(alone), 1, List.of(), pass)
              .map(
                  mean ->
                      new GaussianMeans.InCone(
                          local.term().row(), mean.through(local.cut().derived()))));
    }
    Priced<List<GaussianMeans.InCone>> all = Priced.all(cones);
    return plan(state, sorted.shared(), terms.rows(), all.work(), pass).plus(all);
  }

  private static Priced<Values> plan(
      Prepared state, List<ModeTerm> given, int rows, List<GaussianMeans.InCone> cones, Pass pass) {
    double[] known = new double[rows];
    List<Priced<GaussianMeans.Part>> parts = new ArrayList<>();
    for (Map.Entry<Sector, List<MeanTerm>> sector :
        MeanTerm.of(state.sector(), state.input(), given).entrySet()) {
      List<MeanTerm> terms = sector.getValue();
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
            matrices(state, minors, pass)
                .map(work -> new GaussianMeans.Part(sector.getKey(), terms, work)));
      }
    }
    return Priced.all(parts).map(all -> new GaussianMeans(known, all, cones));
  }

  /** From the window if that costs less, with the price of their Pfaffians. */
  private static Priced<MinorWork> matrices(Prepared state, List<Minor> minors, Pass pass) {
    return BlockPlanner.window(
            state,
            minors.stream().map(Minor::majoranas).toList(),
            DenseMinors.union(minors).size(),
            pass)
        .plus(minors.stream().mapToDouble(minor -> Prices.pfaffian(minor.majoranas().length)).sum())
        .map(
            window ->
                window.isPresent()
                    ? new WindowMinors(window.get(), minors)
                    : new DenseMinors(state.job().circuit(), minors));
  }
}
