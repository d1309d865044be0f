package org.nfnet.io.internal.matchgate;

import org.nfnet.check.internal.Checks;
import org.nfnet.io.internal.text.Places;

/**
 * A matrix on one qubit or two, and the statement that it came from.
 *
 * @param second the same as {@code first} for a one-qubit gate
 */
public record QubitGate(Unitary matrix, int first, int second, int line, String source) {
  boolean isOneQubit() {
    return first == second;
  }

  /** The matrix on a pair of qubits that includes this gate's, with the named one first. */
  Unitary on(int leading) {
    if (isOneQubit()) {
      return first == leading ? matrix.tensor(Unitary.I) : Unitary.I.tensor(matrix);
    }
    return first == leading ? matrix : Unitary.SWAP.times(matrix).times(Unitary.SWAP);
  }

  IllegalArgumentException refusal(String why) {
    return Places.atLine(line, Checks.quote(source) + " " + why);
  }
}
