package org.nfnet;

import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.internal.question.CircuitMatrices;
import org.nfnet.internal.question.Entanglement;
import org.nfnet.internal.question.Fidelity;
import org.nfnet.internal.question.PauliMeans;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.question.Sampler;
import org.nfnet.internal.question.Tables;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.Objective;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * The output U|input⟩ of a circuit, as something to ask questions of.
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
  private final Circuit circuit;
  private final Input input;

  /**
   * False where Paulis or conditions were worked into the gates, which changes their parameters.
   */
  private final boolean hasGradients;

  State(Simulator simulator, Circuit circuit, Input input) {
    this(simulator, circuit, input, true);
  }

  private State(Simulator simulator, Circuit circuit, Input input, boolean hasGradients) {
    this.hasGradients = hasGradients;
    this.simulator = simulator;
    this.circuit = circuit;
    this.input = input;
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
    return simulator.probabilities(circuit, queries(outcomes));
  }

  /** ln p of each outcome. Work that they share is done once. */
  public double[] logProbabilities(List<Outcome> outcomes) {
    return simulator.logProbabilities(circuit, queries(outcomes));
  }

  /** ln p of an outcome, with an estimate of its error. */
  public LogProbability logProbabilityWithError(Outcome outcome) {
    return logProbabilitiesWithErrors(List.of(outcome)).get(0);
  }

  /** ln p of each outcome, with an estimate of its error. */
  public List<LogProbability> logProbabilitiesWithErrors(List<Outcome> outcomes) {
    return simulator.logProbabilitiesWithErrors(circuit, queries(outcomes));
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
    return simulator.amplitudes(circuit, queries(outcomes));
  }

  /** The probabilities of all 2^k outcomes of k qubits, in counting order, each to about 1e-15. */
  public double[] distribution(int... qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    return simulator.call(circuit, job -> Tables.of(job, input, listed));
  }

  /** Exact samples. Generators in the same state give the same shots, on any number of threads. */
  public Samples sample(int shots, RandomGenerator random, int... qubits) {
    return sample(Shots.of(shots, 0).count(), DrawSource.of(random), qubits);
  }

  /**
   * Exact samples of a seeded run, which is the one that a {@link SplittableRandom} with that seed
   * gives.
   */
  public Samples sample(Shots shots, int... qubits) {
    return sample(shots.count(), shots.draws(), qubits);
  }

  private Samples sample(int shots, DrawSource random, int[] qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    return simulator.call(
        circuit,
        job ->
            new Samples(
                shots, 0, listed.length, Sampler.sample(job, input, listed, shots, random)));
  }

  /** {@link #expectation} of each observable, from one pass. */
  public double[] expectations(List<Observable> observables) {
    observables.forEach(observable -> Arguments.observable(circuit.qubits(), observable));
    return simulator.call(circuit, job -> PauliMeans.of(job, input, observables));
  }

  /** ⟨ψ|observable|ψ⟩. */
  public double expectation(Observable observable) {
    Arguments.observable(circuit.qubits(), observable);
    return simulator.call(circuit, job -> PauliMeans.of(job, input, observable)[0]);
  }

  /** Γ[k,l] = -i⟨cₖcₗ⟩ off the diagonal, with two rows for each mode listed. ⟨Zⱼ⟩ is Γ[2j,2j+1]. */
  public double[][] covariance(int... modes) {
    int[] listed = Checks.qubitsOrAll(modes, circuit.qubits());
    return simulator.call(circuit, job -> CircuitMatrices.covariance(job, input, listed));
  }

  /**
   * The entropy -tr ρ ln ρ, in nats, of the qubits from first to last, both included. Unless the
   * gates start from a state of definite parity, the block has to lie at an end of the chain.
   */
  public double entropy(int first, int last) {
    Checks.qubit(first, circuit.qubits());
    Checks.qubit(last, circuit.qubits());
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
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    return simulator.call(
        circuit, job -> Entanglement.entropy(job, input, listed, Checks.order(order)));
  }

  /** Whether these qubits are one unbroken stretch of the chain. */
  public boolean isBlock(int... qubits) {
    return Region.isBlock(circuit, Checks.qubitsOrAll(qubits, circuit.qubits()));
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
    return simulator.call(
        circuit, job -> Fidelity.logarithm(job, input, other.circuit, other.input));
  }

  /** {@link #probability} and its gradient, which is 0 where p = 0. */
  public ValueAndGradient differentiateProbability(Outcome outcome) {
    return simulator.differentiateProbabilities(
        differentiable(), queries(List.of(outcome)), new double[] {1});
  }

  /**
   * {@link #logProbability} and its gradient.
   *
   * @throws ArithmeticException if p = 0
   */
  public ValueAndGradient differentiateLogProbability(Outcome outcome) {
    return simulator.differentiateLogProbabilities(
        differentiable(), queries(List.of(outcome)), new double[] {1});
  }

  /** {@link #logProbabilityWithError} and its gradient, from one pass. */
  public LogGradient differentiateLogProbabilityWithError(Outcome outcome) {
    List<Query> query = Arguments.queries(circuit, queries(List.of(outcome)));
    return simulator.differentiate(
        differentiable(),
        (job, gradient) ->
            LogProbability.of(
                Probabilities.differentiate(
                    job, query, Detail.ERROR, Objective.ofLogarithms(1), gradient)[0]),
        LogGradient::new);
  }

  /**
   * Σ weight · p over {@link #distribution}, and its gradient. With the derivatives of any loss as
   * the weights, this is the gradient of that loss.
   */
  public ValueAndGradient differentiateDistribution(double[] weights, int... qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    return simulator.differentiate(
        differentiable(),
        (job, gradient) -> {
          double[] table = Tables.differentiate(job, input, listed, weights, gradient);
          return IntStream.range(0, table.length).mapToDouble(i -> weights[i] * table[i]).sum();
        },
        ValueAndGradient::new);
  }

  /** {@link #expectation} and its gradient. */
  public ValueAndGradient differentiateExpectation(Observable observable) {
    Arguments.observable(circuit.qubits(), observable);
    return simulator.differentiate(
        differentiable(),
        (job, gradient) -> PauliMeans.differentiate(job, input, observable, gradient),
        ValueAndGradient::new);
  }

  State withoutGradients() {
    return new State(simulator, circuit, input, false);
  }

  private Circuit differentiable() {
    if (!hasGradients) {
      throw new IllegalArgumentException(
          "The circuit has Paulis or conditions, so it has no gradient. Leave out those steps.");
    }
    return circuit;
  }

  private List<Query> queries(List<Outcome> outcomes) {
    return outcomes.stream().map(outcome -> new Query(input, outcome)).toList();
  }
}
