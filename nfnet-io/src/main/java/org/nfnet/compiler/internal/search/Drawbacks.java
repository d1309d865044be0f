package org.nfnet.compiler.internal.search;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.nfnet.form.internal.FrameParts;

/**
 * What is less than ideal about an import, the worst first.
 *
 * @param interactsOnRing it has interactions and a ring, so only an input of one parity runs
 * @param interactions how many there are
 * @param refusedSlopes how many variables have no derivative
 * @param isTilted some qubit is read along another axis than its mode's
 * @param isReordered it is not one open chain in the file's order
 */
record Drawbacks(
    boolean interactsOnRing,
    int interactions,
    int refusedSlopes,
    boolean isTilted,
    boolean isReordered) {
  private static final Comparator<Drawbacks> BEST_FIRST =
      Comparator.comparing(Drawbacks::interactsOnRing)
          .thenComparingInt(Drawbacks::interactions)
          .thenComparingInt(Drawbacks::refusedSlopes)
          .thenComparing(Drawbacks::isTilted)
          .thenComparing(Drawbacks::isReordered);

  static Drawbacks of(Imported found) {
    FrameParts frame = FrameParts.of(found.circuit().free().operationsAlone().frame());
    int qubits = found.circuit().qubits();
    return new Drawbacks(
        !frame.rings().isEmpty() && !found.circuit().interactions().isEmpty(),
        found.circuit().interactions().size(),
        found.slopes().refused().size(),
        IntStream.range(0, qubits).anyMatch(qubit -> frame.end(qubit)[8] != 1),
        !frame.rings().isEmpty()
            || IntStream.range(0, qubits).anyMatch(qubit -> frame.inputMode(qubit) != qubit));
  }

  /** Whether the search may stop. */
  boolean isEnough() {
    return refusedSlopes == 0 && !isTilted;
  }

  boolean isBetterThan(Drawbacks other) {
    return BEST_FIRST.compare(this, other) < 0;
  }
}
