package org.nfnet;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.backend.Backends;
import org.nfnet.internal.backend.OpenBackend;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Ends;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.question.Amplitudes;
import org.nfnet.internal.question.CircuitMatrices;
import org.nfnet.internal.question.Differentiation;
import org.nfnet.internal.question.Gram;
import org.nfnet.internal.question.PauliMeans;
import org.nfnet.internal.question.Pfaffians;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.spectral.Dynamics;
import org.nfnet.internal.spectral.Levels;
import org.nfnet.internal.spectral.Preparation;
import org.nfnet.internal.trajectory.LiveWindow;
import org.nfnet.kernel.Backend;
import org.nfnet.kernel.Kernels;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Query;

/**
 * Runs circuits on one back end. Threads may share it; closing it frees its threads and memory.
 *
 * <pre>{@code
 * try (Simulator simulator = Simulator.open()) {
 *   State state = simulator.run(circuit, Input.parse("10x500"));
 *   double lnP = state.logProbability(Outcome.parse("11100,.x995"));
 * }
 * }</pre>
 *
 * <p>Bad arguments give an {@link IllegalArgumentException}, work too large a {@link
 * LimitExceededException}, and an interrupt a {@link CancellationException}.
 */
public final class Simulator implements AutoCloseable {
  private final OpenBackend backend;

  private final DoubleConsumer progress;

  private Simulator(OpenBackend backend, DoubleConsumer progress) {
    this.progress = progress;
    this.backend = backend;
  }

  /** Opens {@code auto}: the CPU, and for large work a GPU if one works here. */
  public static Simulator open() {
    return builder().open();
  }

  /**
   * Opens the back end of that name: {@code cpu}, {@code cuda} or {@code auto}.
   *
   * @throws BackendUnavailableException if it cannot run here
   */
  public static Simulator open(String backend) {
    return builder().backend(backend).open();
  }

  /** Starts to choose the back end, its threads and its device. */
  public static Builder builder() {
    return new Builder();
  }

  /** Tries each installed back end, the most preferred first. */
  public static List<BackendStatus> backends() {
    List<BackendStatus> statuses = new ArrayList<>();
    for (Backend installed : Backends.installed()) {
      try (Kernels open = Backends.open(installed, builder().settings()).kernels()) {
        statuses.add(new BackendStatus(installed.name(), true, open.description()));
      } catch (BackendUnavailableException e) {
        statuses.add(new BackendStatus(installed.name(), false, String.valueOf(e.getMessage())));
      }
    }
    return List.copyOf(statuses);
  }

  /**
   * The back end in use; under {@code auto}, the one that large work may go to, which this opens.
   */
  public BackendStatus backend() {
    return status(backend.forLargeWork());
  }

  /** The back end that ran the latest calculation. */
  public BackendStatus lastBackend() {
    return status(backend.last());
  }

  private static BackendStatus status(OpenBackend.Named named) {
    return new BackendStatus(named.name(), true, named.kernels().description());
  }

  /** The state U|input⟩. Nothing is computed until the state is asked something. */
  public State run(Circuit circuit, Input input) {
    return state(Lowered.of(circuit), input);
  }

  /**
   * The output of any circuit. Where that has measurements or noise, means need shots; see {@link
   * State}.
   */
  public State run(DynamicCircuit circuit, Input input) {
    return state(Lowered.of(circuit), input);
  }

  /** The output of a circuit that may have interactions. */
  public State run(InteractingCircuit circuit, Input input) {
    return state(Lowered.of(circuit), input);
  }

  private State state(Lowered circuit, Input input) {
    Arguments.input(circuit.operations().qubits(), input);
    backend.requireUsable();
    return new State(this, circuit, input);
  }

  /** {@link #run(DynamicCircuit, Input)}, seen with its records and its ticks. */
  public Trajectories trajectories(DynamicCircuit circuit, Input input) {
    return run(circuit, input).trajectories();
  }

  /** An input as it is, such as a ground state, to ask questions of. */
  public State state(Input input) {
    return run(
        Ends.of(
                input.qubits(),
                input.gaussian().filter(GaussianState::hasHadamards).isPresent(),
                false)
            .identity(),
        input);
  }

  /** Starts a state that the program steers. Under {@code auto} it lives on the CPU. */
  public LiveState live(Input input) {
    Lowered identity = Lowered.of(Circuit.builder(input.qubits()).build());
    return new LiveState(
        this, call(identity, job -> LiveWindow.of(Prepared.of(job, identity, input))));
  }

  /** The modes of a Hamiltonian, for its ground state, its thermal states and quenches. */
  public Eigenmodes diagonalize(QuadraticHamiltonian hamiltonian) {
    return call(
        Lowered.of(hamiltonian.model().ends().identity()),
        job -> {
          job.place(Costs.spectrum(2 * hamiltonian.qubits()));
          return new Eigenmodes(this, Levels.of(job, hamiltonian.model()));
        });
  }

  /**
   * What becomes of an input under a Hamiltonian. Nothing is computed until it is asked something.
   */
  public Quench quench(QuadraticHamiltonian hamiltonian, Input input) {
    return quench(hamiltonian, input, Bath.NONE);
  }

  /** The same with loss, gain and dephasing. */
  public Quench quench(QuadraticHamiltonian hamiltonian, Input input, Bath bath) {
    Arguments.input(hamiltonian.qubits(), input);
    return new Quench(
        this, new Dynamics(hamiltonian.model(), bath.on(hamiltonian.qubits())), input);
  }

  /**
   * A circuit that makes a pure state of definite parity from all zeros: one X if the parity is
   * odd, and at most n(n-1)/2 gates on neighbours.
   */
  public DynamicCircuit preparation(GaussianState state) {
    if (!Preparation.isPossible(state)) {
      throw new IllegalArgumentException(
          "Free-fermion gates make only pure states of one parity from all zeros, and this one"
              + " is not. Give a ground state.");
    }
    Preparation preparation = backend.call(placement -> Preparation.of(state));
    DynamicCircuit.Builder circuit = Ends.circuitFor(state);
    if (preparation.isOdd()) {
      circuit.pauli('X', state.qubits() - 1);
    }
    preparation.gates().forEach(circuit::add);
    return circuit.build();
  }

  /** p(outcome | input) for each query. Work that queries share is done once. */
  public double[] probabilities(Circuit circuit, List<Query> queries) {
    return Arrays.stream(logProbabilities(circuit, queries)).map(Math::exp).toArray();
  }

  /** ln p(outcome | input) for each query: right where p underflows, and -∞ where p is 0. */
  public double[] logProbabilities(Circuit circuit, List<Query> queries) {
    return Probabilities.logarithms(probabilities(Lowered.of(circuit), queries, Detail.NONE));
  }

  /** ln p(outcome | input) for each query, with an estimate of its error. */
  public List<LogProbability> logProbabilitiesWithErrors(Circuit circuit, List<Query> queries) {
    return Arrays.stream(probabilities(Lowered.of(circuit), queries, Detail.ERROR))
        .map(LogProbability::of)
        .toList();
  }

  Probability[] probabilities(Lowered circuit, List<Query> queries, Detail detail) {
    List<Query> batch = Arguments.queries(circuit.operations(), queries);
    return call(circuit, job -> Probabilities.of(job, circuit, batch, detail)[0]);
  }

  /** ln p as {@code [vector][query]}, with each vector in place of the circuit's parameters. */
  public double[][] logProbabilities(Circuit circuit, double[][] parameters, List<Query> queries) {
    return probabilities(circuit, parameters, queries, Detail.NONE)
        .map(Probabilities::logarithms)
        .toArray(double[][]::new);
  }

  /** ln p for each vector and each query, with an estimate of its error. */
  public List<List<LogProbability>> logProbabilitiesWithErrors(
      Circuit circuit, double[][] parameters, List<Query> queries) {
    return probabilities(circuit, parameters, queries, Detail.ERROR)
        .map(row -> Arrays.stream(row).map(LogProbability::of).toList())
        .toList();
  }

  private Stream<Probability[]> probabilities(
      Circuit circuit, double[][] parameters, List<Query> queries, Detail detail) {
    List<Query> batch = Arguments.queries(circuit, queries);
    return call(
        circuit,
        parameters,
        (job, lowered) -> Arrays.stream(Probabilities.of(job, lowered, batch, detail)));
  }

  /** ⟨outcome|U|input⟩ for each query; see {@link State#amplitudes}. */
  public List<Amplitude> amplitudes(Circuit circuit, List<Query> queries) {
    return amplitudes(Lowered.of(circuit), queries);
  }

  List<Amplitude> amplitudes(Lowered circuit, List<Query> queries) {
    List<Query> batch = Arguments.queries(circuit.operations(), queries);
    return call(
        circuit,
        job -> Arrays.stream(Amplitudes.of(job, circuit, batch)).map(Amplitude::of).toList());
  }

  /**
   * Σ (real · Re a + imaginary · Im a) over the queries' amplitudes a, and its gradient. The
   * circuit has no evolution.
   */
  public ValueAndGradient differentiateAmplitudes(
      Circuit circuit, List<Query> queries, double[] real, double[] imaginary) {
    List<Query> batch = Arguments.queries(circuit, queries);
    Checks.weights(real, batch.size());
    Checks.weights(imaginary, batch.size());
    return differentiate(
        circuit,
        (job, lowered) -> Amplitudes.gradients(job, lowered, batch).apply(real, imaginary),
        ValueAndGradient::new);
  }

  /** The circuit with each row in place of its parameters. */
  public Batch batch(Circuit circuit, double[][] parameters) {
    return batch(DynamicCircuit.of(circuit), parameters);
  }

  /**
   * The same for a circuit that may have noise. It then gives only the exact means that a {@link
   * State} has with no shots.
   */
  public Batch batch(DynamicCircuit circuit, double[][] parameters) {
    return new ParameterBatch(this, circuit, parameters);
  }

  /**
   * |⟨a|b⟩|² for each two pure states, as {@code [a][b]}. Each state's Γ is found once, and an
   * entry is one Pfaffian. The circuits have to end alike, as the rows of a batch do.
   */
  public double[][] fidelities(List<State> a, List<State> b) {
    List<State> all = a.equals(b) ? a : Stream.concat(a.stream(), b.stream()).toList();
    return a.isEmpty() || b.isEmpty()
        ? new double[a.size()][b.size()]
        : call(
            all.get(0).lowered(),
            job ->
                Gram.of(
                    all.stream().map(state -> state.prepared(job)).toList(), a.size(), b.size()));
  }

  /** ⟨observable⟩ with each vector in place of the circuit's parameters. */
  public double[] expectations(
      Circuit circuit, double[][] parameters, Input input, Observable observable) {
    return Arrays.stream(
            batch(circuit, parameters).expectations(List.of(input), List.of(observable)))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  /** {@link #expectations}, each with its own gradient. One plan serves all the vectors. */
  public List<ValueAndGradient> differentiateExpectations(
      Circuit circuit, double[][] parameters, Input input, Observable observable) {
    Arguments.input(circuit.qubits(), input);
    Arguments.observable(circuit.qubits(), observable);
    return differentiateEach(
        circuit,
        parameters,
        (job, lowered) -> PauliMeans.differentiate(Prepared.of(job, lowered, input), observable),
        ValueAndGradient::new);
  }

  /**
   * {@link State#differentiateLogProbabilityWithError} with each vector in place of the circuit's
   * parameters. One plan serves them all.
   */
  public List<LogGradient> differentiateLogProbabilityWithError(
      Circuit circuit, double[][] parameters, Query query) {
    List<Query> batch = Arguments.queries(circuit, List.of(query));
    return differentiateEach(
        circuit,
        parameters,
        (job, lowered) ->
            Probabilities.differentiate(
                job, lowered, batch, Detail.ERROR, Objective.ofLogarithms(1)),
        (found, gradient) -> new LogGradient(LogProbability.of(found[0]), gradient));
  }

  /** Σ weight · p over the queries, and its gradient. Where p = 0, its gradient is 0. */
  public ValueAndGradient differentiateProbabilities(
      Circuit circuit, List<Query> queries, double[] weights) {
    List<Query> batch = Arguments.queries(circuit, queries);
    Checks.weights(weights, batch.size());
    Objective terms = (row, probability) -> weights[row] * Math.exp(probability.log());
    return differentiate(
        circuit,
        (job, lowered) ->
            Probabilities.differentiate(job, lowered, batch, Detail.NONE, terms)
                .map(
                    results ->
                        IntStream.range(0, results.length)
                            .mapToDouble(row -> terms.weight(row, results[row]))
                            .sum()),
        ValueAndGradient::new);
  }

  /**
   * Σ weight · ln p over the queries, and its gradient.
   *
   * @throws ArithmeticException if p = 0 for a query whose weight is not 0
   */
  public ValueAndGradient differentiateLogProbabilities(
      Circuit circuit, List<Query> queries, double[] weights) {
    List<Query> batch = Arguments.queries(circuit, queries);
    Checks.weights(weights, batch.size());
    return differentiate(
        circuit,
        (job, lowered) ->
            Probabilities.differentiate(
                    job, lowered, batch, Detail.NONE, Objective.ofLogarithms(weights))
                .map(results -> weightedLogs(batch, weights, results)),
        ValueAndGradient::new);
  }

  /** The real orthogonal 2n×2n matrix R with U c U† = R c. */
  public double[][] rMatrix(Circuit circuit) {
    return call(Lowered.of(circuit), CircuitMatrices::r);
  }

  /**
   * The k×2n complex matrix T with U† aⱼ U = Σ T[j,m] cₘ, for the modes listed, or for all if none
   * is. Row 2i of the result is the real part of row i of T, and row 2i+1 its imaginary part.
   */
  public double[][] tMatrix(Circuit circuit, int... modes) {
    int[] listed = Checks.qubitsOrAll(modes, circuit.qubits());
    return call(Lowered.of(circuit), job -> CircuitMatrices.t(job, listed));
  }

  /** The Pfaffian of each matrix. That of an empty matrix is 1, and that of an odd size 0. */
  public List<Pfaffian> pfaffians(SkewMatrices matrices) {
    return backend.call(matrices::pfaffians);
  }

  /**
   * The same for so many real skew matrices that lie in a buffer, each row by row. They are checked
   * and read piece by piece, with no copy of the whole.
   */
  public List<Pfaffian> pfaffians(DoubleBuffer entries, int count, int size) {
    double[] found = backend.call(placement -> Pfaffians.of(placement, entries, count, size, 1));
    return IntStream.range(0, count)
        .mapToObj(i -> new Pfaffian((int) found[2 * i], found[2 * i + 1]))
        .toList();
  }

  /**
   * The same for complex skew matrices, where each entry is its real part and then its imaginary
   * part.
   */
  public List<ComplexPfaffian> complexPfaffians(DoubleBuffer entries, int count, int size) {
    double[] found = backend.call(placement -> Pfaffians.of(placement, entries, count, size, 2));
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                new ComplexPfaffian(
                    Double.isFinite(found[2 * i + 1])
                        ? Math.IEEEremainder(found[2 * i], 2 * Math.PI)
                        : 0,
                    found[2 * i + 1]))
        .toList();
  }

  /** Waits for running calls, then frees the back end. Closing again does nothing. */
  @Override
  public void close() {
    backend.close();
  }

  <T> T call(Lowered circuit, Function<Job, T> work) {
    return backend.call(
        placement -> work.apply(new Job(placement.reportingTo(progress), circuit.operations())));
  }

  /** Does work with each vector in place of a circuit's parameters. */
  private <T> T call(
      Circuit circuit, double[][] parameters, BiFunction<Job, Lowered.Unitary, T> work) {
    List<double[]> vectors = Arguments.vectors(circuit, parameters);
    Lowered.Unitary lowered = Lowered.of(circuit);
    return backend.call(
        placement -> work.apply(new Job(placement, lowered.operations(), vectors), lowered));
  }

  /** Plans a gradient and takes it, and pairs it with its value. */
  <V, T> T differentiate(
      Circuit circuit,
      BiFunction<Job, Lowered.Unitary, Differentiation<V>> planner,
      BiFunction<V, double[], T> result) {
    Lowered.Unitary lowered = Lowered.of(circuit);
    return call(lowered, job -> differentiate(job, planner.apply(job, lowered), result));
  }

  /** The same for each vector, with one plan. */
  private <V, T> List<T> differentiateEach(
      Circuit circuit,
      double[][] parameters,
      BiFunction<Job, Lowered.Unitary, Differentiation<V>> planner,
      BiFunction<V, double[], T> result) {
    return parameters.length == 0
        ? List.of()
        : call(
            circuit,
            parameters,
            (job, lowered) -> {
              Differentiation<V> work = planner.apply(job, lowered);
              return job.parameters().stream()
                  .map(vector -> differentiate(job.with(List.of(vector)), work, result))
                  .toList();
            });
  }

  static <V, T> T differentiate(
      Job job, Differentiation<V> work, BiFunction<V, double[], T> result) {
    double[] gradient = new double[job.circuit().parameterCount()];
    V value = work.run(job, gradient);
    requireFinite(gradient);
    return result.apply(value, gradient);
  }

  static void requireFinite(double[] gradient) {
    for (double slope : gradient) {
      if (!Double.isFinite(slope)) {
        throw new ArithmeticException(
            "The gradient is beyond the range of a double. Use smaller weights, or outcomes that"
                + " are less unlikely.");
      }
    }
  }

  static double weightedLogs(List<Query> batch, double[] weights, Probability[] results) {
    double sum = 0;
    for (int row = 0; row < results.length; row++) {
      if (weights[row] != 0 && results[row].isZero()) {
        throw new ArithmeticException(
            "The outcome "
                + Checks.quote(batch.get(row).outcome())
                + " has probability 0, so ln p has no gradient. Differentiate p, or leave the"
                + " outcome out.");
      }
      sum += weights[row] == 0 ? 0 : weights[row] * results[row].log();
    }
    return sum;
  }

  /** The choices made before a simulator opens. It is not for sharing between threads. */
  public static final class Builder {
    private static final int MOST_THREADS = 4096;

    private String backend = Backends.AUTO;
    private int threads = Runtime.getRuntime().availableProcessors();
    private int device;
    private DoubleConsumer progress = share -> {};

    private Builder() {}

    /** The back end: {@code cpu}, {@code cuda}, or by default {@code auto}. */
    public Builder backend(String name) {
      backend = name.toLowerCase(Locale.ROOT);
      return this;
    }

    /** The most processor threads that one call uses; by default, one for each core. */
    public Builder threads(int threads) {
      if (threads < 1 || threads > MOST_THREADS) {
        throw new IllegalArgumentException(
            "The number of threads is " + threads + ". Use 1 to " + MOST_THREADS + ".");
      }
      this.threads = threads;
      return this;
    }

    /** The number of the GPU; by default 0. The CPU back end ignores it. */
    public Builder device(int device) {
      if (device < 0) {
        throw new IllegalArgumentException("The device number is " + device + ". Use 0 or more.");
      }
      this.device = device;
      return this;
    }

    /**
     * Opens the simulator.
     *
     * @throws BackendUnavailableException if the back end cannot run here
     */
    public Simulator open() {
      return new Simulator(Backends.open(backend, settings()), progress);
    }

    /**
     * A listener for long calls: shots, trajectories, quenches, fidelities and sums over
     * interactions. It gets the share of a call that is done, from 0 to 1, on the calling thread.
     */
    public Builder onProgress(DoubleConsumer listener) {
      progress = listener;
      return this;
    }

    private Backends.Settings settings() {
      return new Backends.Settings(threads, device);
    }
  }
}
