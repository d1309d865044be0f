package org.nfnet.measure;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/** The result of measuring all or some qubits in the computational basis. */
public final class Outcome {
  private final String symbols;

  private Outcome(String symbols) {
    this.symbols = symbols;
  }

  /**
   * Reads one of {@code 0 1 .} for each qubit, qubit 0 first; a dot is a qubit that is not
   * measured. Repeats are joined by commas: {@code 11100,.x995}.
   */
  public static Outcome parse(String text) {
    return new Outcome(QubitStrings.expand("outcome", text, "01."));
  }

  /** The number of qubits, measured or not. */
  public int qubits() {
    return symbols.length();
  }

  /** The qubits that are measured, in rising order. */
  public int[] measuredQubits() {
    int[] measured = new int[qubits()];
    int count = 0;
    for (int qubit = 0; qubit < measured.length; qubit++) {
      measured[count] = qubit;
      count += symbols.charAt(qubit) == '.' ? 0 : 1;
    }
    return count == measured.length ? measured : Arrays.copyOf(measured, count);
  }

  /** Whether a qubit is measured and gives 1. */
  public boolean isOne(int qubit) {
    Checks.qubit(qubit, qubits());
    return symbols.charAt(qubit) == '1';
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Outcome outcome && symbols.equals(outcome.symbols);
  }

  @Override
  public int hashCode() {
    return symbols.hashCode();
  }

  /** One character for each qubit, with repeats written out. */
  @Override
  public String toString() {
    return symbols;
  }
}
