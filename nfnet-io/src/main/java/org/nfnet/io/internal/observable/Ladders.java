package org.nfnet.io.internal.observable;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.error.LimitExceededException;
import org.nfnet.measure.PauliString;

/**
 * A product of fermion operators, of which the leftmost acts last.
 *
 * @param operators 2j + 1 for aⱼ†, and 2j for aⱼ
 */
record Ladders(List<Integer> operators) {
  static final Ladders NONE = new Ladders(List.of());

  /** Each mode doubles the Pauli strings. */
  private static final int MOST_MODES = 20;

  /** What one letter of a string takes until the sum is built. */
  private static final int BYTES_PER_LETTER = 16;

  /** Receives (re + i · im) times a Pauli string. */
  interface Sink {
    void accept(double re, double im, PauliString string);
  }

  static Ladders of(int mode, boolean creates) {
    Checks.qubit(mode, (int) Limits.QUBITS.most());
    return new Ladders(List.of(2 * mode + (creates ? 1 : 0)));
  }

  Ladders times(Ladders other) {
    return new Ladders(Stream.concat(operators.stream(), other.operators.stream()).toList());
  }

  Ladders adjoint() {
    return new Ladders(
        IntStream.range(0, operators.size())
            .mapToObj(i -> operators.get(operators.size() - 1 - i) ^ 1)
            .toList());
  }

  /** About the bytes that its Pauli strings take. */
  double bytes() {
    IntSummaryStatistics modes = modes().summaryStatistics();
    if (modes.getCount() > MOST_MODES) {
      throw new LimitExceededException(
          "The term "
              + Checks.quote(this)
              + " acts on "
              + modes.getCount()
              + " modes; the limit is "
              + MOST_MODES
              + ". Ask for a product of many densities as a probability.");
    }
    return operators.isEmpty()
        ? 0
        : Math.scalb(
            100.0
                + BYTES_PER_LETTER
                    * (modes.getMax() - (operators.size() % 2 == 0 ? modes.getMin() : 0)),
            (int) modes.getCount());
  }

  private IntStream modes() {
    return operators.stream().mapToInt(operator -> operator / 2).distinct().sorted();
  }

  /**
   * The Jordan-Wigner map, aⱼ = Z₀ ⋯ Zⱼ₋₁ |0⟩⟨1|. Each mode of the product is left with one matrix
   * |r⟩⟨c|, which is half a sum of two Paulis.
   */
  void expand(double re, double im, Sink sink) {
    int[] modes = modes().toArray();
    int[][] matrices = Arrays.stream(modes).mapToObj(this::matrixOn).toArray(int[][]::new);
    IntStream.Builder between = IntStream.builder();
    for (int i = 0; i < modes.length; i++) {
      int mode = modes[i];
      if (operators.stream().filter(operator -> operator / 2 >= mode).count() % 2 == 1) {
        IntStream.range(i == 0 ? 0 : modes[i - 1] + 1, mode).forEach(between);
      }
    }
    int[] qubits = IntStream.concat(Arrays.stream(modes), between.build()).toArray();
    for (int choice = 0; choice < 1 << modes.length; choice++) {
      StringBuilder letters = new StringBuilder();
      double x = re;
      double y = im;
      for (int i = 0; i < modes.length; i++) {
        int[] m = matrices[i];
        int letter = 2 * (choice >> i & 1) + (m[1] == 0 && m[2] == 0 ? 0 : 1);
        double share =
            (letter % 2 == 0 ? m[0] + (1 - letter) * m[3] : m[1] + (2 - letter) * m[2]) / 2.0;
        double before = x;
        x = share * (letter == 3 ? -y : x);
        y = share * (letter == 3 ? before : y);
        letters.append("IXZY".charAt(letter));
      }
      sink.accept(x, y, PauliString.of(letters + "Z".repeat(qubits.length - modes.length), qubits));
    }
  }

  /** The product's 2×2 matrix on one mode, row by row. */
  private int[] matrixOn(int mode) {
    int[] m = {1, 0, 0, 1};
    for (int operator : operators) {
      m =
          operator / 2 < mode
              ? m
              : operator / 2 > mode
                  ? new int[] {m[0], -m[1], m[2], -m[3]}
                  : operator % 2 == 0 ? new int[] {0, m[0], 0, m[2]} : new int[] {m[1], 0, m[3], 0};
    }
    return m;
  }

  /** As OpenFermion writes it. */
  @Override
  public String toString() {
    return operators.stream()
        .map(operator -> operator / 2 + (operator % 2 == 1 ? "^" : ""))
        .collect(Collectors.joining(" ", "[", "]"));
  }
}
