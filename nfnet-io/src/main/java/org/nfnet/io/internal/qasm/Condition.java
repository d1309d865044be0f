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
record Condition(List<Map<Integer, Boolean>> holds, List<Map<Integer, Boolean>> fails) {
  static final Condition TRUE = new Condition(List.of(Map.of()), List.of());

  static Condition of(
      QasmParser.ComparisonContext comparison,
      Registers bits,
      Expressions expressions,
      Scope scope) {
    int[] read = bits.resolve(comparison.operand(), scope);
    if (comparison.relation == null) {
      Condition zero = equal(read, BigInteger.ZERO);
      return comparison.negated == null ? zero.not() : zero;
    }
    String text = comparison.getChild(comparison.getChildCount() - 1).getText();
    if ((comparison.negated != null && read.length > 1)
        || (comparison.sum() == null && !QasmSyntax.unquoted(text).matches("[01]+"))) {
      throw new IllegalArgumentException(
          Checks.quote(comparison.getText())
              + " is not read. Compare bits with a number, as in c == 5.");
    }
    BigInteger number;
    if (comparison.sum() == null) {
      number = new BigInteger(QasmSyntax.unquoted(text), 2);
    } else if (text.matches("\\d{1,999}")) {
      number = new BigInteger(text);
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

  /** Whether the bits, the lowest first, hold this number. */
  private static Condition equal(int[] bits, BigInteger number) {
    if (number.signum() < 0 || number.bitLength() > bits.length) {
      return TRUE.not();
    }
    Limits.QASM_EXPANSION.check((long) bits.length * bits.length);
    Condition all = TRUE;
    for (int i = 0; i < bits.length; i++) {
      all =
          all.and(
              new Condition(
                  List.of(Map.of(bits[i], number.testBit(i))),
                  List.of(Map.of(bits[i], !number.testBit(i)))));
    }
    return all;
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
    Limits.QASM_EXPANSION.check(100L * these.size() * those.size());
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
}
