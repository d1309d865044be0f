package org.nfnet.internal.interaction;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;

/** Probabilities after interactions, as the means of their projectors. */
record ByProjector(
    Outcomes outcomes, Measurement measurement, Cones.Cone cone, Detail detail, boolean isByShape)
    implements ProbabilityWork {
  /** So many of the outcomes together are one answer, for the limit. */
  Priced<ProbabilityWork> offer(int together) {
    BranchMean mean = mean(SplitCircuit.values(outcomes.state(), outcomes.state().job()));
    BranchSum.requireFew(together * mean.branches(), outcomes.state(), cone.interactions());
    return new Priced<>(this, mean.price(Rounding.passes(detail) * outcomes.bits().size()));
  }

  private BranchMean mean(double[] values) {
    SplitCircuit circuit = SplitCircuit.of(outcomes.state(), cone, values);
    return new BranchMean(
        circuit, measurement.majoranas(), circuit.chains(measurement.shiftedModes(), isByShape));
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    job.forEachVector(
        (one, vector) -> differentiate(one, results[vector], (row, p) -> 0, new double[0]));
  }

  @Override
  public void differentiate(
      Job one, Probability[] results, Objective objective, double[] gradient) {
    BranchMean mean = mean(SplitCircuit.values(outcomes.state(), one));
    Progress progress =
        new Progress(one, Rounding.passes(detail) * mean.branches() * results.length);
    BranchMean.TwoPoint values = mean.twoPoint(one);
    Rounding rounding = new Rounding(values.wick(), values.rows().noise(), detail);
    SumAdjoint adjoint = null;
    for (int row = 0; row < results.length; row++) {
      byte[] pairs = measurement.toPairs(outcomes.bits().get(row));
      BranchTotal p = mean.probability(values.wick(), pairs, progress);
      double error =
          rounding.of(p, pairs.length, moved -> mean.probability(moved, pairs, progress));
      results[row] =
          p.re() > 0
              ? Probability.of(p.log() + Math.log(p.re()), error + Math.abs(p.im() / p.re()), 0)
              : Probability.LOST;
      double weight = objective.weight(row, results[row]);
      if (weight != 0) {
        adjoint = adjoint == null ? SumAdjoint.zeros(values.wick()) : adjoint;
        mean.addAdjoint(
            values.wick(),
            pairs,
            BranchTotal.of(weight, -results[row].log()),
            new Progress(one, 0),
            adjoint);
      }
    }
    if (adjoint != null) {
      mean.addGradient(one, values, adjoint, gradient);
    }
  }
}
