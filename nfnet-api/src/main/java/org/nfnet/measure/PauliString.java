package org.nfnet.measure;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.form.internal.MajoranaProduct;

/** A product of X, Y and Z on different qubits, such as {@code X2 Z5}. */
public final class PauliString {
  private final int[] qubits;
  private final String letters;

  private PauliString(int[] qubits, String letters) {
    this.qubits = qubits;
    this.letters = letters;
  }

  /**
   * The product with one letter of {@code I X Y Z} for each qubit listed: {@code of("XZ", 2, 5)}.
   * With no letters it is the identity.
   */
  public static PauliString of(String letters, int... qubits) {
    if (letters.length() != qubits.length) {
      throw new IllegalArgumentException(
          "The Pauli string "
              + Checks.quote(letters)
              + " has "
              + letters.length()
              + " letters for "
              + qubits.length
              + " qubits. Give one for each.");
    }
    SortedMap<Integer, Character> factors = new TreeMap<>();
    for (int i = 0; i < qubits.length; i++) {
      char letter = Character.toUpperCase(letters.charAt(i));
      if ("IXYZ".indexOf(letter) < 0) {
        throw new IllegalArgumentException(
            Checks.quote(letter) + " is no Pauli matrix. Use I, X, Y or Z.");
      }
      Checks.qubit(qubits[i], (int) Limits.QUBITS.most());
      if (factors.put(qubits[i], letter) != null) {
        throw new IllegalArgumentException(
            "Qubit "
                + qubits[i]
                + " stands twice in one term. Give it one Pauli matrix, or put + between the"
                + " terms.");
      }
    }
    factors.values().removeIf(letter -> letter == 'I');
    return new PauliString(
        factors.keySet().stream().mapToInt(Integer::intValue).toArray(),
        factors.values().stream().map(String::valueOf).collect(Collectors.joining()));
  }

  static PauliString of(MajoranaProduct product) {
    IntStream.Builder falling = IntStream.builder();
    StringBuilder letters = new StringBuilder();
    product.forEachLetter(
        (qubit, letter) -> {
          falling.add(qubit);
          letters.append(letter);
        });
    return new PauliString(falling.build().sorted().toArray(), letters.reverse().toString());
  }

  /** The qubits that have X, Y or Z, in rising order. */
  public int[] qubits() {
    return qubits.clone();
  }

  /** The letters of {@link #qubits}. */
  public String letters() {
    return letters;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PauliString string
        && letters.equals(string.letters)
        && Arrays.equals(qubits, string.qubits);
  }

  @Override
  public int hashCode() {
    return 31 * letters.hashCode() + Arrays.hashCode(qubits);
  }

  /** The factors as {@code X2 Z5}; empty for the identity. */
  @Override
  public String toString() {
    return IntStream.range(0, qubits.length)
        .mapToObj(i -> letters.substring(i, i + 1) + qubits[i])
        .collect(Collectors.joining(" "));
  }
}
