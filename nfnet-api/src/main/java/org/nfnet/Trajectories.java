package org.nfnet;

import java.util.List;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.question.Records;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;

/**
 * A view of a {@link State} with what only its runs have: the record of each shot, and the ticks.
 */
public final class Trajectories {
  private final State state;

  Trajectories(State state) {
    this.state = state;
  }

  /**
   * The one final state of a circuit with no measurement, reset or noise.
   *
   * @deprecated {@link Simulator#run} gives the state of any circuit.
   */
  @Deprecated
  public State state() {
    state.lowered().requireNo(Trait.RANDOM, Trait.READOUT_ERROR);
    return state;
  }

  /** Shots of the final qubits listed, or of all, each with its record. */
  public Samples sample(Shots shots, int... qubits) {
    return state.sample(shots.count(), shots.draws(), qubits, true);
  }

  /**
   * ln of the joint probability of a record and each outcome, with an estimate of its error. The
   * record has to fix every random choice.
   *
   * @param record a 0 or 1 for each classical bit, bit 0 first
   */
  public List<LogProbability> logProbabilitiesWithErrors(String record, List<Outcome> outcomes) {
    outcomes.forEach(outcome -> Arguments.outcome(state.qubits(), outcome));
    return LogProbability.ofEach(state.ask(subject -> Records.joint(subject, record, outcomes)));
  }

  /**
   * Those probabilities for all records and all outcomes of the qubits listed, which may be none,
   * as {@code [record][outcome]} in counting order. Together they may have 16 bits.
   */
  public double[][] jointDistribution(int... qubits) {
    return state.ask(subject -> Records.table(subject, listedOrNone(qubits)));
  }

  /** Σ weight · p over {@link #jointDistribution}, and its gradient. */
  public ValueAndGradient differentiateJointDistribution(double[][] weights, int... qubits) {
    return ValueAndGradient.of(
        state.ask(
            subject -> Records.differentiate(subject.alone(), listedOrNone(qubits), weights)));
  }

  private int[] listedOrNone(int[] qubits) {
    return qubits.length == 0 ? qubits : state.listed(qubits);
  }

  /** The mean of each observable at the end. */
  public List<Estimate> expectations(List<Observable> observables, Shots shots) {
    return state.expectations(observables, shots);
  }

  /** The mean of each observable at the end of each trajectory, as {@code [shot][observable]}. */
  public double[][] expectationsByShot(List<Observable> observables, Shots shots) {
    return state.meansByShot(observables, shots);
  }

  /** For each tick, the mean of each observable. */
  public List<List<Estimate>> expectationSeries(List<Observable> observables, Shots shots) {
    return state.means(observables, shots.sampling(true));
  }

  /**
   * The mean over trajectories of {@link State#modeEntropy} of the qubits listed, at the end. It is
   * not the entropy of their mixture.
   */
  public Estimate entropy(double order, Shots shots, int... qubits) {
    return state.modeEntropy(order, shots, qubits);
  }

  /** {@link #entropy} at each tick. */
  public List<Estimate> entropySeries(double order, Shots shots, int... qubits) {
    return state.entropies(order, shots.sampling(true), qubits);
  }
}
