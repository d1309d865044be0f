package org.nfnet.io.internal.outcome;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.io.internal.json.CountsJson;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.QubitList;
import org.nfnet.io.internal.text.Table;
import org.nfnet.measure.Outcome;

/**
 * Tells a list of outcomes from counts by what the file says of itself, never by what would fit.
 */
public final class OutcomeReader {
  private static final int BYTES_PER_OUTCOME = 120;
  private static final Pattern PADDING =
      Pattern.compile("^[\\s\"';]++|(?<![\\s\"',;])[\\s\"',;]++$|^[\\s\"',;]++$");
  private static final Pattern OWN_HEADING =
      Pattern.compile("(?m)^\\W*+qubits\\s++([-\\d,]+),\\s++from\\s++left\\s++to\\s++right\\W*$");

  private static final Pattern WORD =
      Pattern.compile(
          "[\\p{L}&&[^xXoOlI]]\\p{L}\\p{L}|^[\\s\",;]*+[oO]?[\\p{L}&&[^xXoOlI]]|^[-=\\s,;]*+$|[^\\x00-\\x7f]");

  /** An outcome, with its count if the file has one. */
  public record Row(Outcome outcome, OptionalLong count) {}

  private OutcomeReader() {}

  public static List<Row> read(String text, Keys keys) {
    List<Row> rows = text.stripLeading().startsWith("{") ? json(text, keys) : table(text, keys);
    if (rows.isEmpty()) {
      throw new IllegalArgumentException(
          "The file has no outcome. Give one on each line, such as 0110.");
    }
    return rows;
  }

  /** Python prints a map with single quotation marks. */
  private static List<Row> json(String text, Keys given) {
    CountsJson file = CountsJson.read(text.replace('\'', '"'));
    Keys keys = file.qubits().map(given::listed).orElse(given);
    checkRoom(file.counts().size(), keys);
    if (keys.order() == Keys.Order.OF_FILE
        && !file.counts().keySet().stream().allMatch(Keys::isHexadecimal)) {
      throw new IllegalArgumentException(
          "Tools disagree on where qubit 0 stands in such a map. Add --order right for Qiskit's"
              + " counts, or --order left.");
    }
    boolean isHexadecimal = file.counts().keySet().stream().allMatch(Keys::isHexadecimal);
    return file.counts().entrySet().stream()
        .map(entry -> counted(keys.outcome(entry.getKey(), isHexadecimal), entry.getValue()))
        .toList();
  }

  private static List<Row> table(String text, Keys given) {
    Matcher own = OWN_HEADING.matcher(text);
    boolean isOwn = own.find();
    Keys keys = isOwn ? given.listed(QubitList.parse(own.group(1), given.qubits())) : given;
    Table table =
        Table.of(isOwn ? own.replaceFirst("") : text, line -> isLikeOutcome(line, keys.qubits()));
    checkRoom(table.rows().size(), keys);
    List<Line> lines = table.rows().stream().filter(line -> !unpadded(line).isEmpty()).toList();
    Optional<CountColumns> columns =
        CountColumns.named(table)
            .or(
                () ->
                    Optional.of(CountColumns.unnamed(table))
                        .filter(any -> isOwn || hasUnnamedCounts(table, keys.qubits())));
    if (columns.isEmpty()) {
      return lines.stream().map(line -> line.locate(() -> withoutCount(line, keys))).toList();
    }
    List<CountColumns.Row> rows = lines.stream().map(columns.get()::row).toList();
    boolean isHexadecimal = keys.areHexadecimal(rows.stream().map(CountColumns.Row::key).toList());
    return rows.stream()
        .map(
            row ->
                row.line()
                    .locate(() -> counted(keys.outcome(row.key(), isHexadecimal), row.count())))
        .toList();
  }

  /** The second of two columns holds counts, unless both may be parts of one outcome. */
  private static boolean hasUnnamedCounts(Table table, int qubits) {
    Supplier<Stream<String[]>> rows = () -> table.rows().stream().map(Line::words);
    boolean hasTwoNames =
        table.headings().stream()
            .anyMatch(
                line -> line.words().length == 2 && line.text().strip().matches(".*[,;\t].*"));
    return rows.get().allMatch(words -> words.length == 2 && words[1].matches("\\d+"))
        && (rows.get().anyMatch(words -> !words[1].matches("[01]+") || words[0].length() >= qubits)
            || (hasTwoNames && qubits > 2));
  }

  private static String unpadded(Line line) {
    return PADDING.matcher(line.text()).replaceAll("");
  }

  /** A mistyped outcome has at most a stray letter. */
  private static boolean isLikeOutcome(String text, int qubits) {
    return !WORD.matcher(text).find()
        || Arrays.stream(new Line(0, text).words())
            .anyMatch(
                word ->
                    word.length() == qubits && 2 * word.replaceAll("[^01.]", "").length() > qubits);
  }

  private static Row withoutCount(Line line, Keys keys) {
    return new Row(keys.whole(unpadded(line).replace(';', ',')), OptionalLong.empty());
  }

  private static Row counted(Outcome outcome, double count) {
    if (!(count >= 0 && count < 1e12 && count == Math.rint(count))) {
      throw new IllegalArgumentException(
          "The count of "
              + Checks.quote(outcome)
              + " is "
              + count
              + ". Give a whole number from 0 up to 1e12.");
    }
    return new Row(outcome, OptionalLong.of((long) count));
  }

  private static void checkRoom(int rows, Keys keys) {
    Memory.requireHeap("The list of outcomes", (double) rows * (keys.qubits() + BYTES_PER_OUTCOME));
  }
}
