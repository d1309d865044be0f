package org.nfnet.io;

/** Where qubit 0 stands in the bit strings of a file. */
public enum BitOrder {
  /** As the file's form says. A bare JSON map of bit strings does not say, and is refused. */
  OF_FILE,
  LEFT,
  /** As in Qiskit. */
  RIGHT
}
