package org.nfnet.measure;

import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;

/** Expands strings with one character for each qubit, such as {@code 11100,.x995}. */
final class QubitStrings {
  private static final int MOST_DIGITS = 12;

  private QubitStrings() {}

  static String expand(String name, String text, String alphabet) {
    if (isPlain(text, alphabet)) {
      Checks.qubitCount(text.length());
      return text;
    }
    StringBuilder expanded = new StringBuilder();
    int start = 0;
    for (String part : text.split(",", -1)) {
      int cross = Math.max(part.indexOf('x'), part.indexOf('X'));
      int end = cross < 0 ? part.length() : cross;
      StringBuilder unit = new StringBuilder(end);
      for (int i = 0; i < end; i++) {
        char symbol = Character.toLowerCase(part.charAt(i));
        if (alphabet.indexOf(symbol) >= 0) {
          unit.append(symbol);
        } else if (!Character.isWhitespace(symbol)) {
          throw error(
              name,
              text,
              start + i,
              Checks.quote(part.charAt(i))
                  + " is not allowed. Use "
                  + String.join(" ", alphabet.split("")));
        }
      }
      if (unit.isEmpty()) {
        throw error(name, text, start, "no qubits stand here. Give one character for each qubit");
      }
      String count = cross < 0 ? "1" : part.substring(cross + 1).strip();
      if (count.isEmpty()
          || count.length() > MOST_DIGITS
          || !count.chars().allMatch(digit -> digit >= '0' && digit <= '9')) {
        throw error(
            name, text, start + cross, "x needs a number of repeats after it, as in 10x500");
      }
      int repeats = Limits.QUBITS.check(Long.parseLong(count));
      Limits.QUBITS.check(expanded.length() + (long) unit.length() * repeats);
      expanded.append(unit.toString().repeat(repeats));
      start += part.length() + 1;
    }
    Checks.qubitCount(expanded.length());
    return expanded.toString();
  }

  /**
   * Whether there is nothing to expand, as in the many rows of a batch. The test has no branch for
   * random bits to mislead.
   */
  private static boolean isPlain(String text, String alphabet) {
    long allowed = 0;
    for (int i = 0; i < alphabet.length(); i++) {
      allowed |= alphabet.charAt(i) < Long.SIZE ? 1L << alphabet.charAt(i) : 0;
    }
    long strange = 0;
    for (int i = 0; i < text.length(); i++) {
      strange |= (1L << text.charAt(i) & ~allowed) | text.charAt(i) / Long.SIZE;
    }
    return strange == 0 && !text.isEmpty();
  }

  private static IllegalArgumentException error(
      String name, String text, int position, String cause) {
    return new IllegalArgumentException(
        "In the "
            + name
            + " "
            + Checks.quote(text)
            + " at character "
            + (position + 1)
            + ": "
            + cause
            + ".");
  }
}
