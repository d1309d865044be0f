package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.List;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Values;

/** Exact means after interactions. Each term has its own light cone. */
final class ExactMeans implements Values.OneByOne {
  private final Prepared state;
  private final int rows;
  private final boolean isByShape;
  private final List<Part> parts = new ArrayList<>();
  private double branches;

  /** Only the cone's steps are kept, so that one split circuit is held at a time. */
  private record Part(MeanTerm term, Cones.Cone cone) {}

  private ExactMeans(Prepared state, int rows, Pass pass) {
    this.state = state;
    this.rows = rows;
    isByShape = pass == Pass.BOTH_WAYS || state.job().count() > 1;
  }

  static Priced<Values> plan(Prepared state, Terms terms, Pass pass) {
    ExactMeans work = new ExactMeans(state, terms.rows(), pass);
    double[] values = SplitCircuit.values(state, state.job());
    Cones cones = new Cones(state, LightCone.Purpose.of(pass, LightCone.Purpose.VALUE));
    double price = 0;
    for (MeanTerm term : MeanTerm.inOneSector(state.sector(), state.input(), terms.terms())) {
      Part part = new Part(term, cones.ofProducts(List.of(term)));
      BranchMean mean = work.mean(part, values);
      BranchSum.requireFew(mean.branches(), state, part.cone.interactions());
      work.parts.add(part);
      work.branches += mean.branches();
      price += pass.choose(1, Prices.BRANCH_GRADIENT) * mean.price(1);
      state.job().requireCompetitive(price);
    }
    return new Priced<>(work, price);
  }

  private BranchMean mean(Part part, double[] values) {
    SplitCircuit circuit = SplitCircuit.of(state, part.cone, values);
    return new BranchMean(circuit, part.term.majoranas(), circuit.chains(0, isByShape));
  }

  @Override
  public double[] evaluateOne(Job one) {
    return differentiateOne(one, new double[rows], new double[0]);
  }

  @Override
  public double[] differentiateOne(Job one, double[] weights, double[] gradient) {
    double[] values = SplitCircuit.values(state, one);
    Progress progress = new Progress(one, branches);
    double[] means = new double[rows];
    for (Part part : parts) {
      double found = 1;
      if (part.term.majoranas().length > 0) {
        BranchMean mean = mean(part, values);
        BranchMean.TwoPoint twoPoint = mean.twoPoint(one);
        found = mean.mean(twoPoint.wick(), progress).real();
        double weight = weights[part.term.row()] * part.term.weight();
        if (weight != 0) {
          SumAdjoint adjoint = SumAdjoint.zeros(twoPoint.wick());
          mean.addAdjoint(
              twoPoint.wick(), BranchTotal.of(weight, 0), new Progress(one, 0), adjoint);
          mean.addGradient(one, twoPoint, adjoint, gradient);
        }
      }
      means[part.term.row()] += part.term.weight() * found;
    }
    return means;
  }
}
