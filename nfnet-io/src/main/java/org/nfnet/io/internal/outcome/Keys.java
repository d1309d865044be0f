package org.nfnet.io.internal.outcome;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.measure.Outcome;

/**
 * What the bits of a count's key stand for. Hardware counts classical bits, so those come first.
 *
 * @param qubitOfBit the qubit that each classical bit is read from; empty if none is
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Keys(int qubits, int[] measured, int[] qubitOfBit, Order order) {
  /** Where qubit 0 stands, unless that is left to the file's form. */
  public enum Order {
    OF_FILE,
    LEFT,
    RIGHT
  }

  public static final int NO_QUBIT = -1;

  /** The keys of our own output, which lists its qubits. */
  Keys listed(int[] listed) {
    if (order == Order.RIGHT) {
      throw new IllegalArgumentException(
          "This is the output of sample, whose first qubit is on the left. Leave out the order.");
    }
    return new Keys(qubits, new int[0], Checks.qubitsOrAll(listed, qubits), Order.LEFT);
  }

  /** An outcome of all qubits, in the order asked for. */
  Outcome whole(String text) {
    Outcome outcome = Outcome.parse(inOrder(text));
    Checks.width("outcome", outcome, outcome.qubits(), qubits);
    return outcome;
  }

  /**
   * Whether a file's keys are hexadecimal. A key such as 0x4 is also four zeros, so it takes all of
   * them to tell.
   */
  boolean areHexadecimal(Collection<String> all) {
    if (!all.stream().allMatch(Keys::isHexadecimal)) {
      return false;
    }
    if (!fit(all, false)) {
      return true;
    }
    if (!all.isEmpty() && fit(all, true)) {
      throw new IllegalArgumentException(
          "The key "
              + Checks.quote(all.iterator().next())
              + " may be a hexadecimal number, or a 0 repeated. Write out its bits.");
    }
    return false;
  }

  private boolean fit(Collection<String> all, boolean isHexadecimal) {
    try {
      all.forEach(key -> outcome(key, isHexadecimal));
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  Outcome outcome(String key, boolean isHexadecimal) {
    String bits = isHexadecimal ? fromHexadecimal(key) : inOrder(key);
    int[] written = Arrays.stream(qubitOfBit).filter(qubit -> qubit != NO_QUBIT).toArray();
    int[] places =
        Stream.of(qubitOfBit, written, measured, IntStream.range(0, qubits).toArray())
            .filter(list -> list.length == bits.length())
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The key "
                            + Checks.quote(key)
                            + " has "
                            + bits.length()
                            + " bits. Give one for each of the "
                            + (measured.length > 0
                                ? measured.length + " qubits measured, or of all "
                                : "")
                            + qubits
                            + " qubits."));
    char[] symbols = ".".repeat(qubits).toCharArray();
    for (int i = 0; i < places.length; i++) {
      if (places[i] != NO_QUBIT) {
        symbols[places[i]] = bits.charAt(i);
      }
    }
    return Outcome.parse(new String(symbols));
  }

  static boolean isHexadecimal(String key) {
    return key.matches("0[xX]\\p{XDigit}+");
  }

  private String inOrder(String text) {
    String bits = Outcome.parse(text).toString();
    return order == Order.RIGHT ? new StringBuilder(bits).reverse().toString() : bits;
  }

  private String fromHexadecimal(String key) {
    int width =
        qubitOfBit.length > 0 ? qubitOfBit.length : measured.length > 0 ? measured.length : qubits;
    String bits = new BigInteger(key.substring(2), 16).toString(2);
    if (bits.length() > width) {
      throw new IllegalArgumentException(
          "The key "
              + Checks.quote(key)
              + " needs "
              + bits.length()
              + " bits, but the circuit measures "
              + width
              + ". Give the counts of this circuit.");
    }
    return new StringBuilder(bits).reverse() + "0".repeat(width - bits.length());
  }
}
