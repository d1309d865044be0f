package org.nfnet.internal.trajectory;

import java.nio.DoubleBuffer;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.schedule.Border;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/**
 * How a prepared input gets onto a window. A product state enters as its nearest bits and is then
 * tilted; a Gaussian one enters empty and has its Γ⁺ written.
 */
record WindowStart(Input prepared, Border border) {
  static WindowStart of(Input prepared) {
    BitSet tilted = prepared.gaussian().isPresent() ? new BitSet() : Bits.tilted(prepared);
    return new WindowStart(prepared, new Border(prepared.qubits(), tilted, 0));
  }

  /** The bit that each mode enters with. */
  byte[] bits() {
    return prepared.gaussian().isPresent()
        ? new byte[prepared.qubits() + 1]
        : border.inputBits(prepared);
  }

  /** The constants that have to come first. */
  double[] constants() {
    return border.constants(prepared, 0);
  }

  /** Writes the first steps of a tape. */
  void write(Tape tape, Logic logic) {
    int modes = prepared.qubits();
    int[] tilted = border.tilted().stream().toArray();
    for (int i = 0; i < tilted.length; i++) {
      tape.gate(
          WindowProgram.GATE | WindowProgram.CONSTANT,
          modes + 1,
          tilted[i],
          Border.TILTS + Gates.GENERATOR_SIZE * i,
          Tape.ALWAYS);
    }
    prepared
        .gaussian()
        .ifPresent(
            state ->
                tape.onBlock(
                    WindowProgram.WRITE,
                    IntStream.range(0, 2 * modes + 2).toArray(),
                    logic.constants(onWindow(state)),
                    Tape.ALWAYS));
  }

  private static double[] onWindow(GaussianState state) {
    double[][] gamma = state.covariance();
    double[] means = state.means();
    DoubleBuffer entries =
        DoubleBuffer.allocate(Limits.ARRAY_ENTRIES.check((means.length + 2L) * (means.length + 2)));
    for (int k = 0; k < means.length; k++) {
      entries.put(gamma[k]).put(-means[k]).put(0);
    }
    return entries.put(means).array();
  }
}
