package org.nfnet.circuit.internal;

/**
 * Something that a circuit may hold besides free-fermion gates. Routes differ in which they take.
 */
public enum Trait {
  EVOLUTIONS("evolutions"),
  PAULIS("Pauli gates"),
  CONDITIONS("conditions"),
  INTERACTIONS("interactions"),
  /** Gates that may mix even and odd parity. */
  QUBIT_GATES("errors that are no free-fermion gates"),
  READOUT_ERROR("an error of reading"),
  /** Any step by which two runs may differ. */
  RANDOM("measurements or noise"),
  /** An X or a Y that may act, as a gate or as an error. */
  FLIPS("flips");

  private final String words;

  Trait(String words) {
    this.words = words;
  }

  /** What follows "The circuit has". */
  @Override
  public String toString() {
    return words;
  }
}
