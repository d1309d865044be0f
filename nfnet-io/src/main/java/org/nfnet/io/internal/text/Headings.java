package org.nfnet.io.internal.text;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The one rule for what may be skipped above the first row of a table. What might be a row never
 * is.
 */
final class Headings {
  private static final Pattern SEPARATOR = Pattern.compile("[,;\t]");

  /** Digits that are no part of a name such as pixel_12. */
  private static final Pattern FIGURE = Pattern.compile("(?<![\\p{L}\\w.])\\.?\\p{Nd}");

  private static final Pattern WORD = Pattern.compile("(?<![\\d\\p{L}])\\p{L}{3}");

  private Headings() {}

  /**
   * A heading is words. It holds numbers only as a title does, such as "Run 3 of May", or where
   * they count columns.
   */
  static boolean isHeading(Line line, Predicate<String> likeData) {
    String[] words = line.words();
    long numbers = Arrays.stream(words).filter(NumberTable::isNumber).count();
    if (likeData.test(line.text()) || NumberTable.isNumber(words[0])) {
      return false;
    }
    if (words.length > 3 && countsColumns(words)) {
      return true;
    }
    if (FIGURE.matcher(line.text()).find() && !WORD.matcher(line.text()).find()) {
      return false;
    }
    if (numbers == 0) {
      return true;
    }
    boolean hasNumberCell =
        SEPARATOR.matcher(line.text().strip()).find()
            && SEPARATOR
                .splitAsStream(line.text())
                .anyMatch(cell -> NumberTable.isNumber(cell.replace('"', ' ').strip()));
    boolean isNamed = words[0].chars().filter(Character::isLetter).count() > 3;
    return !hasNumberCell && (numbers < words.length - 1 || (isNamed && words.length == 2));
  }

  private static boolean countsColumns(String[] words) {
    int skipped = words[1].equals("0") ? 1 : 0;
    return IntStream.range(1, words.length)
        .allMatch(i -> words[i].equals(Integer.toString(i - skipped)));
  }
}
