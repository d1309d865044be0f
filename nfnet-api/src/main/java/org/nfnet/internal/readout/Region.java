package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.job.Declined;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/**
 * The Majoranas whose covariance matrix gives an entropy. In a state of no definite parity, a block
 * at the start of the chain takes the border too, and one at its end has the entropy of the rest.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Region(int[] majoranas) {
  /** A tilt of ε, as a rounded angle leaves, moves the entropy by about ε². */
  private static final double LARGEST_TILT = 1e-6;

  public static Region of(Readout readout, Input prepared, int[] qubits) {
    readout.requirePhases("The entropy", qubits);
    int[] modes = Arrays.stream(readout.modes(qubits)).sorted().toArray();
    int count = modes.length;
    if (hasDefiniteParity(prepared)) {
      return new Region(Majoranas.ofModes(modes));
    }
    if (modes[count - 1] == count - 1) {
      return leading(count);
    }
    if (modes[0] == prepared.qubits() - count
        && prepared.gaussian().map(GaussianState::isPure).orElse(true)) {
      return leading(modes[0]);
    }
    throw new Declined(
        "The free-fermion gates start from "
            + Checks.quote(prepared)
            + ", which mixes even and odd parity, so entropy is exact only for a block at an end of"
            + " the chain. Take such a block, or "
            + (readout.hadamards() > 0
                ? "an input of + and -."
                : "an input that gives the gates only 0 and 1."));
  }

  private static Region leading(int modes) {
    return new Region(IntStream.range(Majoranas.BORDER, 2 * modes).toArray());
  }

  private static boolean hasDefiniteParity(Input input) {
    return input
        .gaussian()
        .map(state -> Arrays.stream(state.means()).allMatch(mean -> Math.abs(mean) <= LARGEST_TILT))
        .orElseGet(
            () ->
                IntStream.range(0, input.qubits())
                    .mapToObj(input::blochVector)
                    .allMatch(vector -> Math.hypot(vector[0], vector[1]) <= LARGEST_TILT));
  }
}
