package org.nfnet.compiler.internal.search;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.form.internal.FrameParts;

/**
 * What is less than ideal about a reading, the worst first.
 *
 * @param refusedSlopes how many variables have no derivative
 * @param qubitGates how many of its errors are no free-fermion gates
 * @param interactsOnRing it has interactions and a ring, so a wide one needs an input of one parity
 * @param interactions how many there are
 * @param isTilted some qubit is read along another axis than its mode's
 * @param isReordered it is not one open chain in the file's order
 */
record Drawbacks(
    int refusedSlopes,
    int qubitGates,
    boolean interactsOnRing,
    int interactions,
    boolean isTilted,
    boolean isReordered) {
  private static final Comparator<Drawbacks> BEST_FIRST =
      Comparator.comparingInt(Drawbacks::refusedSlopes)
          .thenComparingInt(Drawbacks::qubitGates)
          .thenComparing(Drawbacks::interactsOnRing)
          .thenComparingInt(Drawbacks::interactions)
          .thenComparing(Drawbacks::isTilted)
          .thenComparing(Drawbacks::isReordered);

  static Drawbacks of(Imported found) {
    StepList circuit = found.circuit();
    FrameParts frame = FrameParts.of(circuit.frame());
    int qubitGates = 0;
    for (Step step : circuit.has(Trait.QUBIT_GATES) ? circuit.steps() : List.<Step>of()) {
      qubitGates +=
          step instanceof Step.Mixture mixture
                  && mixture.steps().stream().anyMatch(Step.QubitGate.class::isInstance)
              ? 1
              : 0;
    }
    return new Drawbacks(
        found.slopes().refused().size(),
        qubitGates,
        !frame.rings().isEmpty() && !circuit.interactions().isEmpty(),
        circuit.interactions().size(),
        IntStream.range(0, circuit.qubits()).anyMatch(qubit -> frame.end(qubit)[8] != 1),
        !frame.rings().isEmpty()
            || IntStream.range(0, circuit.qubits())
                .anyMatch(qubit -> frame.inputMode(qubit) != qubit));
  }

  /** Whether the search may stop. */
  boolean isEnough() {
    return refusedSlopes == 0 && !isTilted;
  }

  boolean isBetterThan(Drawbacks other) {
    return BEST_FIRST.compare(this, other) < 0;
  }
}
