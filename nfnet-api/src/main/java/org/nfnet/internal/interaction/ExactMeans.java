package org.nfnet.internal.interaction;

import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.measure.PauliString;

/** Exact means of Pauli strings after interactions. Each term has its own light cone. */
public final class ExactMeans {
  private ExactMeans() {}

  public static double[] of(Prepared state, Collection<PauliString> strings) {
    Skeleton whole = Skeleton.of(state);
    List<MeanTerm> terms = terms(state, strings);
    // The cones are found twice, so that a refusal comes at once and only one is held at a time.
    double total = 0;
    for (MeanTerm term : terms) {
      Sandwich sandwich = sandwich(whole, term);
      Meter.require(sandwich.branches(), sandwich.cone());
      total += sandwich.branches();
    }
    Meter meter = new Meter(state.job(), total);
    double[] means = new double[strings.size()];
    for (MeanTerm term : terms) {
      Sandwich sandwich = sandwich(whole, term);
      Value mean =
          term.majoranas().length == 0
              ? Value.ONE
              : sandwich.mean(sandwich.values(state.job()).wick(), meter);
      means[term.row()] += term.weight() * mean.re() * Math.exp(mean.log());
    }
    return means;
  }

  static List<MeanTerm> terms(Prepared state, Collection<PauliString> strings) {
    return Objects.requireNonNull(
        MeanTerm.of(state.sector().definite(), state.input(), state.readout().onModes(strings))
            .get(state.sector()));
  }

  private static Sandwich sandwich(Skeleton whole, MeanTerm term) {
    Job.checkInterrupt();
    return new Sandwich(whole.around(List.of(term.majoranas())), term.majoranas(), 0);
  }
}
