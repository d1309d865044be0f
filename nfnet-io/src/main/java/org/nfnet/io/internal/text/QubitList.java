package org.nfnet.io.internal.text;

import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;

/** Reads and writes lists such as {@code 0-4,7,9}. A range may run downwards. */
public final class QubitList {
  private static final Pattern RANGE =
      Pattern.compile("\\s*(\\d{1,9})\\s*(?:-\\s*(\\d{1,9})\\s*)?");

  private QubitList() {}

  /** The qubits in the order given, each once and within the circuit. */
  public static int[] parse(String text, int qubits) {
    return Places.within(
        "the qubits " + Checks.quote(text),
        () -> {
          IntStream.Builder listed = IntStream.builder();
          long count = 0;
          for (String part : text.split(",", -1)) {
            Matcher range = RANGE.matcher(part);
            if (!range.matches()) {
              throw new IllegalArgumentException(
                  Checks.quote(part) + " is no qubit or range. Write a list such as 0-4,7,9.");
            }
            int first = Integer.parseInt(range.group(1));
            int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
            Checks.qubit(Math.max(first, last), qubits);
            count = Limits.QUBITS.check(count + Math.abs(last - first) + 1);
            IntStream.rangeClosed(0, Math.abs(last - first))
                .forEach(i -> listed.add(first + i * Integer.signum(last - first)));
          }
          return Checks.qubitsOrAll(listed.build().toArray(), qubits);
        });
  }

  /** The list as {@link #parse} reads it. */
  public static String format(int[] qubits) {
    StringJoiner list = new StringJoiner(",");
    int first = 0;
    for (int last = 0; last < qubits.length; last++) {
      if (last + 1 == qubits.length || qubits[last + 1] != qubits[last] + 1) {
        list.add(qubits[first] + (first == last ? "" : "-" + qubits[last]));
        first = last + 1;
      }
    }
    return list.toString();
  }
}
