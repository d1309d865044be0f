package org.nfnet.internal.lower;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.error.UnsupportedException;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.Ring;
import org.nfnet.internal.readout.Readout;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/** What a frame does: it prepares the input, closes rings, and says how the modes are read. */
public final class Ends {
  private final Frame frame;
  private final int qubits;
  private final Readout readout;

  private Ends(Frame frame, int qubits) {
    this.frame = frame;
    this.qubits = qubits;
    readout = new Readout(FrameParts.of(frame), qubits);
  }

  static Ends of(Circuit circuit) {
    return new Ends(circuit.frame(), circuit.qubits());
  }

  /**
   * Those of a Hamiltonian's qubits: with or without a Hadamard on each at both ends, and as one
   * ring or not.
   */
  public static Ends of(int qubits, boolean hasHadamards, boolean isRing) {
    Frame open = hasHadamards ? Frame.hadamard(qubits) : Frame.PLAIN;
    return new Ends(
        isRing ? FrameParts.of(open).toBuilder(qubits).ring(0, qubits - 1).build(open) : open,
        qubits);
  }

  /** Qubit j is mode j, with a Hadamard at the end of so many of the first. */
  public static Ends byMode(int qubits, int hadamards) {
    return new Ends(
        hadamards == 0
            ? Frame.PLAIN
            : FrameParts.builder(qubits).hadamards(hadamards).build(Frame.PLAIN),
        qubits);
  }

  /** The circuit that has no operation between these ends. */
  public Circuit identity() {
    return Circuit.builder(qubits).build().withFrame(frame);
  }

  /** Starts a circuit of the dynamic kind that ends in the basis of a Gaussian state. */
  public static DynamicCircuit.Builder circuitFor(GaussianState state) {
    return DynamicCircuit.builder(state.qubits(), 0)
        .frame(byMode(state.qubits(), state.hasHadamards() ? state.qubits() : 0).frame);
  }

  public int qubits() {
    return qubits;
  }

  public Readout readout() {
    return readout;
  }

  public List<Ring> rings() {
    return FrameParts.of(frame).rings();
  }

  /** The state that the operations start from. */
  public Input prepare(Input input) {
    return frame.prepare(input);
  }

  /** Whether the frame's shortcuts allow an input. */
  public boolean takes(Input input) {
    try {
      Input unused = prepare(input);
      return true;
    } catch (UnsupportedException declined) {
      return false;
    }
  }

  /** These ends, with X and Z on some modes before the operations. */
  Ends afterPaulis(BitSet x, BitSet z) {
    FrameParts parts = FrameParts.of(frame);
    FrameParts.Builder changed = parts.toBuilder(qubits);
    for (int qubit = 0; qubit < qubits; qubit++) {
      int mode = parts.inputMode(qubit);
      boolean[] reversed = {z.get(mode), x.get(mode) != z.get(mode), x.get(mode)};
      double[] start = parts.start(qubit);
      Arrays.setAll(start, entry -> reversed[entry / 3] ? 0 - start[entry] : start[entry]);
      changed.start(qubit, start, mode);
    }
    return new Ends(changed.build(frame), qubits);
  }
}
