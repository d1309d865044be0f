package org.nfnet.circuit;

import java.util.List;
import java.util.Objects;
import org.nfnet.check.internal.Limits;

/**
 * The continuous evolution exp(-i · time · H): one exponential of the whole sum, not a product of
 * gates. The terms' numbers are parameters of the circuit; the time is fixed.
 *
 * @param hamiltonian the sum H
 * @param time how long H acts; it may be negative
 */
public record Evolution(Hamiltonian hamiltonian, double time) implements Operation {
  /** Checks that the time is finite. */
  public Evolution {
    Objects.requireNonNull(hamiltonian, "hamiltonian");
    if (!Limits.isAngle(time)) {
      throw Limits.notAnAngle("The time of an evolution", time);
    }
  }

  @Override
  public List<Gate> terms() {
    return hamiltonian.terms();
  }
}
