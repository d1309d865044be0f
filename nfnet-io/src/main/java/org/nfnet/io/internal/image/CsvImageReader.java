package org.nfnet.io.internal.image;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nfnet.io.internal.text.Line;
import org.nfnet.io.internal.text.NumberTable;
import org.nfnet.io.internal.text.Table;

/** Reads MNIST's CSV form: one square image to a row, with or without a label. */
public final class CsvImageReader {
  private static final Pattern LABEL = Pattern.compile("(?i)label|class|target");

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
    Line line = rows.get(index);
    double[] cells = NumberTable.numbers(line);
    if (cells.length != first.length) {
      throw line.error(
          "This row is not as long as the first. Give every image the same number of cells.");
    }
    return pixels(line, cells, labelColumn(table, cells.length));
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
   * The cell that a header calls the label, even in rows that have lost their last; or else the
   * first, if the cells are not square in number; or else -1.
   */
  private static int labelColumn(Table table, int cells) {
    int side = (int) Math.sqrt(cells);
    return IntStream.of(table.column(LABEL, cells), table.column(LABEL, cells + 1))
        .filter(column -> column >= 0 && column < cells)
        .findFirst()
        .orElse(side * side == cells ? -1 : 0);
  }

  private static double[][] pixels(Line line, double[] cells, int label) {
    int[] places = IntStream.range(0, cells.length).filter(i -> i != label).toArray();
    int side = (int) Math.sqrt(places.length);
    if (side * side != places.length || side < 2) {
      throw line.error(
          "The row has "
              + cells.length
              + " numbers. Give a label and a square number of pixels, such as 1 + 784.");
    }
    Pixels.checkSize(side, side);
    double brightest = 0;
    for (int i : places) {
      if (cells[i] < 0 || cells[i] > Pixels.WHITE) {
        throw line.error(
            "Cell "
                + (i + 1)
                + " is "
                + cells[i]
                + ". Give pixels from 0 to 255, or from 0 to 1, with the label first.");
      }
      brightest = Math.max(brightest, cells[i]);
    }
    double white = brightest > 1 ? Pixels.WHITE : 1;
    return Pixels.of(side, side, (row, column) -> cells[places[row * side + column]] / white);
  }
}
