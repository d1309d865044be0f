package org.nfnet.compiler.internal.check;

import java.util.Optional;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.error.UnsupportedException;

/**
 * Adds up the differences that a check finds, and ends the check at the first that is too large.
 */
final class Verdict {
  /** A sound search stays well below both; more means that it has gone wrong. */
  private static final double LARGEST_STEP_ERROR = 5e-5;

  private static final double LARGEST_MODE_ERROR = 1e-3;

  private Origin place = new Origin("step", 0, "the start of the circuit");
  private double error;

  /** The step of the source that is being checked. */
  void at(Origin origin) {
    place = origin;
  }

  /** A bound on the distance between the two circuits so far. */
  double error() {
    return error;
  }

  /** Counts a difference in norm; the fault is what a large one would mean. */
  void add(double off, String fault) {
    error += off;
    require(off <= LARGEST_STEP_ERROR, fault);
  }

  /** The same, on a line. */
  void add(double off, Line line, String fault) {
    add(off, fault);
    line.error += off;
    require(line.error <= LARGEST_MODE_ERROR, "the small differences on one mode add up");
  }

  void require(boolean holds, String fault) {
    if (!holds) {
      throw failed(fault);
    }
  }

  <T> T present(Optional<T> found, String fault) {
    return found.orElseThrow(() -> failed(fault));
  }

  UnsupportedException failed(String fault) {
    return place.refusal(
        "is refused: the free-fermion circuit that was found failed its check against the source at"
            + " or after this step, since "
            + fault
            + ". If the angles are rounded, export them with more digits; otherwise please report"
            + " the circuit.");
  }
}
