package org.nfnet.internal.vector;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.ModeTerm;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.Offers;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.route.Values;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.VectorKernel;
import org.nfnet.kernel.VectorKernel.Turn;

/** Means of Pauli strings: all from one vector, or each from the vector of its own light cone. */
record VectorMeans(List<Group> groups, int rows) implements Values.OneByOne {
  /** The strings that one kernel call reads. */
  private static final int TOGETHER = 256;

  /** Terms that are read from one run. */
  record Group(Itinerary itinerary, List<ModeTerm> terms) {}

  static Priced<VectorMeans> plan(
      Prepared state, Terms terms, Pass pass, LightCone.Purpose forward) {
    Start start = Start.of(state.input());
    LightCone cones = LightCone.onQubits(state, LightCone.Purpose.of(pass, forward));
    Offers<List<Group>> offers = new Offers<>();
    double[] toBeat = {Double.POSITIVE_INFINITY};
    offers.consider(
        () -> {
          Priced<Group> shared = group(state, start, cones, terms.terms(), pass);
          toBeat[0] = shared.nanoseconds();
          return shared.map(List::of);
        });
    // Finding a cone for each term has to cost less than it can save.
    if (terms.terms().size() > 1 && toBeat[0] > Prices.CONE_SEARCH * terms.terms().size()) {
      offers.consider(
          () -> {
            List<Priced<Group>> each = new ArrayList<>();
            for (ModeTerm term : terms.terms()) {
              Job.checkInterrupt();
              each.add(group(state, start, cones, List.of(term), pass));
              toBeat[0] -= each.get(each.size() - 1).nanoseconds();
              if (toBeat[0] < 0) {
                throw Declined.silently();
              }
            }
            return Priced.all(each);
          });
    }
    return offers.cheapest().map(groups -> new VectorMeans(groups, terms.rows()));
  }

  private static Priced<Group> group(
      Prepared state, Start start, LightCone cones, List<ModeTerm> terms, Pass pass) {
    Map<Integer, String> letters = LightCone.union(terms.stream().map(ModeTerm::letters).toList());
    List<Step> steps = cones.of(letters);
    Itinerary itinerary = Itinerary.inOrder(state, start, steps);
    Survey survey = new Survey(itinerary, pass, mode -> false);
    letters.keySet().forEach(survey::mode);
    survey.passes(
        (double) terms.size()
            * Math.max(1, steps.stream().filter(Step.Tick.class::isInstance).count()));
    return survey.offer(new Group(itinerary, terms));
  }

  /**
   * Each term as a turn, times its row's weight. A string that leads out of the basis is left out,
   * since its mean is 0.
   */
  private static void forEachBatch(
      Run run,
      List<ModeTerm> terms,
      IntToDoubleFunction weights,
      BiConsumer<List<ModeTerm>, List<Turn>> reader) {
    terms.forEach(term -> term.product().forEachLetter((mode, letter) -> run.prepare(mode)));
    for (int first = 0; first < terms.size(); first += TOGETHER) {
      Job.checkInterrupt();
      List<ModeTerm> inside = new ArrayList<>();
      List<Turn> turns = new ArrayList<>();
      for (ModeTerm term : terms.subList(first, Math.min(first + TOGETHER, terms.size()))) {
        Turn turn = asTurn(run.basis(), term, weights.applyAsDouble(term.row()));
        if (turn.flip() != Basis.OUTSIDE) {
          inside.add(term);
          turns.add(turn);
        }
      }
      reader.accept(inside, turns);
    }
  }

  /** Y = -iZX. */
  private static Turn asTurn(Basis basis, ModeTerm term, double factor) {
    IntStream.Builder flipped = IntStream.builder();
    int sign = 0;
    int quarters = 0;
    for (Map.Entry<Integer, Character> letter : term.product().letters().entrySet()) {
      if (letter.getValue() != 'Z') {
        flipped.add(letter.getKey());
      }
      sign ^= letter.getValue() == 'X' ? 0 : basis.mask(letter.getKey());
      quarters += letter.getValue() == 'Y' ? 3 : 0;
    }
    double[] entries = new double[VectorKernel.ENTRIES];
    entries[2 + quarters % 2] =
        (quarters % 4 < 2 ? factor : -factor) * term.weight() * term.product().pauliSign();
    return new Turn(basis.flipOf(flipped.build().toArray()), 0, 0, sign, entries);
  }

  private static void addMeans(Run run, List<ModeTerm> all, double[] means) {
    forEachBatch(
        run,
        all,
        row -> 1,
        (terms, turns) -> {
          double[] overlaps = run.ket().overlaps(turns, run.ket());
          for (int i = 0, at = 0; i < turns.size(); i++, at += VectorKernel.ENTRIES) {
            double[] entries = turns.get(i).entries();
            means[terms.get(i).row()] +=
                entries[2] * overlaps[at + 2] - entries[3] * overlaps[at + 3];
          }
        });
  }

  @Override
  public double[] evaluateOne(Job one) {
    double[] means = new double[rows];
    for (Group group : groups) {
      try (Run run = new Run(group.itinerary, one, Pass.FORWARD)) {
        run.runAll();
        addMeans(run, group.terms, means);
      }
    }
    return means;
  }

  /** λ = 2 Σ weight · P ψ. */
  @Override
  public double[] differentiateOne(Job one, double[] weights, double[] gradient) {
    double[] means = new double[rows];
    for (Group group : groups) {
      try (Run run = new Run(group.itinerary, one, Pass.BOTH_WAYS)) {
        run.runAll();
        addMeans(run, group.terms, means);
        try (Register adjoint = run.ket().turned(List.of())) {
          forEachBatch(
              run,
              group.terms,
              row -> 2 * weights[row],
              (terms, turns) -> adjoint.add(turns, run.ket()));
          run.walkBack(adjoint, gradient);
        }
      }
    }
    return means;
  }

  /** The means of each trajectory, at each tick or at the end. */
  void sample(Job job, Sampling sampling, int moments, Sampling.Sink sink) {
    int numbers = groups.stream().mapToInt(group -> group.itinerary.draws()).reduce(1, Math::max);
    Progress progress = new Progress(job, sampling.shots());
    for (int shot = 0; shot < sampling.shots(); shot++) {
      double[][] means = new double[moments][rows];
      Draws draws = sampling.random().next(shot, 1, numbers);
      for (Group group : groups) {
        Trajectory.follow(
            group.itinerary,
            job,
            draws,
            sampling.isSeries(),
            (run, moment) -> addMeans(run, group.terms, means[moment]));
      }
      for (int moment = 0; moment < moments; moment++) {
        sink.accept(moment, means[moment]);
      }
      progress.advance(1);
    }
  }
}
