package org.nfnet.io.internal.text;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The lines of a table, as editors and spreadsheets save it. Empty rows, comments, a column of
 * notes and a data frame's unnamed index column are left out.
 *
 * @param headings the titles and headers above the first row of data
 * @param rows the data
 */
public record Table(List<Line> headings, List<Line> rows) {
  private static final Pattern NO_DATA = Pattern.compile("[\\s,;\"]*+|\\s*+(%|//).*");

  private static final Pattern GAP = Pattern.compile("[\\s\"]++");
  private static final Pattern NOTE = Pattern.compile("\\p{L}\\p{L}|[^\\x00-\\x7f]");
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("^\\P{L}*\\d");
  private static final Pattern DATA_NAME =
      Pattern.compile("(?i)[\\s\"]*(weights?|cost|counts?|shots|coef\\w*)[\\s\"]*");
  private static final Pattern NOTES_NAME =
      Pattern.compile("(?i)\\s*(note|comment|remark|description|memo)s?\\s*");

  /**
   * Parts normalized text at the first line that is no heading.
   *
   * @param likeData whether a line or a cell may be data that is no plain number, however misspelt
   */
  public static Table of(String text, Predicate<String> likeData) {
    List<Line> lines =
        Line.split(text).stream().filter(line -> !NO_DATA.matcher(line.text()).matches()).toList();
    List<Line> headings =
        lines.stream().takeWhile(line -> Headings.isHeading(line, likeData)).toList();
    Table table = new Table(headings, lines.subList(headings.size(), lines.size()));
    for (String separator : List.of(";", ",", "\t")) {
      if (table.hasIndexColumn(separator)) {
        table = new Table(dropCell(headings, separator), dropCell(table.rows, separator));
        break;
      }
    }
    return table.withoutNotes(likeData);
  }

  /** A column of notes has that name; or it is the last, and holds words and nothing like data. */
  private Table withoutNotes(Predicate<String> likeData) {
    for (char separator : rows.isEmpty() ? new char[0] : new char[] {';', '\t', ','}) {
      List<String> names =
          headings.isEmpty()
              ? List.of()
              : Cells.loosely(headings.get(headings.size() - 1), separator);
      int last = Math.max(names.size(), Cells.loosely(rows.get(0), separator).size()) - 1;
      OptionalInt named =
          IntStream.range(0, names.size())
              .filter(i -> NOTES_NAME.matcher(names.get(i)).matches())
              .findFirst();
      Supplier<Stream<String>> cells =
          () ->
              rows.stream()
                  .flatMap(row -> Cells.loosely(row, separator).stream().skip(last))
                  .filter(cell -> !cell.isBlank());
      boolean isNamedAsData = last < names.size() && DATA_NAME.matcher(names.get(last)).matches();
      if (last > 0 && (named.isPresent() || (!isNamedAsData && areNotes(cells, likeData)))) {
        UnaryOperator<List<Line>> without =
            lines ->
                lines.stream()
                    .map(line -> Cells.without(line, separator, named.orElse(last)))
                    .toList();
        return new Table(without.apply(headings), without.apply(rows));
      }
    }
    return this;
  }

  /** A column that has a digit in every cell may be numbers with a unit or a name. */
  private static boolean areNotes(Supplier<Stream<String>> cells, Predicate<String> likeData) {
    return cells
            .get()
            .allMatch(
                cell ->
                    NOTE.matcher(cell).find()
                        && !STARTS_AS_NUMBER.matcher(cell).find()
                        && !likeData.test(cell))
        && cells.get().anyMatch(cell -> cell.chars().noneMatch(Character::isDigit));
  }

  /** The names in the last heading, parted as the rows are. */
  public List<String> names() {
    return headings.isEmpty() || rows.isEmpty()
        ? List.of()
        : cells(headings.get(headings.size() - 1));
  }

  /** The cells of a line, by the separator that the first row has, or else by blanks. */
  public List<String> cells(Line line) {
    return Stream.of(';', '\t', ',')
        .filter(separator -> rows.get(0).text().strip().indexOf(separator) >= 0)
        .findFirst()
        .map(separator -> Cells.of(line, separator))
        .orElseGet(() -> List.of(line.words()));
  }

  /** The first column holds whole numbers, and no header of the rows' width names it. */
  private boolean hasIndexColumn(String separator) {
    if (rows.isEmpty()) {
      return false;
    }
    int width = rows.get(0).text().split(separator, -1).length;
    List<String> firstNames =
        headings.stream()
            .map(heading -> heading.text().split(separator, -1))
            .filter(names -> names.length == width)
            .map(names -> names[0].replace("\"", ""))
            .toList();
    Pattern indexed = Pattern.compile("\"?\\d++\"?" + separator);
    return !firstNames.isEmpty()
        && firstNames.stream().allMatch(String::isEmpty)
        && rows.stream().allMatch(row -> indexed.matcher(row.text()).lookingAt());
  }

  private static List<Line> dropCell(List<Line> lines, String separator) {
    return lines.stream()
        .map(
            line ->
                new Line(line.number(), line.text().substring(line.text().indexOf(separator) + 1)))
        .toList();
  }

  /** The column, of so many, whose name in a header has a word of the pattern; or else -1. */
  public int column(Pattern word, int columns) {
    return Stream.concat(headings.stream().map(line -> List.of(line.words())), wordyNames())
        .filter(names -> names.size() == columns)
        .flatMapToInt(
            names ->
                IntStream.range(0, columns)
                    .filter(i -> GAP.splitAsStream(names.get(i)).anyMatch(word.asMatchPredicate())))
        .findFirst()
        .orElse(-1);
  }

  /** Names may have several words in the last heading, if it is parted as the rows are. */
  private Stream<List<String>> wordyNames() {
    return headings.isEmpty() || rows.isEmpty()
        ? Stream.empty()
        : Stream.of(';', '\t', ',')
            .filter(separator -> rows.get(0).text().indexOf(separator) >= 0)
            .map(separator -> Cells.loosely(headings.get(headings.size() - 1), separator));
  }
}
