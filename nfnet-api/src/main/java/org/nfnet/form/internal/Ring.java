package org.nfnet.form.internal;

/**
 * Modes whose gates on (first, last) act on just those two qubits, with no Z between them.
 *
 * @param first the lowest mode
 * @param last the highest
 */
public record Ring(int first, int last) {
  public boolean holds(int mode) {
    return mode >= first && mode <= last;
  }
}
