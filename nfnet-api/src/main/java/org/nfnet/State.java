package org.nfnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.GateKind;
import org.nfnet.error.UnsupportedException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.question.Correlations;
import org.nfnet.internal.question.Entanglement;
import org.nfnet.internal.question.Fidelity;
import org.nfnet.internal.question.Means;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.question.Sampler;
import org.nfnet.internal.question.Tables;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.Sampling;
import org.nfnet.internal.route.ShotLayout;
import org.nfnet.measure.ComplexMatrix;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * The output of a circuit, as something to ask questions of.
 *
 * <p>With no shots, an answer is exact or else refused with an {@link UnsupportedException}, which
 * gives each route's reason. {@link #explain} shows the route beforehand.
 *
 * <p>A state is immutable and holds no memory of its own. Each call pushes just the modes that it
 * needs through the circuit, so ask for many outcomes in one call. It works for as long as its
 * simulator is open.
 *
 * <p>Where a method takes a list of qubits, an empty list means all of them, and results follow the
 * order of the list: the first qubit listed is the leftmost, most significant bit.
 */
public final class State {
  private final Simulator simulator;
  private final Lowered circuit;
  private final Input input;

  State(Simulator simulator, Lowered circuit, Input input) {
    this.simulator = simulator;
    this.circuit = circuit;
    this.input = input;
  }

  /** The same output, seen with its records and its ticks. */
  public Trajectories trajectories() {
    return new Trajectories(this);
  }

  /**
   * How the first question in some code would be answered, as in {@code explain(state ->
   * state.densities())}. Nothing is computed.
   */
  public Explanation explain(Consumer<State> question) {
    try {
      question.accept(new State(simulator.dryRun(), circuit, input));
    } catch (Explanation.Planned planned) {
      return planned.explanation();
    }
    throw new IllegalArgumentException(
        "Nothing was asked that needs a route. Ask the given state a question.");
  }

  /** The probability of an outcome. Below about 1e-308 it is 0: use {@link #logProbability}. */
  public double probability(Outcome outcome) {
    return Math.exp(logProbability(outcome));
  }

  /** ln p of an outcome: right where p underflows, and -∞ where p is 0; see docs/limits.md. */
  public double logProbability(Outcome outcome) {
    return logProbabilities(List.of(outcome))[0];
  }

  /** The probability of each outcome. Work that they share is done once. */
  public double[] probabilities(List<Outcome> outcomes) {
    return Arrays.stream(logProbabilities(outcomes)).map(Math::exp).toArray();
  }

  /** ln p of each outcome. Work that they share is done once. */
  public double[] logProbabilities(List<Outcome> outcomes) {
    return Probabilities.logarithms(
        simulator.probabilities(circuit, queries(outcomes), Detail.NONE));
  }

  /** ln p of an outcome, with an estimate of its error. */
  public LogProbability logProbabilityWithError(Outcome outcome) {
    return logProbabilitiesWithErrors(List.of(outcome)).get(0);
  }

  /** ln p of each outcome, with an estimate of its error. */
  public List<LogProbability> logProbabilitiesWithErrors(List<Outcome> outcomes) {
    return LogProbability.ofEach(simulator.probabilities(circuit, queries(outcomes), Detail.ERROR));
  }

  /** ⟨outcome|U|input⟩; see {@link #amplitudes}. */
  public Amplitude amplitude(Outcome outcome) {
    return amplitudes(List.of(outcome)).get(0);
  }

  /**
   * ⟨outcome|U|input⟩ for each outcome, where each gate is exp(-iH) for the H of {@link GateKind}.
   * It needs a basis input and every qubit measured, and an evolution only in a conserving circuit.
   */
  public List<Amplitude> amplitudes(List<Outcome> outcomes) {
    return batch().amplitudes(List.of(queries(outcomes))).get(0);
  }

  /** The probabilities of all 2^k outcomes of k qubits, in counting order, each to about 1e-15. */
  public double[] distribution(int... qubits) {
    return ask(state -> Tables.of(state, listed(qubits))[0]);
  }

  /** Exact samples. Generators in the same state give the same shots, on any number of threads. */
  public Samples sample(int shots, RandomGenerator random, int... qubits) {
    return sample(Shots.of(shots, 0).count(), DrawSource.of(random), qubits, false);
  }

  /**
   * Exact samples of a seeded run, which is the one that a {@link SplittableRandom} with that seed
   * gives.
   */
  public Samples sample(Shots shots, int... qubits) {
    return sample(shots.count(), shots.draws(), qubits, false);
  }

  /** A random circuit always keeps its record, since the qubits that it reads shape the shots. */
  Samples sample(int shots, DrawSource random, int[] qubits, boolean withRecord) {
    int[] listed = listed(qubits);
    ShotLayout layout =
        withRecord || circuit.steps().isRandom()
            ? ShotLayout.withRecord(circuit.steps(), listed)
            : ShotLayout.of(listed);
    return new Samples(
        shots,
        layout.bits(),
        listed.length,
        ask(state -> Sampler.sample(state, layout, shots, random)));
  }

  /** {@link #expectation} of each observable, from one pass. */
  public double[] expectations(List<Observable> observables) {
    return meansByShot(observables, Shots.NONE)[0];
  }

  /**
   * The mean of each observable over some trajectories. It is exact, with the error 0, if the
   * circuit has no random step.
   */
  public List<Estimate> expectations(List<Observable> observables, Shots shots) {
    return means(observables, shots.sampling(false)).get(0);
  }

  /**
   * An approximate mean of each observable, to second order in the interactions. It takes any
   * number of them, if they are weak.
   */
  public List<SecondOrder> perturb(List<Observable> observables) {
    Arguments.observables(input.qubits(), observables);
    return ask(state -> Means.perturb(state, observables)).stream()
        .map(
            orders ->
                new SecondOrder(orders.zeroth(), orders.first(), orders.second(), orders.error()))
        .toList();
  }

  /** ⟨ψ|observable|ψ⟩. */
  public double expectation(Observable observable) {
    return expectations(List.of(observable))[0];
  }

  double[][] meansByShot(List<Observable> observables, Shots shots) {
    Arguments.observables(input.qubits(), observables);
    Memory.requireHeap(
        "The means of " + shots.count() + " shots",
        Double.BYTES * (observables.size() + 4.0) * shots.count());
    return ask(
        state -> {
          List<double[]> rows = new ArrayList<>();
          Means.of(state, observables, shots.sampling(false), (moment, values) -> rows.add(values));
          return IntStream.range(0, Math.max(1, shots.count()))
              .mapToObj(shot -> rows.get(shot % rows.size()).clone())
              .toArray(double[][]::new);
        });
  }

  List<List<Estimate>> means(List<Observable> observables, Sampling sampling) {
    Arguments.observables(input.qubits(), observables);
    return average(
        observables.size(),
        sampling,
        (state, sink) -> Means.of(state, observables, sampling, sink));
  }

  List<Estimate> entropies(double order, Sampling sampling, int[] qubits) {
    return average(
            1,
            sampling,
            (state, sink) ->
                Entanglement.entropy(state, listed(qubits), Checks.order(order), sampling, sink))
        .stream()
        .map(moment -> moment.get(0))
        .toList();
  }

  /** The estimates of so many values at each moment. */
  private List<List<Estimate>> average(
      int count, Sampling sampling, BiConsumer<Subject, Sampling.Sink> question) {
    return ask(
        state -> {
          Estimate[][] sums = new Estimate[sampling.moments(circuit)][count];
          Arrays.stream(sums).forEach(moment -> Arrays.fill(moment, Estimate.EMPTY));
          question.accept(
              state,
              (moment, values) ->
                  Arrays.setAll(
                      sums[moment],
                      i -> sums[moment][i].plus(Estimate.of(values[i], sampling.weight(circuit)))));
          return Arrays.stream(sums).map(List::of).toList();
        });
  }

  /** Γ[k,l] = -i⟨cₖcₗ⟩ off the diagonal, with two rows for each mode listed. ⟨Zⱼ⟩ is Γ[2j,2j+1]. */
  public double[][] covariance(int... modes) {
    return ask(state -> Correlations.covariance(state, listed(modes)));
  }

  /** ⟨nⱼ⟩ = (1 - ⟨Zⱼ⟩) / 2 for each qubit listed. */
  public double[] densities(int... qubits) {
    return ask(state -> Correlations.densities(state, listed(qubits)));
  }

  /** ⟨aᵢ†aⱼ⟩ for the qubits listed, where aⱼ = Z₀ ⋯ Zⱼ₋₁ (Xⱼ + iYⱼ) / 2. */
  public ComplexMatrix correlations(int... qubits) {
    return ask(state -> Correlations.of(state, listed(qubits), true));
  }

  /** ⟨aᵢaⱼ⟩ for the qubits listed. */
  public ComplexMatrix pairings(int... qubits) {
    return ask(state -> Correlations.of(state, listed(qubits), false));
  }

  /**
   * The entropy -tr ρ ln ρ, in nats, of the qubits from first to last, both included. Unless the
   * gates start from a state of definite parity, the block has to lie at an end of the chain.
   */
  public double entropy(int first, int last) {
    Checks.qubit(first, input.qubits());
    Checks.qubit(last, input.qubits());
    if (first > last) {
      throw new IllegalArgumentException(
          "The block runs from qubit "
              + first
              + " down to "
              + last
              + ". Give the lower qubit first.");
    }
    int[] block = IntStream.rangeClosed(first, last).toArray();
    if (!isBlock(block)) {
      throw new IllegalArgumentException(
          "Entropy is exact only for neighbouring modes, but these qubits lie apart on the chain."
              + " Choose a block that stays together, or ask for the entropy of the modes.");
    }
    return modeEntropy(1, block);
  }

  /**
   * The Rényi entropy ln(tr ρ^order) / (1 - order), in nats, of the fermions in the modes that
   * these qubits read. The order 1 gives -tr ρ ln ρ. It is the qubits' own entropy where {@link
   * #isBlock} holds.
   */
  public double modeEntropy(double order, int... qubits) {
    return modeEntropy(order, Shots.NONE, qubits).value();
  }

  /** The mean of that over some trajectories, which is not the entropy of their mixture. */
  public Estimate modeEntropy(double order, Shots shots, int... qubits) {
    return entropies(order, shots.sampling(false), qubits).get(0);
  }

  /** Whether these qubits are one unbroken stretch of the chain. */
  public boolean isBlock(int... qubits) {
    return circuit.readout().isBlock(listed(qubits));
  }

  /**
   * |⟨other|this⟩|². The gates of at least one of the two must start from a basis state, or from a
   * pure Gaussian one of definite parity.
   */
  public double fidelity(State other) {
    return Math.exp(logFidelity(other));
  }

  /** The logarithm of {@link #fidelity}: right where that underflows. */
  public double logFidelity(State other) {
    return ask(state -> Fidelity.logarithm(state, other.subject(state.job())));
  }

  /** {@link #probability} and its gradient, which is 0 where p = 0. */
  public ValueAndGradient differentiateProbability(Outcome outcome) {
    return ValueAndGradient.of(
        batch()
            .weightedProbabilities(List.of(queries(List.of(outcome))), new double[][] {{1}})
            .get(0));
  }

  /**
   * {@link #logProbability} and its gradient.
   *
   * @throws ArithmeticException if p = 0
   */
  public ValueAndGradient differentiateLogProbability(Outcome outcome) {
    return ValueAndGradient.of(
        batch().weightedLogs(List.of(queries(List.of(outcome))), new double[][] {{1}}).get(0));
  }

  /** {@link #logProbabilityWithError} and its gradient, from one pass. */
  public LogGradient differentiateLogProbabilityWithError(Outcome outcome) {
    return batch().differentiateLogProbability(queries(List.of(outcome))).get(0);
  }

  /**
   * Σ weight · p over {@link #distribution}, and its gradient. With the derivatives of any loss as
   * the weights, this is the gradient of that loss.
   */
  public ValueAndGradient differentiateDistribution(double[] weights, int... qubits) {
    return ValueAndGradient.of(
        batch().weightedTables(List.of(input), new double[][] {weights}, qubits).get(0));
  }

  /** {@link #expectation} and its gradient. */
  public ValueAndGradient differentiateExpectation(Observable observable) {
    return batch().differentiateExpectation(List.of(input), observable).get(0);
  }

  private ParameterBatch batch() {
    return ParameterBatch.own(simulator, circuit);
  }

  <T> T ask(Function<Subject, T> question) {
    return simulator.call(circuit, job -> question.apply(new Subject(job, circuit, input)));
  }

  Lowered lowered() {
    return circuit;
  }

  /** This state, in the place of another job. */
  Subject subject(Job other) {
    return new Subject(circuit.job(other), circuit, input);
  }

  int[] listed(int[] qubits) {
    return Checks.qubitsOrAll(qubits, input.qubits());
  }

  int qubits() {
    return input.qubits();
  }

  private List<Query> queries(List<Outcome> outcomes) {
    return outcomes.stream().map(outcome -> new Query(input, outcome)).toList();
  }
}
