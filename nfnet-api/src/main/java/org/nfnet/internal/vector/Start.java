package org.nfnet.internal.vector;

import java.util.BitSet;
import java.util.List;
import org.nfnet.circuit.internal.Step;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.spectral.Preparation;
import org.nfnet.kernel.VectorKernel;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/**
 * An input as a bit string, and what turns that into the input.
 *
 * @param masks the string, as a {@link Basis} takes it
 * @param tilted the modes that begin as 0 and take a one-qubit gate when they are first needed
 * @param gates those that make a Gaussian state
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Start(Input input, int[] masks, BitSet tilted, List<Step> gates) {
  static Start of(Input input) {
    int[] masks = new int[input.qubits()];
    BitSet tilted = new BitSet();
    GaussianState gaussian = input.gaussian().orElse(null);
    if (gaussian == null) {
      String symbols = input.toString();
      for (int mode = 0; mode < masks.length; mode++) {
        masks[mode] = symbols.charAt(mode) == '1' ? VectorKernel.ONE : 0;
        tilted.set(mode, symbols.charAt(mode) != '0' && symbols.charAt(mode) != '1');
      }
      return new Start(input, masks, tilted, List.of());
    }
    if (masks.length > Basis.MOST_WIDTH + 1) {
      throw new LimitExceededException(
          "All " + masks.length + " modes of a Gaussian input are live at once.");
    } else if (!Preparation.isPossible(gaussian)) {
      throw new Declined("It takes a Gaussian input only if that is pure and has one parity.");
    }
    Preparation preparation = Preparation.of(gaussian);
    masks[masks.length - 1] = preparation.isOdd() ? VectorKernel.ONE : 0;
    return new Start(
        input, masks, tilted, preparation.gates().stream().<Step>map(Step.Free::new).toList());
  }
}
