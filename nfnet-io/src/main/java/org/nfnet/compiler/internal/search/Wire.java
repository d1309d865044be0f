package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;

/** A line through the circuit that follows its swaps; it becomes one mode. */
final class Wire {
  final int output;

  /** The gate that turns the output qubit's field axis to Z. */
  final Unitary axis;

  /** The one-qubit gates since the pass last met a coupling, the latest first. */
  final List<QubitStep.Matrix> stretch = new ArrayList<>();

  /** The gate from the qubit, where the pass stands, to the mode. */
  Unitary unexplained;

  /** What that was before the stretch. */
  Unitary beforeStretch;

  /** The gate that turned this wire off the basis of its axis, if one has. */
  @Nullable Origin stray;

  /** Whether the pass has met nothing but one-qubit gates. */
  boolean isAtEnd = true;

  /** Whether a refused gate has left its axis unknown. */
  boolean isLost;

  double deviation;
  int input;
  int mode;

  Wire(int output, Unitary axis) {
    this.output = output;
    this.axis = axis;
    unexplained = axis;
    beforeStretch = axis;
  }

  /** Whether the readout is at right angles to the field, as in an Ising chain. */
  boolean readsX() {
    return Math.abs(axis.abs(0, 0) - axis.abs(0, 1)) < Rotations.ROUNDING;
  }

  void absorb(QubitStep.Matrix gate) {
    stretch.add(gate);
    unexplained = unexplained.times(gate.matrix());
    stray = isOnAxis() ? null : stray == null ? gate.origin() : stray;
  }

  /** Goes on from before a step that is no one-qubit gate. */
  void restart(Unitary gate) {
    stretch.clear();
    unexplained = gate;
    beforeStretch = gate;
    isAtEnd = false;
    stray = isOnAxis() ? null : stray;
  }

  private boolean isOnAxis() {
    return unexplained.times(axis.adjoint()).tilt() < 1e-6;
  }
}
