package org.nfnet.io.internal.text;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.nfnet.check.internal.Memory;

/** A line that is not blank, less any comment after {@code #}; lines are numbered from 1. */
public record Line(int number, String text) {
  private static final int BYTES_PER_LINE = 200;

  /** The lines of normalized text. */
  public static List<Line> split(String text) {
    List<Line> lines = new ArrayList<>();
    Iterator<String> all = text.lines().iterator();
    for (int number = 1; all.hasNext(); number++) {
      String line = all.next();
      // A spreadsheet writes its errors as #N/A and the like: those are bad cells, not comments.
      int comment = line.matches(".*#(N/A|[A-Z/0]++[!?]).*") ? -1 : line.indexOf('#');
      String content = comment < 0 ? line : line.substring(0, comment);
      if (!content.isBlank()) {
        Memory.requireHeap("Reading this file", (double) BYTES_PER_LINE * lines.size());
        lines.add(new Line(number, content));
      }
    }
    return lines;
  }

  /** What stands between blanks, commas, semicolons and quotation marks. */
  public String[] words() {
    return text.replaceAll("[\\s,;\"]++", " ").strip().split(" ", -1);
  }

  public IllegalArgumentException error(String cause) {
    return Places.atLine(number, cause);
  }

  /** Does the work, and puts this line's number before any complaint from it. */
  public <T> T locate(Supplier<T> work) {
    return Places.within("line " + number, work);
  }
}
