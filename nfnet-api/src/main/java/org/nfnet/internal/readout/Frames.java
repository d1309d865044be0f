package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.BitSet;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.internal.FrameParts;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/** Frames that the engine puts around circuits of its own. */
public final class Frames {
  private Frames() {}

  public static Circuit hadamard(Circuit circuit) {
    return circuit.withFrame(Frame.hadamard(circuit.qubits()));
  }

  /** Operations in another circuit's frame. */
  public static Circuit like(Circuit model, Circuit operations) {
    return operations.withFrame(model.frame());
  }

  /** The circuit that leaves an input as it is. */
  public static Circuit identityFor(Input input) {
    Circuit empty = Circuit.builder(input.qubits()).build();
    return input.gaussian().filter(GaussianState::hasHadamards).isPresent()
        ? hadamard(empty)
        : empty;
  }

  /**
   * Operations from the modes' own basis to outcomes by mode, with a Hadamard after so many of the
   * first.
   */
  public static Circuit withHadamards(Circuit operations, int count) {
    return count == 0
        ? operations
        : operations.withFrame(FrameParts.builder(operations.qubits()).hadamards(count).build());
  }

  /** Starts such a circuit of the dynamic kind, with no classical bits. */
  public static DynamicCircuit.Builder dynamic(int qubits, int hadamards) {
    return DynamicCircuit.builder(qubits, 0)
        .frame(withHadamards(Circuit.builder(qubits).build(), hadamards).frame());
  }

  /** The circuit with all its modes as one ring. */
  public static Circuit closed(Circuit circuit) {
    return circuit.withFrame(
        FrameParts.of(circuit.frame()).toBuilder(circuit.qubits())
            .ring(0, circuit.qubits() - 1)
            .build());
  }

  /** The circuit with X and Z on some modes before its operations. */
  public static Circuit afterPaulis(Circuit circuit, BitSet x, BitSet z) {
    FrameParts frame = FrameParts.of(circuit.frame());
    FrameParts.Builder changed = frame.toBuilder(circuit.qubits());
    for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
      int mode = frame.inputMode(qubit);
      boolean[] reversed = {z.get(mode), x.get(mode) != z.get(mode), x.get(mode)};
      double[] start = frame.start(qubit);
      Arrays.setAll(start, entry -> reversed[entry / 3] ? 0 - start[entry] : start[entry]);
      changed.start(qubit, start, mode);
    }
    return circuit.withFrame(changed.build());
  }
}
