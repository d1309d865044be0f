package org.nfnet.compiler.internal.search;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * What the search leaves out of a circuit, in the order of trying. All but the first are shortcuts.
 */
enum Stage {
  NOTHING,
  LAST_PHASES,
  KNOWN_STATES,
  BOTH;

  /**
   * The runs that remain.
   *
   * @param zeros the input qubits that have to be 0
   * @param unknownPhases the output qubits whose last phases were left out
   */
  record Reduced(Stage stage, List<Run> runs, BitSet zeros, BitSet unknownPhases) {}

  /** Empty if it leaves out nothing new. */
  Optional<Reduced> of(int qubits, List<Run> runs) {
    Reduced start = new Reduced(this, runs, new BitSet(), new BitSet());
    if (this == KNOWN_STATES || this == BOTH) {
      KnownStates known = KnownStates.of(qubits, runs);
      start = new Reduced(this, known.runs(), known.zeros(), new BitSet());
    }
    if (this == NOTHING || this == KNOWN_STATES) {
      return Optional.of(start);
    }
    LastPhases without = LastPhases.of(qubits, start.runs);
    return Optional.of(new Reduced(this, without.runs(), start.zeros, without.dropped()))
        .filter(left -> !left.unknownPhases.isEmpty());
  }
}
