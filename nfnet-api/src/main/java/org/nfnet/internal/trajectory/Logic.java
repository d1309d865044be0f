package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.nfnet.check.internal.Limits;

/** Classical bits on a tape, with constants folded away, and the numbers that its steps read. */
final class Logic {
  final int zero;
  final int one;

  private final Tape tape;
  private final DoubleStream.Builder constants = DoubleStream.builder();
  private final Map<List<Double>, Integer> pairs = new HashMap<>();
  private int length;

  /** The first constants are the border's. */
  Logic(Tape tape, double[] first) {
    this.tape = tape;
    constants(first);
    zero = tape.newBits(2);
    one = zero + 1;
    tape.chance(one, one, pair(0, 1), Tape.ALWAYS);
  }

  /** Appends constants, and returns where they begin. */
  int constants(double[] values) {
    Arrays.stream(values).forEach(constants);
    length = Limits.ARRAY_ENTRIES.check((long) length + values.length);
    return length - values.length;
  }

  int pair(double first, double second) {
    return pairs.computeIfAbsent(
        List.of(first, second), key -> constants(new double[] {first, second}));
  }

  double[] allConstants() {
    return constants.build().toArray();
  }

  /** A bit as a step's guard. */
  int guard(int bit) {
    return bit == one ? Tape.ALWAYS : bit;
  }

  int xor(int a, int b) {
    if (a == b || a == zero || b == zero) {
      return a == b ? zero : a == zero ? b : a;
    }
    int result = tape.newBits(1);
    tape.xor(a, b, result, Tape.ALWAYS);
    return result;
  }

  int and(int a, int b) {
    if (a == one || b == one || a == zero || b == zero) {
      return a == one ? b : b == one ? a : zero;
    }
    int result = tape.newBits(1);
    tape.xor(a, zero, result, b);
    return result;
  }

  /** A bit that is 1 where the condition holds and the key's uniform number lies in a range. */
  int chance(int key, double from, double to, int condition) {
    if (from >= to || condition == zero || (from <= 0 && to >= 1)) {
      return from >= to ? zero : condition;
    }
    int result = tape.newBits(1);
    tape.chance(key, result, pair(from, to), guard(condition));
    return result;
  }

  int chance(double probability, int condition) {
    return probability == 0 ? zero : chance(tape.newBits(1), 0, probability, condition);
  }
}
