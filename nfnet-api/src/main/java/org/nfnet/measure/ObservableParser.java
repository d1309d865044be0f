package org.nfnet.measure;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.error.LimitExceededException;

/**
 * The one grammar of operators: sums and products of numbers, Pauli matrices, fermion operators and
 * sums in brackets. It reads {@code 0.5 Z0 Z1 - X2}, {@code (1+2j)/2 [0^ 1]} and {@code 0.5 *
 * (X(0) @ Z(1))}.
 */
final class ObservableParser {
  private static final Pattern BLANK = Pattern.compile("[\\h\\v]*+");
  private static final Pattern SIGN = Pattern.compile("[-+\u2212]");
  private static final Pattern TIMES = Pattern.compile("[\\h\\v]*+[*@]|\\h*+(?=[(\\[A-Za-z])");
  private static final Pattern OVER = Pattern.compile("\\h*+/");
  private static final Pattern OPEN =
      Pattern.compile("(?:(?:np|numpy)\\.\\w++|tensor|array)?[(\\[]");
  private static final Pattern CLOSE = Pattern.compile("[)\\]]");
  private static final Pattern END = Pattern.compile("[\\h\\v]*+(?=[)\\]]|\\z)");
  private static final Pattern NEXT_TERM = Pattern.compile("\\h*+(?=[-+\u2212\\v])");
  private static final Pattern NUMBER =
      Pattern.compile("((?:\\d++[.,]?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?+)(j?)(?![\\d.])");

  /** A comma before exactly three digits may mark decimals or thousands. */
  private static final Pattern AMBIGUOUS_NUMBER = Pattern.compile("[1-9]\\d{0,2},\\d{3}");

  private static final Pattern LETTER = Pattern.compile("([IXYZixyz])(\\d{1,9}+)(?![\\d.,])");
  private static final Pattern IDENTITY =
      Pattern.compile("(?:Identity|I)\\((?:[^()]|\\([^()]*+\\))*+\\)|(?:Identity|[Ii])(?!\\w)");

  /** PennyLane's X(0) and PauliX(wires=[0]), and Cirq's X(q(0)). */
  private static final Pattern CALLED_LETTER =
      Pattern.compile(
          "(?:cirq\\.|qml\\.|Pauli)*+([XYZ])(?:(\\d{1,9}+)|\\((?:wires=)?(?:(\\d{1,9}+)|\\[(\\d{1,9}+)]|(?:q|cirq\\.LineQubit)\\((\\d{1,9}+)\\))\\))");

  /** Whole numbers in square brackets are modes, unless something like array() holds them. */
  private static final Pattern LADDERS =
      Pattern.compile("(?<!\\w\\()\\[\\h*+((?:\\d{1,9}+(?:\\^\\h*+|\\h++|(?=])))++)]");

  private static final Pattern LADDER = Pattern.compile("(\\d++)(\\^?)");
  private static final Pattern MAJORANA = Pattern.compile("c(\\d{1,9}+)(?![\\w.,])");

  /** A product so far, in the form that {@link Observable.Builder} takes. */
  private static final class Term {
    double re = 1;
    double im;
    final StringBuilder factors = new StringBuilder();
    final List<Integer> indices = new ArrayList<>();

    Term times(double otherRe, double otherIm) {
      double before = re;
      re = re * otherRe - im * otherIm;
      im = otherIm == 0 && im == 0 ? 0 : before * otherIm + im * otherRe;
      return this;
    }

    Term times(char factor, String index) {
      factors.append(factor);
      indices.add(Integer.valueOf(index));
      return this;
    }

    Term times(Term other) {
      factors.append(other.factors);
      indices.addAll(other.indices);
      return times(other.re, other.im);
    }
  }

  private final String text;
  private final Matcher matcher;
  private int position;

  ObservableParser(String text) {
    this.text = text;
    this.matcher = BLANK.matcher(text).useTransparentBounds(true);
  }

  Observable parse() {
    Observable.Builder sum = Observable.builder();
    do {
      accept(BLANK);
      int start = position;
      for (Term term : product(0)) {
        int[] indices = term.indices.stream().mapToInt(index -> index).toArray();
        try {
          sum.add(term.re, term.im, term.factors.toString(), indices);
        } catch (LimitExceededException e) {
          throw e;
        } catch (IllegalArgumentException e) {
          throw error(start, String.valueOf(e.getMessage()));
        }
      }
    } while (hasNextTerm());
    if (position < text.length()) {
      throw unexpected();
    }
    return sum.build();
  }

  private boolean hasNextTerm() {
    if (accept(END)) {
      return false;
    }
    if (!accept(NEXT_TERM)) {
      throw unexpected();
    }
    return true;
  }

  private List<Term> product(int depth) {
    List<Term> product = factor(depth);
    while (true) {
      if (accept(TIMES)) {
        product = times(product, factor(depth));
      } else if (accept(OVER)) {
        product = times(product, List.of(inverse(position, factor(depth))));
      } else {
        return product;
      }
    }
  }

  private static List<Term> times(List<Term> left, List<Term> right) {
    if (right.size() == 1) {
      left.forEach(term -> term.times(right.get(0)));
      return left;
    }
    Memory.requireHeap("Multiplying out the observable", 200.0 * left.size() * right.size());
    List<Term> product = new ArrayList<>();
    for (Term one : left) {
      right.forEach(other -> product.add(new Term().times(one).times(other)));
    }
    return product;
  }

  private Term inverse(int start, List<Term> divisor) {
    double re = divisor.stream().mapToDouble(term -> term.re).sum();
    double im = divisor.stream().mapToDouble(term -> term.im).sum();
    double size = Math.hypot(re, im);
    if (size == 0 || divisor.stream().anyMatch(term -> !term.indices.isEmpty())) {
      throw error(start, "The divisor is 0 or an operator. Divide by another number.");
    }
    return new Term().times(re / size / size, -im / size / size);
  }

  private List<Term> factor(int depth) {
    Term unit = new Term();
    for (accept(BLANK); accept(SIGN); accept(BLANK)) {
      unit.times(matcher.group().equals("+") ? 1 : -1, 0);
    }
    if (accept(LETTER)) {
      return List.of(unit.times(matcher.group(1).charAt(0), matcher.group(2)));
    } else if (accept(NUMBER)) {
      boolean isReal = matcher.group(2).isEmpty();
      double value = number(matcher.group(1), matcher.start(), depth);
      return List.of(isReal ? unit.times(value, 0) : unit.times(0, value));
    } else if (accept(LADDERS)) {
      for (Matcher one = LADDER.matcher(matcher.group(1)); one.find(); ) {
        unit.times(one.group(2).isEmpty() ? '-' : '+', one.group(1));
      }
      return List.of(unit);
    } else if (accept(CALLED_LETTER)) {
      String index = matcher.group().replaceAll("\\D", "");
      return List.of(unit.times(matcher.group(1).charAt(0), index));
    } else if (accept(MAJORANA)) {
      return List.of(unit.times('c', matcher.group(1)));
    }
    return accept(IDENTITY) ? List.of(unit) : times(bracket(depth), List.of(unit));
  }

  private List<Term> bracket(int depth) {
    if (!accept(OPEN)) {
      throw unexpected();
    }
    List<Term> terms = new ArrayList<>();
    // OpenFermion's identity is an empty pair of brackets.
    if (position > 1 && accept(END)) {
      terms.add(new Term());
    } else {
      do {
        terms.addAll(product(Limits.NESTING.check(depth + 1L)));
      } while (hasNextTerm());
    }
    if (!accept(CLOSE)) {
      throw unexpected();
    }
    return terms;
  }

  /** Inside brackets, a comma parts the members of a list. */
  private double number(String digits, int start, int depth) {
    if (digits.indexOf(',') >= 0 && (depth > 0 || AMBIGUOUS_NUMBER.matcher(digits).matches())) {
      throw error(
          start,
          "The comma in "
              + digits
              + (depth > 0
                  ? " may mark decimals or part a list"
                  : " may mark decimals or thousands")
              + ". Use a decimal point, or no mark.");
    }
    return Double.parseDouble(digits.replace(',', '.'));
  }

  private boolean accept(Pattern pattern) {
    boolean found = matcher.usePattern(pattern).region(position, text.length()).lookingAt();
    position = found ? matcher.end() : position;
    return found;
  }

  private IllegalArgumentException unexpected() {
    accept(BLANK);
    String rest = text.substring(position).lines().findFirst().orElse("");
    return error(
        position,
        (rest.isEmpty() ? "A term is missing" : Checks.quote(rest) + " cannot stand here")
            + ". Write a whole sum on numbered qubits, as in 0.5 Z0 Z1 - X2 X3 + 2 or [0^ 1] + [1^"
            + " 0].");
  }

  private IllegalArgumentException error(int at, String cause) {
    long line = 1 + text.chars().limit(at).filter(symbol -> symbol == '\n').count();
    int column = at - text.lastIndexOf('\n', at - 1);
    return new IllegalArgumentException(
        "In the observable at line " + line + ", column " + column + ": " + cause);
  }
}
