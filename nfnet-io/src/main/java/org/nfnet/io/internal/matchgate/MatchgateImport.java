package org.nfnet.io.internal.matchgate;

import java.util.List;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Circuit;

/** Finds the frame in which a qubit circuit is free-fermion: its own, or that of Hadamards. */
public final class MatchgateImport {
  private static final int BYTES_PER_QUBIT = 700;

  private MatchgateImport() {}

  /** The circuit; if there is none, the refusal comes from the frame that nearly fits. */
  public static Circuit convert(QubitCircuit circuit) {
    Memory.requireHeap(
        "Importing " + circuit.qubits() + " qubits", (double) BYTES_PER_QUBIT * circuit.qubits());
    List<Run> runs = Run.group(circuit);
    BackwardPass plain = new BackwardPass(circuit.qubits(), runs, false);
    if (plain.failures() == 0) {
      return plain.circuit();
    }
    BackwardPass hadamard = new BackwardPass(circuit.qubits(), runs, true);
    return (hadamard.failures() < plain.failures() ? hadamard : plain).circuit();
  }
}
