package org.nfnet.internal.vector;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Offers;
import org.nfnet.internal.route.Outcomes;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;

/**
 * Probabilities and amplitudes. Either each outcome has a run of its own, which projects each mode
 * when it is finished, or all are looked up in one vector.
 */
record VectorOutcomes(Itinerary itinerary, Outcomes outcomes, Detail detail, boolean isShared)
    implements ProbabilityWork {
  /** A second run with errors of this size shows what rounding does. */
  private static final double JITTER = 32 * Math.ulp(1.0);

  /** A smaller square in a shared vector has lost digits to underflow. */
  private static final double LEAST_SHARED = 1e-290;

  static Priced<ProbabilityWork> plan(Outcomes outcomes, Detail detail, Pass pass) {
    Prepared state = outcomes.state();
    if (detail.hasPhase() && (!state.readout().isPlain() || state.input().gaussian().isPresent())) {
      throw Declined.silently();
    }
    boolean takesAll = outcomes.qubits().length == state.circuit().qubits();
    Itinerary itinerary = Itinerary.toOutcomes(state, outcomes.qubits(), pass, takesAll);
    int[] modes = outcomes.modes();
    Offers<ProbabilityWork> offers = new Offers<>();
    offers.consider(
        () ->
            new Survey(itinerary, pass, mode -> Arrays.binarySearch(modes, mode) >= 0)
                .<ProbabilityWork>offer(new VectorOutcomes(itinerary, outcomes, detail, false))
                .times(outcomes.bits().size()));
    if (outcomes.bits().size() > 1 && modes.length < Long.SIZE) {
      offers.consider(
          () -> {
            Survey survey = new Survey(itinerary, pass, mode -> false);
            survey.passes(Prices.VECTOR_LOOKUP);
            return survey.offer(new VectorOutcomes(itinerary, outcomes, detail, true));
          });
    }
    return offers.cheapest().times(detail == Detail.NONE ? 1 : 2);
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    job.forEachVector(
        (one, vector) -> {
          Probability[] found = all(one, 0);
          Probability[] moved = detail == Detail.NONE ? found : all(one, JITTER);
          Arrays.setAll(results[vector], row -> withError(found[row], moved[row]));
        });
  }

  private Probability withError(Probability found, Probability moved) {
    if (found.isZero()) {
      return moved.isZero() ? Probability.ZERO : Probability.LOST;
    }
    double change =
        Math.hypot(
            found.log() - moved.log(),
            2 * Math.IEEEremainder(found.phase() - moved.phase(), 2 * Math.PI));
    double floor = Math.ulp(1.0) * (16 + itinerary.state().steps().steps().size());
    return Probability.of(found.log(), change + floor, found.phase());
  }

  private Probability[] all(Job one, double jitter) {
    Probability[] found = new Probability[outcomes.bits().size()];
    if (isShared) {
      try (Run run = open(one, Pass.FORWARD, jitter)) {
        run.runAll();
        lookUp(run, found);
      }
    }
    for (int row = 0; row < found.length; row++) {
      if (found[row] == null) {
        try (Run run = open(one, Pass.FORWARD, jitter)) {
          found[row] = project(run, outcomes.bits().get(row));
        }
      }
    }
    return found;
  }

  private Run open(Job one, Pass pass, double jitter) {
    Run run = new Run(itinerary, one, pass);
    if (jitter > 0) {
      run.jitter(jitter);
    }
    return run;
  }

  private Probability project(Run run, byte[] bits) {
    int[] modes = outcomes.modes();
    for (Itinerary.Leg leg : itinerary.legs()) {
      leg.steps().forEach(step -> run.apply(step, false));
      int place = Arrays.binarySearch(modes, leg.mode());
      if (place >= 0) {
        run.finish(leg.mode());
        run.project(leg.mode(), bits[place], run.chances(leg.mode())[bits[place]]);
        if (run.logProbability() == Double.NEGATIVE_INFINITY) {
          return Probability.ZERO;
        }
      }
    }
    double[] amplitude = detail.hasPhase() ? run.ket().parts() : new double[] {1, 0};
    return new Probability(run.logProbability(), 0, Math.atan2(amplitude[1], amplitude[0]));
  }

  private long key(int row) {
    long key = 0;
    for (byte bit : outcomes.bits().get(row)) {
      key = key << 1 | bit;
    }
    return key;
  }

  private long[] sortedKeys() {
    return IntStream.range(0, outcomes.bits().size())
        .mapToLong(this::key)
        .distinct()
        .sorted()
        .toArray();
  }

  /** Fills in the rows, but for those so rare that they need a run of their own. */
  private void lookUp(Run run, Probability[] found) {
    long[] wanted = sortedKeys();
    double[] squares = new double[wanted.length];
    double[] phases = new double[wanted.length];
    boolean[] isReached = new boolean[wanted.length];
    double[] parts = run.ket().parts();
    IntToLongFunction keys = run.basis().keys(outcomes.modes());
    for (int x = 0, size = parts.length / 2; x < size; x++) {
      int place =
          parts[x] == 0 && parts[size + x] == 0
              ? -1
              : Arrays.binarySearch(wanted, keys.applyAsLong(x));
      if (place >= 0) {
        isReached[place] = true;
        squares[place] += parts[x] * parts[x] + parts[size + x] * parts[size + x];
        phases[place] = detail.hasPhase() ? Math.atan2(parts[size + x], parts[x]) : 0;
      }
    }
    for (int row = 0; row < found.length; row++) {
      int place = Arrays.binarySearch(wanted, key(row));
      if (!isReached[place] || squares[place] > LEAST_SHARED) {
        found[row] = new Probability(Math.log(squares[place]), 0, phases[place]);
      }
    }
  }

  /** With the weights w of ln p and v of the phase, λ = (2w + iv) ψ / p on an outcome's entries. */
  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    Probability[] moved = detail == Detail.NONE ? results : all(job, JITTER);
    Probability[] found = new Probability[results.length];
    if (isShared) {
      try (Run run = new Run(itinerary, job, Pass.BOTH_WAYS)) {
        run.runAll();
        lookUp(run, found);
        for (int row = 0; row < found.length; row++) {
          if (found[row] != null) {
            results[row] = withError(found[row], detail == Detail.NONE ? found[row] : moved[row]);
          }
        }
        try (Register adjoint = Register.of(job, sharedAdjoint(run, results, objective))) {
          run.walkBack(adjoint, gradient);
        }
      }
    }
    for (int row = 0; row < found.length; row++) {
      if (found[row] == null) {
        try (Run run = new Run(itinerary, job, Pass.BOTH_WAYS)) {
          Probability own = project(run, outcomes.bits().get(row));
          results[row] = withError(own, detail == Detail.NONE ? own : moved[row]);
          if (!own.isZero()) {
            try (Register adjoint =
                run.ket()
                    .turned(
                        List.of(
                            Register.number(
                                2 * objective.weight(row, results[row]),
                                objective.phaseWeight(row, results[row]))))) {
              run.walkBack(adjoint, gradient);
            }
          }
        }
      }
    }
  }

  private double[] sharedAdjoint(Run run, Probability[] results, Objective objective) {
    long[] wanted = sortedKeys();
    double[][] factors = new double[wanted.length][2];
    for (int row = 0; row < results.length; row++) {
      Probability own = results[row];
      if (own != null && !own.isZero()) {
        double[] factor = factors[Arrays.binarySearch(wanted, key(row))];
        factor[0] += 2 * objective.weight(row, own) / Math.exp(own.log());
        factor[1] += objective.phaseWeight(row, own) / Math.exp(own.log());
      }
    }
    double[] parts = run.ket().parts();
    double[] adjoint = new double[parts.length];
    IntToLongFunction keys = run.basis().keys(outcomes.modes());
    for (int x = 0, size = parts.length / 2; x < size; x++) {
      int place = Arrays.binarySearch(wanted, keys.applyAsLong(x));
      if (place >= 0) {
        adjoint[x] = factors[place][0] * parts[x] - factors[place][1] * parts[size + x];
        adjoint[size + x] = factors[place][0] * parts[size + x] + factors[place][1] * parts[x];
      }
    }
    return adjoint;
  }
}
