package org.nfnet.io.internal.observable;

import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.nfnet.io.internal.text.Cells;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.NumberTable;
import org.nfnet.io.internal.text.Table;
import org.nfnet.measure.Observable;

/** Turns the lines of a file, which may be rows of a table, into the text of a sum. */
public final class ObservableReader {

  /** Anything like a term, however it is misspelt, keeps its line from passing as a heading. */
  private static final Pattern LIKE_A_TERM =
      Pattern.compile(
          String.join(
              "|",
              "(?i)(?<!\\p{L})(Pauli)?[XYZ][_(\\[]?(\\d|q\\(|wires)",
              "\\b(nan|inf|infinity|n/a)\\b",
              "^[-+\\s\"]*+(?:[IXYZ]++|identity)[\\s\",;]*+$",
              "^\\s*+\\S++\\s++[-+]?[\\d.]++\\s*+$",
              "'[IXYZ]++'",
              "\\d\\^[\\d^ ]*+]|[\\d)j]\\s*+\\[[\\d ]++]|(?<!\\w)a[⁺†]?\\(\\d|[-+]_\\d|^Fermionic"
                  + " Operator|^number spin orbitals=|Fermi(onicOp|Word|Sentence)\\(",
              "^\\s*+(?:\\w*+[(\\[]\\s*+)++$",
              "\\b(I|Identity)\\(",
              "(?<!\\p{L})I\\d|[*@]\\s*+I\\b|\\[\\s*+]|\\w\\([-+]?[\\d.]|\\d.*[-+]\\s*+$",
              "^\\s*+\\w++\\s*+[=:][-+\\s(]*+\\.?\\d[^\\p{L}&&[^ejI]]*+$",
              "(^|[,;\\x09])[ \"]*+(identity|const|constant|(?-i:I++))[ \"]*+([,;\\x09]|$)"));

  private static final Pattern IDENTITY = Pattern.compile("(?i)\\b(identity|const|constant)\\b");

  /** A comma is a decimal mark only between the digits of a number that has no other. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\w.])\\d++,\\d++(?!\\.)");

  private static final Pattern WEIGHT_AFTER_TAB =
      Pattern.compile("^\\s*+\"?\\p{L}[^-+]*\\t[-+]?[\\d.,][\\d.,eE+-]*+\\s*+$");

  private static final Pattern OPEN_SIGN = Pattern.compile(".*[-+]");

  private ObservableReader() {}

  public static Observable read(String text) {
    StringBuilder terms = new StringBuilder();
    int lineNumber = 1;
    List<Line> rows = Table.of(text, LIKE_A_TERM.asPredicate()).rows();
    boolean isPrinted = rows.stream().anyMatch(row -> PrintedObservable.recognizes(row.text()));
    boolean hasWeights =
        !isPrinted
            && rows.stream().anyMatch(row -> cells(row).stream().anyMatch(NumberTable::isNumber));
    for (Line line : rows) {
      terms
          .append("\n".repeat(line.number() - lineNumber))
          .append(
              isPrinted
                  ? line.text()
                  : IDENTITY
                      .matcher(
                          cells(line).isEmpty()
                              ? line.text().replace('"', ' ')
                              : term(line, hasWeights))
                      .replaceAll("I"));
      lineNumber = line.number();
    }
    return parse(terms.toString());
  }

  /** Reads our own form or a printed one, with no headings. */
  public static Observable parse(String text) {
    return PrintedObservable.recognizes(text)
        ? PrintedObservable.parse(text)
        : Observable.parse(text);
  }

  /** The cells of a line that is a row of a table; none for any other. */
  private static List<String> cells(Line line) {
    if (line.text().indexOf(';') >= 0) {
      return Cells.of(line, ';');
    }
    if (DECIMAL_COMMA.matcher(line.text()).replaceAll("").indexOf(',') >= 0) {
      return Cells.of(line, ',');
    }
    return WEIGHT_AFTER_TAB.matcher(line.text()).find() ? Cells.of(line, '\t') : List.of();
  }

  /** A row of a table is one term, with its weight in any column. */
  private static String term(Line line, boolean needsWeight) {
    List<String> cells = cells(line);
    long weights = cells.stream().filter(NumberTable::isNumber).count();
    if (weights > 1
        || (weights == 0 && (needsWeight || cells.indexOf("") == 0))
        || cells.stream().anyMatch(OPEN_SIGN.asMatchPredicate())) {
      throw line.error(
          "This row is not one term. Give it one weight, with its sign in front, and the factors,"
              + " as in -0.5,Z0 Z1.");
    }
    return cells.stream()
        .sorted(Comparator.comparing(cell -> !NumberTable.isNumber(cell)))
        .collect(Collectors.joining(" "));
  }
}
