package org.nfnet.bench.work;

import java.util.function.Supplier;
import org.nfnet.Simulator;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Layout;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;

/** Work that is timed at several sizes, for the plots. */
public enum Series {
  /** paper-1000's circuit, by qubits. */
  RING,
  /** dense-1000's circuit, by qubits. */
  DENSE,
  /** Three conserving rings on the engine, by qubits. */
  ENGINE,
  /** The same on a state vector. */
  STATE_VECTOR,
  /** Outcomes of the first 100 of 200 qubits, by their number. */
  BATCH;

  private static final int BATCH_QUBITS = 200;

  public int[] sizes() {
    return switch (this) {
      case RING -> new int[] {100, 1000, 10_000, 100_000, 1_000_000};
      case DENSE -> new int[] {100, 200, 500, 1000, 2000};
      case ENGINE, STATE_VECTOR -> new int[] {2, 4, 8, 12, 16, 20};
      case BATCH -> new int[] {1, 4, 16, 64, 256, 1024};
    };
  }

  public Task<?> task(Simulator simulator, int size) {
    return switch (this) {
      case RING -> Tasks.returnProbability(simulator, Circuits.paper(size));
      case DENSE -> Tasks.returnProbability(simulator, Circuits.dense(size));
      case ENGINE -> checked(engine(simulator, size), stateVector(size));
      case STATE_VECTOR -> checked(stateVector(size), engine(simulator, size));
      case BATCH -> Tasks.batch(simulator, Circuits.dense(BATCH_QUBITS), size);
    };
  }

  /** How far the engine's p is from the state vector's, as a share of p. */
  public static double difference(Simulator simulator, int qubits) {
    return Math.abs(engine(simulator, qubits).get() / stateVector(qubits).get() - 1);
  }

  private static Task<Double> checked(Supplier<Double> work, Supplier<Double> other) {
    return new Task<>(work, p -> Task.requireClose(p, other.get(), 1e-10 * p));
  }

  private static Supplier<Double> engine(Simulator simulator, int qubits) {
    Circuit circuit = threeRings(qubits);
    Input input = Circuits.alternating(circuit);
    Outcome outcome = Circuits.same(input);
    return () -> simulator.run(circuit, input).probability(outcome);
  }

  private static Supplier<Double> stateVector(int qubits) {
    Circuit circuit = threeRings(qubits);
    Outcome outcome = Circuits.same(Circuits.alternating(circuit));
    return () -> StateVectorRoute.probability(circuit, outcome);
  }

  private static Circuit threeRings(int qubits) {
    return Circuits.of(Layout.ring(qubits).repeat(3), GateKind.CONSERVING);
  }
}
