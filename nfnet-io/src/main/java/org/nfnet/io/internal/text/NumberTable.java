package org.nfnet.io.internal.text;

import java.util.List;
import java.util.regex.Pattern;
import org.nfnet.check.internal.Checks;

/** A table of numbers, with decimal points or decimal commas. */
public final class NumberTable {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++[.,]?\\d*+|[.,]\\d++)([eE][-+]?\\d++)?");
  private static final Pattern THOUSANDS_OR_DECIMALS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  /** What tools write in the place of a number. */
  private static final Pattern NO_NUMBER =
      Pattern.compile("(?i)[-+\\s\"]*+(nan|inf|infinity|n/?a|null|none|#.*)[\\s\"]*+");

  private NumberTable() {}

  /** The rows of numbers, and the headings above them. */
  public static Table of(String text) {
    return Table.of(text, NO_NUMBER.asMatchPredicate());
  }

  /** Whether a cell is one number. */
  public static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches();
  }

  /** The numbers of one row. */
  public static double[] numbers(Line line) {
    List<String> cells = Cells.ofWords(line);
    double[] numbers = new double[cells.size()];
    for (int i = 0; i < numbers.length; i++) {
      String cell = cells.get(i);
      if (THOUSANDS_OR_DECIMALS.matcher(cell).matches() && line.text().indexOf(';') < 0) {
        throw line.error(
            "The comma in "
                + cell
                + " may mark decimals or thousands. Use a decimal point, or no mark.");
      }
      numbers[i] = isNumber(cell) ? Double.parseDouble(cell.replace(',', '.')) : Double.NaN;
      if (!Double.isFinite(numbers[i])) {
        throw line.error(
            "Cell " + (i + 1) + " is " + Checks.quote(cell) + ". Give a finite number.");
      }
    }
    return numbers;
  }
}
