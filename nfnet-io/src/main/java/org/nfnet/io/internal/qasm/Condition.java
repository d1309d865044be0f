package org.nfnet.io.internal.qasm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.io.internal.qasm.syntax.QasmParser;

/**
 * The cases in which a condition holds and those in which it fails. A case gives some bits their
 * values, and no two overlap.
 */
public record Condition(List<Map<Integer, Boolean>> holds, List<Map<Integer, Boolean>> fails) {
  static final Condition TRUE = new Condition(List.of(Map.of()), List.of());

  /** Reads a comparison, for a statement that is carried out so many times. */
  static Condition of(
      QasmParser.ComparisonContext comparison,
      Registers bits,
      Expressions expressions,
      Scope scope,
      double repeats) {
    int[] read = bits.resolve(comparison.operand(), scope);
    Limits.QASM_EXPANSION.check((long) (repeats * read.length * read.length));
    if (comparison.relation == null) {
      Condition zero = equal(read, BigInteger.ZERO);
      return comparison.negated == null ? zero.not() : zero;
    }
    String text = comparison.getChild(comparison.getChildCount() - 1).getText();
    if ((comparison.negated != null && read.length > 1)
        || (comparison.sum() == null && !QasmSyntax.unquoted(text).matches("[01][01_]*"))) {
      throw new IllegalArgumentException(
          Checks.quote(comparison.getText())
              + " is not read. Compare bits with a number, as in c == 5.");
    }
    BigInteger number;
    if (comparison.sum() == null) {
      number = Expressions.literal("0b" + QasmSyntax.unquoted(text));
    } else if (comparison.sum().getStart().equals(comparison.sum().getStop())
        && comparison.sum().getStart().getType() == QasmParser.INTEGER) {
      number = Expressions.literal(text);
    } else if (text.matches("true|false")) {
      number = text.equals("true") ? BigInteger.ONE : BigInteger.ZERO;
    } else {
      number = BigInteger.valueOf(expressions.integer(comparison.sum(), scope));
    }
    Condition equal = equal(read, number);
    return comparison.relation.getText().equals("==") == (comparison.negated == null)
        ? equal
        : equal.not();
  }

  /**
   * Whether the bits, the lowest first, hold this number. It fails in one case for each bit that
   * may be the first to differ.
   */
  public static Condition equal(int[] bits, BigInteger number) {
    if (number.signum() < 0 || number.bitLength() > bits.length) {
      return TRUE.not();
    }
    Map<Integer, Boolean> agreeing = new TreeMap<>();
    List<Map<Integer, Boolean>> fails = new ArrayList<>();
    for (int i = 0; i < bits.length; i++) {
      Boolean known = agreeing.get(bits[i]);
      if (known == null) {
        fails.add(new TreeMap<>(agreeing));
        fails.get(fails.size() - 1).put(bits[i], !number.testBit(i));
        agreeing.put(bits[i], number.testBit(i));
      } else if (known != number.testBit(i)) {
        return TRUE.not();
      }
    }
    return new Condition(List.of(agreeing), fails);
  }

  private Condition not() {
    return new Condition(/* holds= */ fails, /* fails= */ holds);
  }

  Condition and(Condition other) {
    return new Condition(
        both(holds, other.holds),
        Stream.concat(fails.stream(), both(holds, other.fails).stream()).toList());
  }

  private static List<Map<Integer, Boolean>> both(
      List<Map<Integer, Boolean>> these, List<Map<Integer, Boolean>> those) {
    Limits.QASM_EXPANSION.check(entries(these) * those.size() + entries(those) * these.size());
    List<Map<Integer, Boolean>> cases = new ArrayList<>();
    for (Map<Integer, Boolean> one : these) {
      for (Map<Integer, Boolean> other : those) {
        Map<Integer, Boolean> joined = new TreeMap<>(one);
        joined.putAll(other);
        if (joined.entrySet().containsAll(one.entrySet())) {
          cases.add(joined);
        }
      }
    }
    return cases;
  }

  /** How many values of bits some cases hold together. */
  static long entries(List<Map<Integer, Boolean>> cases) {
    return cases.stream().mapToLong(Map::size).sum();
  }
}
