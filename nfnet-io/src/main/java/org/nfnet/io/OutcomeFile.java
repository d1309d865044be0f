package org.nfnet.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.Table;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.measure.Outcome;

/** Reads a list of outcomes. */
public final class OutcomeFile {
  private static final int BYTES_PER_OUTCOME = 80;

  /** A word, or a name at the start. A mistyped outcome has at most a stray letter. */
  private static final Pattern HEADING =
      Pattern.compile("[\\p{L}&&[^xXoOlI]]\\p{L}\\p{L}|^[\\s\",;]*+[oO]?[\\p{L}&&[^xXoOlI]]");

  private static final Pattern PADDING =
      Pattern.compile("^[\\s\"';]++|(?<![\\s\"',;])[\\s\"',;]++$|^[\\s\"',;]++$");

  private OutcomeFile() {}

  /**
   * Reads one outcome of so many qubits from each line, as {@link Outcome#parse} does. Blank lines,
   * comments after {@code #}, and headings above the first outcome are skipped.
   */
  public static List<Outcome> read(Path file, int qubits) throws IOException {
    return TextFile.parse(
        file,
        text -> {
          List<Outcome> outcomes = new ArrayList<>();
          for (Line line : Table.of(text, first -> isHeading(first, qubits)).rows()) {
            String cell = PADDING.matcher(line.text()).replaceAll("").replace(';', ',');
            if (!cell.isEmpty()) {
              Memory.requireHeap(
                  "The list of outcomes", (outcomes.size() + 1.0) * (qubits + BYTES_PER_OUTCOME));
              outcomes.add(line.locate(() -> parse(cell, qubits)));
            }
          }
          if (outcomes.isEmpty()) {
            throw new IllegalArgumentException(
                "The file has no outcome. Give one on each line, such as 0110.");
          }
          return List.copyOf(outcomes);
        });
  }

  /** A line that holds something like an outcome is never skipped. */
  private static boolean isHeading(Line line, int qubits) {
    return HEADING.matcher(line.text()).find()
        && Arrays.stream(line.words())
            .noneMatch(
                word ->
                    word.length() == qubits && 2 * word.replaceAll("[^01.]", "").length() > qubits);
  }

  private static Outcome parse(String cell, int qubits) {
    Outcome outcome = Outcome.parse(cell);
    Checks.width("outcome", outcome, outcome.qubits(), qubits);
    return outcome;
  }
}
