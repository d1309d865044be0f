package org.nfnet.io.internal.outcome;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.Table;

/**
 * Where a table of counts has its count and its key.
 *
 * @param count the count's column; -1 for the last word of each row
 * @param key the key's columns; empty for all the other words
 */
record CountColumns(Table table, int count, List<Integer> key) {
  /** Names of a count, the surest first. */
  private static final List<Pattern> COUNT =
      Stream.of(
              "counts?|occurrences?|hits",
              "shots?|n_?shots|freq\\w*|times",
              "n|num\\w*|weights?",
              "prob\\w*|p")
          .map(names -> Pattern.compile("(?i)" + names))
          .toList();

  private static final Pattern KEY =
      Pattern.compile("(?i)outcomes?|bit_? ?strings?|bits|states?|keys?|results?|measurements?");
  private static final Pattern STATISTIC =
      Pattern.compile("(?i)percent\\w*|%|share|fraction|ratio|errors?|std\\w*|total");

  /** A count whose thousands are parted, which would lend its first digits to the key. */
  private static final Pattern THOUSANDS =
      Pattern.compile("[,;\\t](\"\\d{1,3}[, ]|\\d{1,3} )\\d{3}\"?\\s*+$");

  /** One row. */
  record Row(Line line, String key, double count) {}

  static CountColumns unnamed(Table table) {
    return new CountColumns(table, -1, List.of());
  }

  /**
   * The columns, if the header names a count. Further ones, such as a probability, are no part of
   * the key.
   */
  static Optional<CountColumns> named(Table table) {
    List<String> names = table.names();
    int words =
        table.headings().isEmpty()
            ? 0
            : table.headings().get(table.headings().size() - 1).words().length;
    int columns = names.size() > 2 ? names.size() : words;
    int count =
        COUNT.stream()
            .mapToInt(name -> columns > 1 ? table.column(name, columns) : -1)
            .filter(column -> column >= 0)
            .findFirst()
            .orElse(-1);
    if (count < 0 || names.size() <= 2) {
      return count < 0
          ? Optional.empty()
          : Optional.of(new CountColumns(table, count == 0 ? 0 : -1, List.of()));
    }
    List<Integer> others =
        IntStream.range(0, columns)
            .boxed()
            .filter(
                i ->
                    i != count
                        && Stream.concat(COUNT.stream(), Stream.of(STATISTIC))
                            .noneMatch(name -> name.matcher(names.get(i)).matches()))
            .toList();
    List<Integer> called =
        others.stream().filter(i -> KEY.matcher(names.get(i)).matches()).toList();
    return Optional.of(new CountColumns(table, count, called.size() == 1 ? called : others));
  }

  Row row(Line line) {
    List<String> cells = new ArrayList<>(key.isEmpty() ? List.of(line.words()) : table.cells(line));
    boolean fits =
        key.isEmpty()
            ? cells.size() > 1 && !THOUSANDS.matcher(line.text()).find()
            : cells.size() > Math.max(count, Collections.max(key))
                && cells.size() <= table.names().size();
    String number =
        !fits
            ? ""
            : key.isEmpty() ? cells.remove(count == 0 ? 0 : cells.size() - 1) : cells.get(count);
    if (!number.matches("\\d+(\\.0{0,2})?|\\d(\\.\\d+)?[eE]\\+?\\d+")) {
      throw line.error(
          "The row is no outcome with a count. Give the bits and a whole number, as in 0110,25.");
    }
    return new Row(
        line,
        String.join(",", key.isEmpty() ? cells : key.stream().map(cells::get).toList())
            .replace("'", ""),
        Double.parseDouble(number));
  }
}
