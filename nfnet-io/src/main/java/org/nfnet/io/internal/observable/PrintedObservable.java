package org.nfnet.io.internal.observable;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.io.internal.text.Places;
import org.nfnet.measure.Observable;

/** Reads sums and products in brackets, as Python's quantum libraries print them. */
final class PrintedObservable {

  private static final String REAL = "(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+";
  private static final Pattern BLANK = Pattern.compile("\\s*+");
  private static final Pattern SIGN = Pattern.compile("\\s*+([-+])");
  private static final Pattern TIMES = Pattern.compile("\\s*+[*@]|\\h*+(?=[(\\[A-Za-z])");
  private static final Pattern OPEN =
      Pattern.compile("\\s*+(?:(?:np|numpy)\\.\\w++|tensor|array)?[(\\[]");
  private static final Pattern CLOSE = Pattern.compile("\\s*+[)\\]]");
  private static final Pattern END = Pattern.compile("\\s*+(?=[)\\]]|\\z)");
  private static final Pattern NEW_LINE = Pattern.compile("\\h*+(?=\\n)");
  private static final Pattern NUMBER = Pattern.compile("\\s*+(" + REAL + ")(j?)(?![\\w.])");
  private static final Pattern IDENTITY =
      Pattern.compile("\\s*+(?:Identity|I)(?:\\((?:[^()]|\\([^()]*+\\))*+\\)|\\d*+)(?!\\w)");
  private static final Pattern PAULI =
      Pattern.compile(
          "\\s*+(?:cirq\\.|qml\\.|Pauli)*+([XYZ])(?:(\\d{1,9}+)|\\((?:wires=)?(?:(\\d{1,9}+)|\\[(\\d{1,9}+)]|(?:q|cirq\\.LineQubit)\\((\\d{1,9}+)\\))\\))");

  /**
   * Whole numbers in square brackets are modes, unless they are the argument of something like
   * array().
   */
  private static final Pattern LADDERS =
      Pattern.compile("\\s*+\\[\\h*+((?:\\d{1,9}+(?:\\^\\h*+|\\h++|(?=])))++)]");

  private static final Pattern LADDER = Pattern.compile("(\\d++)(\\^?)");

  private final String text;
  private final Matcher matcher;
  private int position;

  private PrintedObservable(String text) {
    this.text = text;
    matcher = BLANK.matcher(text);
  }

  static boolean recognizes(String text) {
    return FermionLabels.recognizes(text) || text.indexOf('(') >= 0 || text.indexOf('[') >= 0;
  }

  static Observable parse(String text) {
    PrintedObservable parser =
        new PrintedObservable(QiskitLabels.rewrite(FermionLabels.rewrite(text)));
    List<Term> terms = parser.sum(0);
    if (parser.position < parser.text.length()) {
      throw parser.error();
    }
    return Term.sum(terms);
  }

  private List<Term> sum(int depth) {
    List<Term> terms = new ArrayList<>();
    do {
      List<Term> product = factor(depth);
      while (accept(TIMES)) {
        List<Term> next = factor(depth);
        Memory.requireHeap("Multiplying out the observable", 200.0 * product.size() * next.size());
        product = product.stream().flatMap(left -> next.stream().map(left::times)).toList();
      }
      terms.addAll(product);
      if (accept(END)) {
        return terms;
      }
    } while (matcher.usePattern(SIGN).region(position, text.length()).lookingAt()
        || accept(NEW_LINE));
    throw error();
  }

  private List<Term> factor(int depth) {
    double sign = 1;
    while (accept(SIGN)) {
      sign *= matcher.group(1).equals("-") ? -1 : 1;
    }
    Term unit = new Term(sign, 0, "");
    if (accept(NUMBER)) {
      double value = sign * Double.parseDouble(matcher.group(1));
      return List.of(matcher.group(2).isEmpty() ? new Term(value, 0, "") : new Term(0, value, ""));
    }
    if (accept(PAULI)) {
      return List.of(
          new Term(
              sign,
              0,
              IntStream.rangeClosed(1, matcher.groupCount())
                  .mapToObj(matcher::group)
                  .filter(Objects::nonNull)
                  .collect(Collectors.joining())));
    }
    if (accept(IDENTITY)) {
      return List.of(unit);
    }
    if (!(position > 1
            && text.charAt(position - 1) == '('
            && Character.isLetterOrDigit(text.charAt(position - 2)))
        && accept(LADDERS)) {
      return List.of(
          new Term(
              sign,
              0,
              "",
              LADDER
                  .matcher(matcher.group(1))
                  .results()
                  .map(one -> Ladders.of(Integer.parseInt(one.group(1)), !one.group(2).isEmpty()))
                  .reduce(Ladders.NONE, Ladders::times)));
    }
    if (!accept(OPEN)) {
      throw error();
    }
    // OpenFermion's identity is an empty pair of brackets.
    List<Term> inner =
        depth + position > 1 && accept(END)
            ? List.of(new Term(1, 0, ""))
            : sum(Limits.NESTING.check(depth + 1L));
    if (!accept(CLOSE)) {
      throw error();
    }
    return inner.stream().map(unit::times).toList();
  }

  private boolean accept(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(position, text.length()).lookingAt();
    position = found ? matcher.end() : position;
    return found;
  }

  private IllegalArgumentException error() {
    accept(BLANK);
    return Places.atLine(
        1 + (int) text.chars().limit(position).filter(symbol -> symbol == '\n').count(),
        text.substring(position)
                .lines()
                .findFirst()
                .map(rest -> Checks.quote(rest) + " cannot stand here")
                .orElse("The observable ends too soon")
            + ". Give a whole sum on numbered qubits, as in 0.5 Z0 Z1 - X2 X3 or [0^ 1] + [1^ 0],"
            + " or as Qiskit, OpenFermion, PennyLane or Cirq print it.");
  }
}
