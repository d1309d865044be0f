package org.nfnet;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.error.LimitExceededException;
import org.nfnet.error.UnsupportedException;
import org.nfnet.internal.backend.Backends;
import org.nfnet.internal.backend.OpenBackend;
import org.nfnet.internal.gaussian.CircuitMatrices;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Ends;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.DryRun;
import org.nfnet.internal.question.Fidelity;
import org.nfnet.internal.question.Pfaffians;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Prices;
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
 * <p>Bad arguments give an {@link IllegalArgumentException}, a question that no route can answer an
 * {@link UnsupportedException}, and an interrupt a {@link CancellationException}. Work that is too
 * large gives a {@link LimitExceededException}, which is a kind of both of the first.
 */
public final class Simulator implements AutoCloseable {
  private final OpenBackend backend;

  private final DoubleConsumer progress;

  private final boolean isDryRun;

  private Simulator(OpenBackend backend, DoubleConsumer progress, boolean isDryRun) {
    this.isDryRun = isDryRun;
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

  /**
   * This simulator, where each question ends at its plan, in an {@link Explanation.Planned}. See
   * {@link State#explain}. It is closed with this one.
   */
  public Simulator dryRun() {
    return new Simulator(backend, progress, true);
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
    return state(Lowered.of(StepList.of(circuit)), input);
  }

  /** The output of a circuit that may have interactions. */
  public State run(InteractingCircuit circuit, Input input) {
    return state(Lowered.of(StepList.of(circuit)), input);
  }

  private State state(Lowered circuit, Input input) {
    Arguments.input(circuit.qubits(), input);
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
          job.place(Prices.spectrum(2 * hamiltonian.qubits()));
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
    return LogProbability.ofEach(probabilities(Lowered.of(circuit), queries, Detail.ERROR));
  }

  /** The same for any circuit. */
  public List<LogProbability> logProbabilitiesWithErrors(
      InteractingCircuit circuit, List<Query> queries) {
    return LogProbability.ofEach(
        probabilities(Lowered.of(StepList.of(circuit)), queries, Detail.ERROR));
  }

  Probability[] probabilities(Lowered circuit, List<Query> queries, Detail detail) {
    List<Query> own = Arguments.queries(circuit.qubits(), queries);
    return call(circuit, job -> Probabilities.of(Subject.of(job, circuit, own), own, detail)[0]);
  }

  /**
   * ln p as {@code [vector][query]}, with each vector in place of the circuit's parameters.
   *
   * @deprecated Use {@link Batch#logProbabilities}.
   */
  @Deprecated
  public double[][] logProbabilities(Circuit circuit, double[][] parameters, List<Query> queries) {
    return new ParameterBatch(this, Lowered.of(circuit), parameters)
        .probabilities(List.of(queries), Detail.NONE).stream()
            .map(Probabilities::logarithms)
            .toArray(double[][]::new);
  }

  /**
   * ln p for each vector and each query, with an estimate of its error.
   *
   * @deprecated Use {@link Batch#logProbabilities}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public List<List<LogProbability>> logProbabilitiesWithErrors(
      Circuit circuit, double[][] parameters, List<Query> queries) {
    return batch(circuit, parameters).logProbabilities(List.of(queries));
  }

  /** ⟨outcome|U|input⟩ for each query; see {@link State#amplitudes}. */
  public List<Amplitude> amplitudes(Circuit circuit, List<Query> queries) {
    return own(any(circuit)).amplitudes(List.of(queries)).get(0);
  }

  private ParameterBatch own(InteractingCircuit circuit) {
    return ParameterBatch.own(this, Lowered.of(StepList.of(circuit)));
  }

  private static InteractingCircuit any(Circuit circuit) {
    return StepList.of(circuit).asCircuit();
  }

  /**
   * Σ (real · Re a + imaginary · Im a) over the queries' amplitudes a, and its gradient. The
   * circuit has no evolution.
   */
  public ValueAndGradient differentiateAmplitudes(
      Circuit circuit, List<Query> queries, double[] real, double[] imaginary) {
    return differentiateAmplitudes(any(circuit), queries, real, imaginary);
  }

  /** The same for any circuit. */
  public ValueAndGradient differentiateAmplitudes(
      InteractingCircuit circuit, List<Query> queries, double[] real, double[] imaginary) {
    return ValueAndGradient.of(
        own(circuit)
            .weightedAmplitudes(List.of(queries), new double[][] {real}, new double[][] {imaginary})
            .get(0));
  }

  /** The circuit with each row in place of its parameters. */
  public Batch batch(Circuit circuit, double[][] parameters) {
    return new ParameterBatch(this, Lowered.of(circuit), parameters);
  }

  /**
   * The same for a circuit that may have noise. Its answers are the exact ones of a {@link State}.
   */
  public Batch batch(DynamicCircuit circuit, double[][] parameters) {
    return new ParameterBatch(this, Lowered.of(StepList.of(circuit)), parameters);
  }

  /** The same for any circuit; see {@link InteractingCircuit#parameters}. */
  public Batch batch(InteractingCircuit circuit, double[][] parameters) {
    return new ParameterBatch(this, Lowered.of(StepList.of(circuit)), parameters);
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
                Fidelity.matrix(
                    all.stream().map(state -> state.subject(job)).toList(), a.size(), b.size()));
  }

  /**
   * ⟨observable⟩ with each vector in place of the circuit's parameters.
   *
   * @deprecated Use {@link Batch#expectations}.
   */
  @Deprecated
  public double[] expectations(
      Circuit circuit, double[][] parameters, Input input, Observable observable) {
    Batch batch = batch(circuit, parameters);
    return Arrays.stream(batch.expectations(List.of(input), List.of(observable)))
        .mapToDouble(row -> row[0])
        .toArray();
  }

  /**
   * ⟨observable⟩ and its gradient, with each vector in place of the circuit's parameters.
   *
   * @deprecated Use {@link Batch#differentiateExpectation}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public List<ValueAndGradient> differentiateExpectations(
      Circuit circuit, double[][] parameters, Input input, Observable observable) {
    return batch(circuit, parameters).differentiateExpectation(List.of(input), observable);
  }

  /**
   * ln p, its error and its gradient, with each vector in place of the circuit's parameters.
   *
   * @deprecated Use {@link Batch#differentiateLogProbability}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public List<LogGradient> differentiateLogProbabilityWithError(
      Circuit circuit, double[][] parameters, Query query) {
    return batch(circuit, parameters).differentiateLogProbability(List.of(query));
  }

  /** Σ weight · p over the queries, and its gradient. Where p = 0, its gradient is 0. */
  public ValueAndGradient differentiateProbabilities(
      Circuit circuit, List<Query> queries, double[] weights) {
    return differentiateProbabilities(any(circuit), queries, weights);
  }

  /** The same for any circuit. */
  public ValueAndGradient differentiateProbabilities(
      InteractingCircuit circuit, List<Query> queries, double[] weights) {
    return ValueAndGradient.of(
        own(circuit).weightedProbabilities(List.of(queries), new double[][] {weights}).get(0));
  }

  /**
   * Σ weight · ln p over the queries, and its gradient.
   *
   * @throws ArithmeticException if p = 0 for a query whose weight is not 0
   */
  public ValueAndGradient differentiateLogProbabilities(
      Circuit circuit, List<Query> queries, double[] weights) {
    return differentiateLogProbabilities(any(circuit), queries, weights);
  }

  /** The same for any circuit. */
  public ValueAndGradient differentiateLogProbabilities(
      InteractingCircuit circuit, List<Query> queries, double[] weights) {
    return ValueAndGradient.of(
        own(circuit).weightedLogs(List.of(queries), new double[][] {weights}).get(0));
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

  /** Does work with the job of a circuit's own parameters. */
  <T> T call(Lowered circuit, Function<Job, T> work) {
    try {
      return backend.call(
          placement ->
              work.apply(
                  new Job(
                      placement.watchedBy(progress, isDryRun),
                      circuit.operations(),
                      List.of(circuit.steps().parameters()))));
    } catch (DryRun plan) {
      throw new Explanation.Planned(plan);
    }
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
      return new Simulator(Backends.open(backend, settings()), progress, false);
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
