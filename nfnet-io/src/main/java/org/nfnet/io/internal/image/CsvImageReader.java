package org.nfnet.io.internal.image;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.NumberTable;
import org.nfnet.io.internal.text.Table;

/** Reads MNIST's CSV form: one square image to a row, with or without a label. */
public final class CsvImageReader {
  private static final Pattern LABEL = Pattern.compile("(?i)labels?|class|target|digit|category|y");

  private static final int SAMPLED_ROWS = 50;
  private static final int MOST_CLASSES = 100;

  private CsvImageReader() {}

  public static double[][] read(String text, int index) {
    Table table = NumberTable.of(text);
    List<Line> rows = table.rows();
    double[] first = rows.isEmpty() ? new double[0] : NumberTable.numbers(rows.get(0));
    if (first.length > Pixels.WHITE + 2 && countsUp(first)) {
      rows = rows.subList(1, rows.size());
    } else if (table.headings().isEmpty() && rows.size() > 1) {
      checkIsImage(rows.get(0), first, rows.size());
    }
    Pixels.checkIndex(index, rows.size());
    int label = labelColumn(table, rows, first.length);
    double[] pixels = pixels(rows.get(index), first.length, label);
    // One scale holds for the whole file: a dim row among bright ones is not from 0 to 1.
    boolean isUpToOne =
        Stream.concat(Stream.of(pixels), rows.stream().map(row -> pixels(row, first.length, label)))
            .allMatch(row -> Arrays.stream(row).allMatch(pixel -> pixel <= 1));
    int side = (int) Math.sqrt(pixels.length);
    return Pixels.of(
        side, side, (row, column) -> pixels[row * side + column] / (isUpToOne ? 1 : Pixels.WHITE));
  }

  /** A table without column names is often saved with 0, 1, 2, … as its header. */
  private static boolean countsUp(double[] cells) {
    return IntStream.range(1, cells.length).allMatch(i -> cells[i] == cells[0] + i);
  }

  /** Refuses a first row, with no header above it, that may be something else. */
  private static void checkIsImage(Line line, double[] cells, int rows) {
    if (rows == cells.length) {
      throw line.error(
          "This square table may be one image, or an image on each row. Put all pixels of an"
              + " image on one row, and a header above them.");
    }
    if (cells.length > 1 && cells[0] == 0 && countsUp(cells)) {
      throw line.error(
          "This row may be an image, or number the columns. If it is an image, put a header of"
              + " names above it; if not, remove it.");
    }
  }

  /**
   * The cell that a header calls the label, even in rows that have lost their last; or else one at
   * an end, if the cells are not square in number; or else -1.
   */
  private static int labelColumn(Table table, List<Line> rows, int cells) {
    int side = (int) Math.sqrt(cells);
    return IntStream.of(table.column(LABEL, cells), table.column(LABEL, cells + 1))
        .filter(column -> column >= 0 && column < cells)
        .findFirst()
        .orElseGet(() -> side * side == cells ? -1 : labelAtAnEnd(table, rows, cells));
  }

  /**
   * The end whose name is unlike the pixels' names. If neither is, the first, unless the last looks
   * more like a label.
   */
  private static int labelAtAnEnd(Table table, List<Line> rows, int cells) {
    List<String> stems = table.names().stream().map(name -> name.replaceAll("\\d", "")).toList();
    boolean isNamed = stems.size() == cells && cells > 2;
    boolean firstDiffers = isNamed && !stems.get(0).equals(stems.get(1));
    boolean lastDiffers = isNamed && !stems.get(cells - 1).equals(stems.get(cells - 2));
    if (firstDiffers != lastDiffers) {
      return firstDiffers ? 0 : cells - 1;
    }
    List<double[]> sample =
        rows.stream()
            .limit(SAMPLED_ROWS)
            .map(NumberTable::numbers)
            .filter(row -> row.length == cells)
            .toList();
    if (firstDiffers
        || (sample.size() > 2
            && sample.stream().allMatch(row -> row[0] == 0)
            && sample.stream().mapToDouble(row -> row[cells - 1]).distinct().count() > 2
            && sample.stream().allMatch(row -> row[cells - 1] < MOST_CLASSES))) {
      throw rows.get(0)
          .error(
              "The label may be the first cell or the last. Put a header above the rows that calls"
                  + " it label.");
    }
    return 0;
  }

  private static double[] pixels(Line line, int width, int label) {
    double[] cells = NumberTable.numbers(line);
    if (cells.length != width) {
      throw line.error(
          "This row is not as long as the first. Give every image the same number of cells.");
    }
    int[] places = IntStream.range(0, cells.length).filter(i -> i != label).toArray();
    int side = (int) Math.sqrt(places.length);
    if (side * side != places.length || side < 2) {
      throw line.error(
          "The row has "
              + cells.length
              + " numbers. Give a label and a square number of pixels, such as 1 + 784.");
    }
    Pixels.checkSize(side, side);

    for (int i : places) {
      if (cells[i] < 0 || cells[i] > Pixels.WHITE) {
        throw line.error(
            "Cell "
                + (i + 1)
                + " is "
                + cells[i]
                + ". Give pixels from 0 to 255, or from 0 to 1, with the label first.");
      }
    }
    return Arrays.stream(places).mapToDouble(i -> cells[i]).toArray();
  }
}
