package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.Trait;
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
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.measure.Query;

/**
 * Outcomes of all qubits from a bit string, as a sum of the amplitudes of 2^k free circuits. Each
 * of those is linear in a shallow circuit's length, and keeps the digits of rare outcomes. A branch
 * takes a rotation's ZZ by adding π to the fields before it.
 *
 * @param cone all modes, with the interactions that count
 * @param phases gives the free circuits' amplitudes
 * @param errors gives the errors of their logarithms, if those are wanted
 */
record ByFreeCircuits(
    Outcomes outcomes, Cones.Cone cone, ProbabilityWork phases, Optional<ProbabilityWork> errors)
    implements ProbabilityWork {
  private static final int MOST_INTERACTIONS = 16;

  static Priced<ProbabilityWork> offer(Outcomes outcomes, Cones.Cone cone, Detail detail) {
    Prepared state = outcomes.state();
    int count = cone.interactions().size();
    if (count > MOST_INTERACTIONS
        || !state.input().isBasisState()
        || !state.readout().isPlain()
        || outcomes.qubits().length < state.circuit().qubits()
        || state.circuit().has(Trait.EVOLUTIONS)) {
      throw Declined.silently();
    }
    Lowered free =
        Lowered.of(SplitCircuit.of(state, cone, SplitCircuit.values(state, state.job())).free());
    Prepared start = Prepared.of(free.job(state.job()), free, state.input());
    List<Query> queries =
        outcomes.bits().stream()
            .map(bits -> new Query(state.input(), Bits.toOutcome(bits)))
            .toList();
    Priced<ProbabilityWork> phases =
        new GaussianRoute().probabilities(start, queries, Detail.PHASE, Pass.FORWARD);
    Optional<Priced<ProbabilityWork>> errors =
        detail == Detail.ERROR
            ? Optional.of(
                new GaussianRoute().probabilities(start, queries, Detail.ERROR, Pass.FORWARD))
            : Optional.empty();
    return errors
        .map(phases::plus)
        .orElse(phases)
        .<ProbabilityWork>map(
            work -> new ByFreeCircuits(outcomes, cone, work, errors.map(Priced::work)))
        .times(1 << count);
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    job.forEachVector((one, vector) -> evaluate(one, results[vector]));
  }

  private void evaluate(Job one, Probability[] results) {
    SplitCircuit circuit =
        SplitCircuit.of(outcomes.state(), cone, SplitCircuit.values(outcomes.state(), one));
    int branches = 1 << circuit.rotations().size();
    Sum[] sums = Stream.generate(Sum::new).limit(results.length).toArray(Sum[]::new);
    Progress progress = new Progress(one, branches);
    for (int first = 0; first < branches; first += 2 * one.threads()) {
      int[] some = IntStream.range(first, Math.min(branches, first + 2 * one.threads())).toArray();
      Job free =
          one.with(
              circuit.free(),
              Arrays.stream(some).mapToObj(branch -> parameters(circuit, branch)).toList());
      Probability[][] amplitudes = phases.evaluateAll(free, results.length);
      Probability[][] withErrors =
          errors.map(work -> work.evaluateAll(free, results.length)).orElse(amplitudes);
      for (int i = 0; i < some.length; i++) {
        BranchTotal weight = weight(circuit, some[i]);
        for (int row = 0; row < results.length; row++) {
          sums[row].add(weight, amplitudes[i][row], withErrors[i][row].error());
        }
      }
      progress.advance(some.length);
    }
    Arrays.setAll(results, row -> sums[row].probability());
  }

  private static double[] parameters(SplitCircuit circuit, int branch) {
    double[] vector = circuit.free().parameters();
    List<Step> steps = circuit.steps();
    for (int i = 1; i < steps.size(); i++) {
      if (steps.get(i) instanceof Step.Interact rotation
          && (branch >> rotation.number() & 1) == 1) {
        int fields = ((Step.Free) steps.get(i - 1)).parameter();
        vector[fields] += Math.PI;
        vector[fields + 1] += Math.PI;
      }
    }
    return vector;
  }

  /** The product of exp(iθ) cos θ or -i exp(iθ) sin θ over the rotations. */
  private static BranchTotal weight(SplitCircuit circuit, int branch) {
    BranchTotal weight = BranchTotal.of(1, 0);
    for (Step.Interact rotation : circuit.rotations()) {
      double cos = Math.cos(rotation.angle());
      double sin = Math.sin(rotation.angle());
      weight =
          weight.times(
              (branch >> rotation.number() & 1) == 0
                  ? new BranchTotal(cos * cos, cos * sin, 1, 0)
                  : new BranchTotal(sin * sin, -sin * cos, 1, 0));
    }
    return weight;
  }

  /** A sum of amplitudes, and of their absolute errors, over exp(log). */
  private static final class Sum {
    private double re;
    private double im;
    private double error;
    private double log = Double.NEGATIVE_INFINITY;
    private boolean hasLostTerm;

    void add(BranchTotal weight, Probability amplitude, double errorOfLog) {
      double size = weight.logSize() + amplitude.log() / 2;
      if (size == Double.NEGATIVE_INFINITY) {
        hasLostTerm |= Double.isInfinite(errorOfLog);
        return;
      }
      double top = Math.max(log, size);
      double kept = Math.exp(log - top);
      double own = Math.exp(size - top);
      re = kept * re + own * Math.cos(weight.phase() + amplitude.phase());
      im = kept * im + own * Math.sin(weight.phase() + amplitude.phase());
      error =
          kept * error
              + own * (Math.min(1, errorOfLog) + 8 * Math.ulp(Math.max(Math.PI, Math.abs(size))));
      log = top;
    }

    Probability probability() {
      double length = Math.hypot(re, im);
      if (length == 0) {
        return hasLostTerm || error > 0 ? Probability.LOST : Probability.ZERO;
      }
      return Probability.of(
          2 * (log + Math.log(length)),
          hasLostTerm ? Double.POSITIVE_INFINITY : error / length,
          Math.atan2(im, re));
    }
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    throw new IllegalStateException("This work was planned with no gradient.");
  }
}
