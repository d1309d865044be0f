package org.nfnet.io.internal.observable;

import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.nfnet.io.internal.text.Cells;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.NumberTable;
import org.nfnet.io.internal.text.Table;
import org.nfnet.measure.Observable;

/** Turns what a file or another library holds into the text of a sum, line for line. */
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
              "\\d\\^[\\d^ ]*+]|[\\d)j]\\s*+\\[[\\d ]++]|(?<!\\w)a[⁺†]?\\(\\d|[-+ ]_\\d|γ'?\\d"
                  + "|^number (spin orbitals|modes)=|Fermi(onicOp|onOperator|Word|Sentence)[(.]",
              "^\\s*+(?:\\w*+[(\\[]\\s*+)++$",
              "\\b(I|Identity)\\(",
              "(?<!\\p{L})I\\d|[*@]\\s*+I\\b|\\[\\s*+]|\\w\\([-+]?[\\d.]|\\d.*[-+]\\s*+$",
              "^\\s*+\\w++\\s*+[=:][-+\\s(]*+\\.?\\d[^\\p{L}&&[^ejI]]*+$",
              "(^|[,;\\x09])[ \"]*+(identity|const|constant|(?-i:I++))[ \"]*+([,;\\x09]|$)"));

  private static final Pattern IDENTITY =
      Pattern.compile("(?i)\\b(identity|const|constant)\\b(?!\\()");

  /** A comma is a decimal mark only between the digits of a number that has no other. */
  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<![\\w.])\\d++,\\d++(?![.^])");

  private static final Pattern WEIGHT_AFTER_TAB =
      Pattern.compile("^\\s*+\"?[\\p{L}\\[][^-+]*\\t[-+]?[\\d.,(][\\d.,eEj/()+-]*+\\s*+$");
  private static final Pattern OPEN_SIGN = Pattern.compile(".*[-+]");

  /** A cell that is a fraction or a complex number. */
  private static final Pattern OTHER_WEIGHT =
      Pattern.compile("[-+]?[\\d.]++j?\\h*+/\\h*+[\\d.]++|\\(?[-+]?[\\d.][\\d.eE+-]*+j\\)?");

  /** The modes of a fermion term, in a cell of their own with no brackets. */
  private static final Pattern BARE_LADDERS = Pattern.compile("(?=.*\\^)[\\d^ ]++");

  /** Only another library's print has these; a table has at most brackets around one cell. */
  private static final Pattern PRINTED = Pattern.compile("['{]|[(\\[][^)\\]]*,|\\w[(\\[]\\h*+$");

  private ObservableReader() {}

  public static Observable read(String text) {
    FermionLabels.checkHeading(text);
    List<Line> rows = Table.of(text, LIKE_A_TERM.asPredicate()).rows();
    boolean isPrinted = rows.stream().anyMatch(row -> PRINTED.matcher(row.text()).find());
    boolean hasWeights =
        !isPrinted
            && rows.stream()
                .anyMatch(row -> cells(row).stream().anyMatch(ObservableReader::isWeight));
    StringBuilder terms = new StringBuilder();
    int lineNumber = 1;
    for (Line line : rows) {
      terms.append("\n".repeat(line.number() - lineNumber));
      terms.append(
          isPrinted ? line.text() : IDENTITY.matcher(term(line, hasWeights)).replaceAll("I"));
      lineNumber = line.number();
    }
    return parse(terms.toString());
  }

  /**
   * Reads our own form or a printed one, with no table. It keeps the width that the text states.
   */
  public static Observable parse(String text) {
    FermionLabels.checkHeading(text);
    Observable sum = Observable.parse(QiskitLabels.rewrite(FermionLabels.rewrite(text)));
    int width = Math.max(FermionLabels.width(text), QiskitLabels.width(text));
    return width <= sum.qubits()
        ? sum
        : Observable.sum(
            List.of(sum, Observable.builder().widen(width).build()), new double[] {1, 0});
  }

  /** The cells of a line that is a row of a table; none for any other. */
  private static List<String> cells(Line line) {
    if (line.text().indexOf(';') >= 0) {
      return Cells.of(line, ';');
    }
    boolean endsInWeight = line.text().matches(".*\\^[\\d^ ]*,\\d++");
    if (endsInWeight || DECIMAL_COMMA.matcher(line.text()).replaceAll("").indexOf(',') >= 0) {
      return line.text().startsWith("number ") ? List.of() : Cells.of(line, ',');
    }
    return WEIGHT_AFTER_TAB.matcher(line.text()).find() ? Cells.of(line, '\t') : List.of();
  }

  private static boolean isWeight(String cell) {
    return NumberTable.isNumber(cell) || OTHER_WEIGHT.matcher(cell).matches();
  }

  /** A row of a table is one term, with its weight in any column. */
  private static String term(Line line, boolean needsWeight) {
    List<String> cells = cells(line);
    if (cells.isEmpty()) {
      return line.text().replace('"', ' ');
    }
    List<String> weights = cells.stream().filter(ObservableReader::isWeight).toList();
    if (weights.size() > 1
        || (weights.isEmpty() && (needsWeight || cells.indexOf("") == 0))
        || cells.stream().anyMatch(OPEN_SIGN.asMatchPredicate())) {
      throw line.error(
          "This row is not one term. Give it one weight, with its sign in front, and the factors,"
              + " as in -0.5,Z0 Z1.");
    }
    StringJoiner term = new StringJoiner(" ");
    weights.forEach(weight -> term.add(weight.endsWith("j") ? "(" + weight + ")" : weight));
    for (String cell : cells) {
      if (!isWeight(cell)) {
        term.add(BARE_LADDERS.matcher(cell).matches() ? "[" + cell + "]" : cell);
      }
    }
    return term.toString();
  }
}
