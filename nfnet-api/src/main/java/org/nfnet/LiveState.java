package org.nfnet;

import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.error.BackendException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.trajectory.LiveWindow;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/**
 * One trajectory that a program steers as it goes. It keeps its covariance matrix on the back end,
 * so a step costs the same however long the past is. It belongs to one thread at a time, and its
 * owner closes it. A step that is interrupted leaves it closed.
 */
public final class LiveState implements AutoCloseable {
  private final Simulator simulator;
  private final Lowered identity;
  private final LiveWindow window;
  private boolean closed;

  LiveState(Simulator simulator, LiveWindow window) {
    this.simulator = simulator;
    this.window = window;
    identity = Lowered.of(Circuit.builder(window.start().qubits()).build());
  }

  /** The number of qubits. */
  public int qubits() {
    return window.start().qubits();
  }

  /** Applies a unitary circuit that has no frame. */
  public void apply(Circuit circuit) {
    apply(DynamicCircuit.of(circuit), new SplittableRandom(0));
  }

  /** Runs one trajectory of a circuit with no frame from this state, and returns its record. */
  public String apply(DynamicCircuit circuit, RandomGenerator random) {
    if (circuit.qubits() != qubits()) {
      throw new IllegalArgumentException(
          "The circuit has "
              + circuit.qubits()
              + " qubits. Give one of "
              + qubits()
              + ", as the state has.");
    }
    StringBuilder record = new StringBuilder();
    Lowered steps = Lowered.of(StepList.of(circuit));
    for (byte bit : call(steps, job -> window.apply(job, steps, random.nextLong()))) {
      record.append(bit);
    }
    return record.toString();
  }

  /** Measures Z of a qubit, and returns 0 or 1. */
  public int measure(int qubit, RandomGenerator random) {
    return Integer.parseInt(
        apply(DynamicCircuit.builder(qubits(), 1).measure(qubit, 0).build(), random));
  }

  /**
   * Keeps the part in which a qubit has this bit, and returns ln of its probability. A bit with a
   * probability below 1e-12 is refused, and changes nothing.
   */
  public double postSelect(int qubit, int bit) {
    Checks.qubit(qubit, qubits());
    if (bit != 0 && bit != 1) {
      throw new IllegalArgumentException("The bit is " + bit + ". Use 0 or 1.");
    }
    return call(identity, job -> window.select(job, qubit, bit));
  }

  /** Draws one branch of a channel, and applies it. */
  public void addNoise(Channel channel, int qubit, double probability, RandomGenerator random) {
    apply(DynamicCircuit.builder(qubits(), 0).noise(channel, qubit, probability).build(), random);
  }

  /** A copy of the present state on the heap, which can start a circuit. */
  public GaussianState snapshot() {
    return call(identity, window::snapshot);
  }

  /** The present state, to ask questions of. Later steps do not change it. */
  public State state() {
    return simulator.state(Input.of(snapshot()));
  }

  /** A state that goes on from here by itself. */
  public LiveState copy() {
    return new LiveState(simulator, call(identity, window::copy));
  }

  /** Frees the matrix. Closing again does nothing. */
  @Override
  public void close() {
    closed = true;
    window.gamma().close();
  }

  private <T> T call(Lowered circuit, Function<Job, T> work) {
    if (closed) {
      throw new IllegalStateException("The live state is closed. Start a new one.");
    }
    try {
      return simulator.call(circuit, work);
    } catch (CancellationException | BackendException e) {
      close();
      throw e;
    }
  }
}
