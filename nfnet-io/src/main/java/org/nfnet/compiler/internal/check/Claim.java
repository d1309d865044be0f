package org.nfnet.compiler.internal.check;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * Which steps of an import stand for which steps of its source. Claims come in order of time. Each
 * owns the steps from the end of the one before to its own end.
 */
public sealed interface Claim {
  /** How many of the search's slots follow this claim's own. */
  int later();

  /**
   * The next so many two-qubit gates on a pair, with all that stands between them, are one
   * matchgate.
   *
   * @param firstToMode the gate from the first qubit to its mode, after these gates
   * @param swaps whether the two qubits exchange their modes
   * @param omitted what the import leaves out of them
   * @param noiseBases for each noise between them, the gate that turns its Paulis to those taken
   */
  record Pair(
      int first,
      int second,
      int gates,
      Unitary firstToMode,
      Unitary secondToMode,
      boolean swaps,
      @Nullable Phase omitted,
      List<Unitary> noiseBases,
      int later)
      implements Claim {}

  /**
   * The gate exp(-i angle A⊗B / 2), for an axis on each qubit. It has to be diagonal at the end.
   */
  record Phase(Unitary firstAxis, Unitary secondAxis, double angle) {}

  /** The next measurement, reset, noise or evolution on a qubit. */
  record Single(int qubit, int later) implements Claim {}

  /** The next block under a condition. Its own steps are one-qubit gates; the body's follow. */
  record Block(List<Claim> body, int later) implements Claim {}
}
