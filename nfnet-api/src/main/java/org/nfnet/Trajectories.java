package org.nfnet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.question.Sampler;
import org.nfnet.internal.trajectory.Branch;
import org.nfnet.internal.trajectory.RecordProbabilities;
import org.nfnet.internal.trajectory.TrajectoryMeans;
import org.nfnet.internal.trajectory.TrajectoryShots;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;

/**
 * The runs of a {@link DynamicCircuit} from one input, as something to ask questions of. Like a
 * {@link State}, it is immutable and holds no memory. A circuit with no random step runs once,
 * however many shots are asked for.
 */
public final class Trajectories {
  private final Simulator simulator;
  private final DynamicCircuit circuit;
  private final Input input;

  Trajectories(Simulator simulator, DynamicCircuit circuit, Input input) {
    this.simulator = simulator;
    this.circuit = circuit;
    this.input = input;
  }

  /**
   * The one final state of a circuit with no measurement, reset or noise. It has gradients and
   * amplitudes only if the circuit is {@link DynamicCircuit#unitary}.
   */
  public State state() {
    State state = simulator.run(Branch.unitary(circuit), input);
    return circuit.unitary().isPresent() ? state : state.withoutGradients();
  }

  /** Shots of the final qubits listed, or of all, each with its record. */
  public Samples sample(Shots shots, int... qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    return simulator.call(
        circuit.isRandom() ? circuit.operationsAlone() : Branch.unitary(circuit),
        job ->
            new Samples(
                shots.count(),
                circuit.bits(),
                listed.length,
                circuit.isRandom()
                    ? TrajectoryShots.sample(
                        job, circuit, input, listed, shots.count(), shots.draws())
                    : Sampler.sample(job, circuit, input, listed, shots.count(), shots.draws())));
  }

  /**
   * ln of the joint probability of a record and each outcome, with an estimate of its error. The
   * record has to fix every random choice.
   *
   * @param record a 0 or 1 for each classical bit, bit 0 first
   */
  public List<LogProbability> logProbabilitiesWithErrors(String record, List<Outcome> outcomes) {
    outcomes.forEach(outcome -> Arguments.outcome(circuit.qubits(), outcome));
    return call(
        job ->
            Arrays.stream(RecordProbabilities.of(job, circuit, input, record, outcomes))
                .map(LogProbability::of)
                .toList());
  }

  /** The mean of each observable at the end. */
  public List<Estimate> expectations(List<Observable> observables, Shots shots) {
    return means(TrajectoryMeans.When.END, observables, shots).get(0);
  }

  /** The mean of each observable at the end of each trajectory, as {@code [shot][observable]}. */
  public double[][] expectationsByShot(List<Observable> observables, Shots shots) {
    observables.forEach(observable -> Arguments.observable(circuit.qubits(), observable));
    Memory.requireHeap(
        "The means of " + shots.count() + " shots",
        Double.BYTES * (observables.size() + 4.0) * shots.count());
    return call(
        job -> {
          List<double[]> rows = new ArrayList<>();
          new TrajectoryMeans(
                  job, circuit, input, TrajectoryMeans.When.END, shots.count(), shots.draws())
              .observables(observables, (moment, values) -> rows.add(values));
          return rows.toArray(double[][]::new);
        });
  }

  /** For each tick, the mean of each observable. */
  public List<List<Estimate>> expectationSeries(List<Observable> observables, Shots shots) {
    return means(TrajectoryMeans.When.TICKS, observables, shots);
  }

  /**
   * The mean over trajectories of {@link State#modeEntropy} of the qubits listed, at the end. It is
   * not the entropy of their mixture.
   */
  public Estimate entropy(double order, Shots shots, int... qubits) {
    return entropies(TrajectoryMeans.When.END, order, shots, qubits).get(0);
  }

  /** {@link #entropy} at each tick. */
  public List<Estimate> entropySeries(double order, Shots shots, int... qubits) {
    return entropies(TrajectoryMeans.When.TICKS, order, shots, qubits);
  }

  private List<List<Estimate>> means(
      TrajectoryMeans.When when, List<Observable> observables, Shots shots) {
    observables.forEach(observable -> Arguments.observable(circuit.qubits(), observable));
    return average(
        when, observables.size(), shots, (means, sink) -> means.observables(observables, sink));
  }

  private List<Estimate> entropies(
      TrajectoryMeans.When when, double order, Shots shots, int[] qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, circuit.qubits());
    return average(
            when, 1, shots, (means, sink) -> means.entropy(listed, Checks.order(order), sink))
        .stream()
        .map(moment -> moment.get(0))
        .toList();
  }

  private List<List<Estimate>> average(
      TrajectoryMeans.When when,
      int count,
      Shots shots,
      BiConsumer<TrajectoryMeans, TrajectoryMeans.Sink> question) {
    if (shots.count() == 0) {
      throw new IllegalArgumentException("A mean over trajectories needs shots. Give at least 1.");
    }
    // One run stands for all shots of a fixed circuit; as two at least, it has the error 0.
    int each = circuit.isRandom() ? 1 : Math.max(2, shots.count());
    return call(
        job -> {
          TrajectoryMeans means =
              new TrajectoryMeans(
                  job, circuit, input, when, circuit.isRandom() ? shots.count() : 1, shots.draws());
          Estimate[][] sums = new Estimate[means.moments()][count];
          Arrays.stream(sums).forEach(moment -> Arrays.fill(moment, Estimate.EMPTY));
          question.accept(
              means,
              (moment, values) ->
                  Arrays.setAll(
                      sums[moment], i -> sums[moment][i].plus(Estimate.of(values[i], each))));
          return Arrays.stream(sums).map(List::of).toList();
        });
  }

  private <T> T call(Function<Job, T> work) {
    return simulator.call(circuit.operationsAlone(), work);
  }
}
