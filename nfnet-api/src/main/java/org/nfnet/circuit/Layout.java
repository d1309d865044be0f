package org.nfnet.circuit;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;

/** An ordered list of pairs of modes: where the gates of a circuit go. */
public final class Layout {
  /** What a gate placed on one pair takes, with its parameters. */
  private static final int BYTES_PER_GATE = 160;

  private final int qubits;
  private final int[] modes;

  private Layout(int qubits, int[] modes) {
    this.qubits = qubits;
    this.modes = modes;
  }

  /** The given pairs, each as {@code {first, second}}. */
  public static Layout of(int qubits, int[]... pairs) {
    Checks.qubitCount(qubits);
    IntStream.Builder modes = IntStream.builder();
    for (int[] pair : pairs) {
      if (pair.length != 2 || pair[0] == pair[1]) {
        throw new IllegalArgumentException(
            Arrays.toString(pair) + " is not a pair. Give two different modes.");
      }
      Checks.qubit(pair[0], qubits);
      Checks.qubit(pair[1], qubits);
      modes.add(pair[0]).add(pair[1]);
    }
    return new Layout(qubits, modes.build().toArray());
  }

  /** (0,1), (2,3), … then (1,2), (3,4), … */
  public static Layout chain(int qubits) {
    IntStream.Builder modes = start(qubits, qubits);
    addChain(modes, 0, 1, qubits);
    return new Layout(qubits, modes.build().toArray());
  }

  /** The {@link #chain}, closed with (0, n-1). */
  public static Layout ring(int qubits) {
    return chain(qubits).then(of(qubits, new int[] {0, qubits - 1}));
  }

  /** (i, n-1) for each i below n-1. */
  public static Layout star(int qubits) {
    IntStream.Builder modes = start(qubits, qubits);
    for (int i = 0; i < qubits - 1; i++) {
      modes.add(i).add(qubits - 1);
    }
    return new Layout(qubits, modes.build().toArray());
  }

  /**
   * Each edge of a periodic grid once: a ring along each row, then along each column. Qubits are
   * numbered row by row.
   */
  public static Layout grid(int rows, int columns) {
    if (rows < 1 || columns < 1) {
      throw new IllegalArgumentException(
          "The grid is " + rows + " by " + columns + ". Use at least 1 row and 1 column.");
    }
    int qubits = Checks.qubitCount((long) rows * columns);
    IntStream.Builder modes = start(qubits, 2L * qubits);
    for (int row = 0; row < rows; row++) {
      addCycle(modes, row * columns, 1, columns);
    }
    for (int column = 0; column < columns; column++) {
      addCycle(modes, column, columns, rows);
    }
    return new Layout(qubits, modes.build().toArray());
  }

  /** Every pair i &lt; j: (0,1), (0,2), …, (1,2), … */
  public static Layout all(int qubits) {
    IntStream.Builder modes = start(qubits, qubits * (qubits - 1L) / 2);
    for (int i = 0; i < qubits; i++) {
      for (int j = i + 1; j < qubits; j++) {
        modes.add(i).add(j);
      }
    }
    return new Layout(qubits, modes.build().toArray());
  }

  /** So many pairs of different modes, drawn uniformly. */
  public static Layout randomPairs(int qubits, int pairs, RandomGenerator random) {
    IntStream.Builder modes = start(qubits, pairs);
    for (int pair = 0; pair < pairs; pair++) {
      int first = random.nextInt(qubits);
      modes.add(first).add((first + 1 + random.nextInt(qubits - 1)) % qubits);
    }
    return new Layout(qubits, modes.build().toArray());
  }

  /** These pairs so many times over. */
  public Layout repeat(int times) {
    if (times < 0) {
      throw new IllegalArgumentException("The number of repeats is " + times + ". Use 0 or more.");
    }
    int[] repeated = new int[2 * checkSize((long) size() * times)];
    Arrays.setAll(repeated, i -> modes[i % modes.length]);
    return new Layout(qubits, repeated);
  }

  /** These pairs and then the other layout's, on the larger number of qubits. */
  public Layout then(Layout next) {
    int[] joined = Arrays.copyOf(modes, 2 * checkSize((long) size() + next.size()));
    System.arraycopy(next.modes, 0, joined, modes.length, next.modes.length);
    return new Layout(Math.max(qubits, next.qubits), joined);
  }

  /** The number of qubits. */
  public int qubits() {
    return qubits;
  }

  /** The number of pairs. */
  public int size() {
    return modes.length / 2;
  }

  /** One gate for each pair, in order, made by the function from the pair's two modes. */
  public List<Gate> map(BiFunction<Integer, Integer, Gate> gate) {
    return IntStream.range(0, size())
        .mapToObj(i -> gate.apply(modes[2 * i], modes[2 * i + 1]))
        .toList();
  }

  private static IntStream.Builder start(int qubits, long pairs) {
    if (qubits < 2) {
      throw new IllegalArgumentException(
          "A layout on " + qubits + " qubits has no pair. Use at least 2 qubits.");
    }
    Checks.qubitCount(qubits);
    checkSize(pairs);
    return IntStream.builder();
  }

  private static int checkSize(long pairs) {
    if (pairs < 0) {
      throw new IllegalArgumentException("The number of pairs is " + pairs + ". Use 0 or more.");
    }
    int size = Limits.GATES.check(pairs);
    Memory.requireHeap("A circuit of " + size + " gates", (double) size * BYTES_PER_GATE);
    return size;
  }

  private static void addChain(IntStream.Builder modes, int origin, int stride, int length) {
    for (int parity = 0; parity < 2; parity++) {
      for (int i = parity; i + 1 < length; i += 2) {
        modes.add(origin + i * stride).add(origin + (i + 1) * stride);
      }
    }
  }

  private static void addCycle(IntStream.Builder modes, int origin, int stride, int length) {
    addChain(modes, origin, stride, length);
    if (length > 2) {
      modes.add(origin).add(origin + (length - 1) * stride);
    }
  }
}
