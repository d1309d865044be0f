package org.nfnet.io.internal.qasm;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.nfnet.check.internal.Limits;

/**
 * The cases in which a condition holds and those in which it fails. A case gives some bits their
 * values, and no two overlap.
 */
record Condition(List<Map<Integer, Boolean>> holds, List<Map<Integer, Boolean>> fails) {
  static final Condition TRUE = new Condition(List.of(Map.of()), List.of());

  /** Whether the bits, the lowest first, hold this number. */
  static Condition equal(int[] bits, BigInteger number) {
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

  Condition not() {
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
