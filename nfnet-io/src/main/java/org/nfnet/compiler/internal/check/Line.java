package org.nfnet.compiler.internal.check;

import org.jspecify.annotations.Nullable;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * One mode as the checker follows it. Operators are held in the mode's basis, where one-qubit gates
 * leave them alone.
 */
final class Line {
  final int mode;

  /** The gate from the qubit that holds this mode to the mode. */
  Unitary toMode;

  /** While the mode is in a known state of its own, the projector on that state. */
  @Nullable Unitary known;

  /** The axis of the phases that the import has left out on this mode, if it has. */
  @Nullable Unitary omittedAxis;

  /** The sum of the errors of the steps on this mode. */
  double error;

  Line(int mode, Unitary toMode) {
    this.mode = mode;
    this.toMode = toMode;
  }
}
