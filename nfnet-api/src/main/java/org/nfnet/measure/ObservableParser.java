package org.nfnet.measure;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;

/** Reads {@code 0.5 Z0 Z1 - X2 X3 + 2}: terms of a sign, a weight and factors, each optional. */
final class ObservableParser {
  private static final Pattern BLANK = Pattern.compile("[\\h\\v]*+");
  private static final Pattern SIGN = Pattern.compile("[-+\u2212]");
  private static final Pattern WEIGHT =
      Pattern.compile("[-+\u2212]?(\\d++[.,]?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  /** A comma before exactly three digits may mark decimals or thousands. */
  private static final Pattern AMBIGUOUS_WEIGHT = Pattern.compile("\\D?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern FACTOR =
      Pattern.compile("\\h*+\\*?\\h*+([IXYZixyz])(\\d{1,9}+)(?![\\d.,])|\\h*+\\*?\\h*+[Ii](?!\\w)");
  private static final Pattern TERM_END = Pattern.compile("\\h*+(\\v|\\z|(?=[-+\u2212]))");

  private final String text;
  private final Matcher matcher;
  private int position;

  ObservableParser(String text) {
    this.text = text;
    this.matcher = BLANK.matcher(text);
  }

  Observable parse() {
    Observable.Builder sum = Observable.builder();
    accept(BLANK);
    do {
      addTerm(sum);
      accept(BLANK);
    } while (position < text.length());
    return sum.build();
  }

  private void addTerm(Observable.Builder sum) {
    double weight = accept(SIGN) && !matcher.group().equals("+") ? -1 : 1;
    accept(BLANK);
    int start = position;
    if (accept(WEIGHT)) {
      weight *= number(matcher.group(), start);
    }
    StringBuilder letters = new StringBuilder();
    IntStream.Builder qubits = IntStream.builder();
    while (accept(FACTOR)) {
      if (matcher.group(1) != null) {
        letters.append(matcher.group(1));
        qubits.add(Integer.parseInt(matcher.group(2)));
      }
    }
    if (position == start || !accept(TERM_END)) {
      accept(BLANK);
      String rest = text.substring(position).lines().findFirst().orElse("");
      throw error(
          position,
          (rest.isEmpty() ? "A term is missing" : Checks.quote(rest) + " cannot stand here")
              + ". Write terms as in 0.5 Z0 Z1 - X2 X3 + 2. On the command line and in Python, [0^"
              + " 0] is the density of mode 0.");
    }
    try {
      sum.add(weight, PauliString.of(letters.toString(), qubits.build().toArray()));
    } catch (IllegalArgumentException e) {
      throw error(start, String.valueOf(e.getMessage()));
    }
  }

  private double number(String digits, int start) {
    if (AMBIGUOUS_WEIGHT.matcher(digits).matches()) {
      throw error(
          start,
          "The comma in "
              + digits
              + " may mark decimals or thousands. Use a decimal point, or no mark.");
    }
    return Double.parseDouble(digits.replace(',', '.').replace('\u2212', '-'));
  }

  private boolean accept(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(position, text.length()).lookingAt();
    if (found) {
      position = matcher.end();
    }
    return found;
  }

  private IllegalArgumentException error(int at, String cause) {
    long line = 1 + text.chars().limit(at).filter(symbol -> symbol == '\n').count();
    int column = at - text.lastIndexOf('\n', at - 1);
    return new IllegalArgumentException(
        "In the observable at line " + line + ", column " + column + ": " + cause);
  }
}
