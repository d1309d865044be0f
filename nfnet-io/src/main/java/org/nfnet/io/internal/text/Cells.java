package org.nfnet.io.internal.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** Parts a line into cells. */
public final class Cells {
  private static final Pattern SPACE_BETWEEN_CELLS = Pattern.compile("[^\\s,] ++[^\\s,]");
  private static final Pattern BLANKS = Pattern.compile("\\s++");

  private Cells() {}

  /** Cells with no spaces in them, parted by semicolons, or else by blanks or commas. */
  static List<String> ofWords(Line line) {
    String text = line.text().strip();
    if (text.indexOf(';') < 0
        && (text.indexOf(',') < 0
            || SPACE_BETWEEN_CELLS.matcher(text.replace('\t', ' ').replace("\"", "")).find())) {
      return List.of(BLANKS.split(text.replace('"', ' ').strip(), -1));
    }
    return of(line, text.indexOf(';') < 0 ? ',' : ';');
  }

  /** The text between separators that stand outside quotation marks, as it is. */
  static List<String> loosely(Line line, char separator) {
    List<String> cells = new ArrayList<>();
    String text = line.text();
    boolean quoted = false;
    for (int i = 0, start = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
        cells.add(text.substring(start, i));
        start = i + 1;
      } else {
        quoted ^= text.charAt(i) == '"';
      }
    }
    return cells;
  }

  static Line without(Line line, char separator, int column) {
    List<String> cells = loosely(line, separator);
    if (column < cells.size() && cells.size() > 1) {
      cells.remove(column);
    }
    // A semicolon at the end still says that commas are decimal marks.
    return new Line(
        line.number(),
        String.join(String.valueOf(separator), cells)
            + (separator == ';' && cells.size() == 1 ? ";" : ""));
  }

  /** The cells of a CSV row, less the empty ones at its end. */
  public static List<String> of(Line line, char separator) {
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(true)
            .setTrim(true)
            .get();
    try (CSVParser parser = CSVParser.parse(line.text().strip(), format)) {
      List<String> cells = parser.getRecords().get(0).toList();
      int end = cells.size();
      while (end > 0 && cells.get(end - 1).isEmpty()) {
        end--;
      }
      return cells.subList(0, end);
    } catch (IOException | UncheckedIOException e) {
      throw line.error("The quotation marks do not pair up. Remove them.");
    }
  }
}
