package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.gaussian.GaussianRoute;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.measure.Query;

/**
 * Probabilities after interactions, from the amplitudes of whole outcomes. The bits of the modes
 * that are not measured are summed over.
 *
 * @param cone all modes, with the interactions that count
 */
record ByAmplitudes(Outcomes outcomes, Cones.Cone cone, Detail detail, boolean isByShape)
    implements ProbabilityWork {
  private static final int MOST_SUMMED_MODES = 30;

  /** So many of the outcomes together are one answer, for the limit. */
  Priced<ProbabilityWork> offer(int together) {
    Prepared state = outcomes.state();
    BranchAmplitudes amplitudes = amplitudes(SplitCircuit.values(state, state.job()));
    int summed = cone.modes().length - outcomes.qubits().length;
    if (summed > MOST_SUMMED_MODES) {
      throw Declined.silently();
    }
    double each = Math.pow(2, summed);
    BranchSum.requireFew(
        together * each * (amplitudes.branches() + Prices.BRANCH_SUM / Prices.BRANCH),
        state,
        cone.interactions());
    Priced<ProbabilityWork> offer =
        new Priced<>(
            this, amplitudes.price(each * Rounding.passes(detail) * outcomes.bits().size()));
    return detail.hasPhase()
        ? offer.plus(freeAmplitude(state.job(), amplitudes, Bits.nearest(state.input())))
        : offer;
  }

  private BranchAmplitudes amplitudes(double[] values) {
    return new BranchAmplitudes(SplitCircuit.of(outcomes.state(), cone, values), isByShape);
  }

  /** The amplitude of some bits with no ZZ rotation. */
  private Priced<Supplier<Probability>> freeAmplitude(
      Job job, BranchAmplitudes amplitudes, byte[] bits) {
    Lowered free = Lowered.of(amplitudes.circuit().free());
    Prepared state = Prepared.of(free.job(job), free, outcomes.state().input());

    return new GaussianRoute()
        .probabilities(
            state,
            List.of(new Query(state.input(), Bits.toOutcome(Arrays.copyOf(bits, free.qubits())))),
            Detail.PHASE,
            Pass.FORWARD)
        .map(work -> () -> work.evaluateAll(state.job(), 1)[0][0]);
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    job.forEachVector(
        (one, vector) -> {
          Run run = new Run(one);
          Arrays.setAll(results[vector], run::probability);
        });
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    Run run = new Run(job);
    Arrays.setAll(results, run::probability);
    SumAdjoint adjoint = SumAdjoint.zeros(run.shared.wick());
    double byLog = 0;
    for (int row = 0; row < results.length; row++) {
      double weight = objective.weight(row, results[row]);
      if (weight != 0) {
        run.addAdjoint(
            row, BranchTotal.of(2 * weight, run.shared.log() - results[row].log()), adjoint);
        byLog += weight;
      }
    }
    run.amplitudes.addGradient(job, run.shared, adjoint, byLog, gradient);
  }

  /** The work for one vector. */
  private final class Run {
    private final int[] measured = outcomes.modes();
    private final int[] summed =
        Arrays.stream(cone.modes())
            .filter(mode -> Arrays.binarySearch(measured, mode) < 0)
            .toArray();
    private final double[] values;
    private final BranchAmplitudes amplitudes;
    private final BranchAmplitudes.Shared shared;
    private final Rounding rounding;
    private final Progress progress;

    /** That of the reference, with the factor exp(iθ) that each split leaves. */
    private final double phase;

    Run(Job one) {
      values = SplitCircuit.values(outcomes.state(), one);
      amplitudes = amplitudes(values);
      shared = amplitudes.shared(one);
      rounding = new Rounding(shared.wick(), shared.noise(), detail);
      progress =
          new Progress(
              one,
              Rounding.passes(detail)
                  * amplitudes.branches()
                  * outcomes.bits().size()
                  * Math.pow(2, summed.length));
      phase =
          !detail.hasPhase()
              ? 0
              : freeAmplitude(one, amplitudes, shared.reference()).work().get().phase()
                  + amplitudes.circuit().rotations().stream()
                      .mapToDouble(Step.Interact::angle)
                      .sum();
    }

    Probability probability(int row) {
      Probability sum = ofWhole(bits(row, 0));
      for (int rest = 1; rest < 1 << summed.length; rest++) {
        sum = sum.plus(ofWhole(bits(row, rest)));
      }
      return sum;
    }

    /** p = p(r) Σ |ratio|², so each ratio's seed is a factor times its conjugate. */
    void addAdjoint(int row, BranchTotal factor, SumAdjoint adjoint) {
      Progress silent = new Progress(progress.job(), 0);
      for (int rest = 0; rest < 1 << summed.length; rest++) {
        byte[] pairs = amplitudes.measurement().toPairs(bits(row, rest));
        BranchTotal ratio = amplitudes.ratio(shared.reference(), shared.wick(), pairs, silent);
        if (ratio.logSize() > Double.NEGATIVE_INFINITY) {
          amplitudes.addAdjoint(shared, pairs, factor.times(ratio.conjugate()), silent, adjoint);
        }
      }
    }

    /** The bit of each mode: a row's, and those of a number on the modes that are summed over. */
    private byte[] bits(int row, int rest) {
      byte[] bits = new byte[cone.modes().length];
      for (int i = 0; i < measured.length; i++) {
        bits[measured[i]] = outcomes.bits().get(row)[i];
      }
      for (int i = 0; i < summed.length; i++) {
        bits[summed[i]] = (byte) (rest >> i & 1);
      }
      return bits;
    }

    private Probability ofWhole(byte[] bits) {
      byte[] pairs = amplitudes.measurement().toPairs(bits);
      Function<Wick, BranchTotal> sum =
          wick -> amplitudes.ratio(shared.reference(), wick, pairs, progress);
      BranchTotal ratio = sum.apply(shared.wick());
      if (ratio.isForbidden()) {
        return Probability.ZERO;
      } else if (ratio.logSize() == Double.NEGATIVE_INFINITY) {
        return Probability.LOST;
      }
      return Probability.of(
          shared.log() + 2 * ratio.logSize(),
          2 * rounding.of(ratio, bits.length, sum),
          detail.hasPhase() ? phase + ratio.phase() + lastPhase(bits) : 0);
    }

    /** An interaction that does not count has no gate after it, so it is a phase. */
    private double lastPhase(byte[] bits) {
      StepList whole = outcomes.state().steps();
      Set<Step.Interact> counting = new HashSet<>(cone.interactions());
      double last = 0;
      for (Step.Interact one : whole.interactions()) {
        last -=
            counting.contains(one)
                ? 0
                : whole.angle(one, values) * bits[one.first()] * bits[one.second()];
      }
      return last;
    }
  }
}
