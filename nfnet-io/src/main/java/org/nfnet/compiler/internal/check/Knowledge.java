package org.nfnet.compiler.internal.check;

import java.util.Objects;
import java.util.function.UnaryOperator;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * What the check knows of single lines: states that shortcuts rely on, and axes of omitted phases.
 */
record Knowledge(ModeAction action, Verdict verdict) {
  /** A state that is this near to a known one counts as known; the gap counts as error. */
  private static final double KNOWN = 1e-9;

  static final Unitary ZERO = Unitary.I.plus(Unitary.Z).scaled(0.5, 0);

  /** The projector on the states that two lines can have. */
  static Unitary possible(Line first, Line second) {
    return first.known == null && second.known == null
        ? Unitary.IDENTITY
        : Objects.requireNonNullElse(first.known, Unitary.I)
            .tensor(Objects.requireNonNullElse(second.known, Unitary.I));
  }

  void know(Line line, Unitary state) {
    line.known = state;
    double gap = state.minus(ZERO).norm();
    action.setEmpty(line.mode, gap <= KNOWN);
    verdict.add(gap <= KNOWN ? 2 * gap : 0, line, "a mode is not empty");
  }

  void forget(Line line) {
    line.known = null;
    action.setEmpty(line.mode, false);
  }

  /** Takes what is known of a line through a matrix. An omitted phase has to stay on its line. */
  void follow(Unitary whole, Unitary possible, Line line, UnaryOperator<Unitary> placed) {
    if (line.omittedAxis != null) {
      Unitary moved = whole.times(placed.apply(line.omittedAxis)).times(possible);
      line.omittedAxis = axisOf(moved.times(whole.adjoint()), placed);
      verdict.add(
          moved.minus(placed.apply(line.omittedAxis).times(whole).times(possible)).norm(),
          line,
          "a gate spreads a phase that was left out");
    }
    if (line.known != null) {
      Unitary state = Unitary.I.plus(axisOf(whole.carry(possible), placed)).scaled(0.5, 0);
      double leak = placed.apply(Unitary.I.minus(state)).times(whole).times(possible).norm();
      if (leak <= KNOWN) {
        verdict.add(leak, line, "a known state has changed");
        know(line, state);
      } else {
        forget(line);
      }
    }
  }

  /** The unit combination of X, Y and Z that an operator has on one qubit. */
  private static Unitary axisOf(Unitary operator, UnaryOperator<Unitary> placed) {
    double[] v =
        Unitary.PAULIS.stream()
            .mapToDouble(pauli -> operator.component(placed.apply(pauli)))
            .toArray();
    return Rotations.turnToZ(v[0], v[1], v[2]).adjoint().carry(Unitary.Z);
  }

  /** Notes an omitted phase on a line, and returns its axis on the mode. */
  Unitary omit(Unitary axis, Line line) {
    Unitary onMode = line.toMode.carry(axis);
    if (line.omittedAxis != null) {
      verdict.add(
          onMode.distance(line.omittedAxis),
          line,
          "two phases that were left out have different axes");
    }
    line.omittedAxis = onMode;
    forget(line);
    return onMode;
  }

  /** Gets a line ready for a step that is no gate. */
  void release(Line line) {
    verdict.require(line.omittedAxis == null, "a step follows a phase that was left out");
    forget(line);
  }
}
