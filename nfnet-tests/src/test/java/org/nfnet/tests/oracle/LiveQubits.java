package org.nfnet.tests.oracle;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;

/**
 * A state vector of just the qubits that are in use, for shallow circuits on a chain or ring. It
 * knows nothing of fermions, and each amplitude has an exponent of its own, so it keeps the digits
 * of the rarest outcome.
 */
public final class LiveQubits {
  /** A 4×4 matrix as [column][row][part], with the first qubit as the more significant. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Step(int first, int second, double[][][] matrix) {
    public static Step of(int first, int second, UnaryOperator<StateVector> action) {
      List<Outcome> basis = Draw.allOutcomes(2);
      return new Step(
          first,
          second,
          basis.stream()
              .map(bits -> action.apply(StateVector.of(Input.parse(bits.toString()))))
              .map(image -> basis.stream().map(image::amplitude).toArray(double[][]::new))
              .toArray(double[][][]::new));
    }
  }

  /** (re + i im) 2^exponent. */
  private record Wide(double re, double im, int exponent) {
    static final Wide ZERO = new Wide(0, 0, Integer.MIN_VALUE / 2);

    static Wide of(double re, double im, int exponent) {
      int shift = Math.getExponent(Math.abs(re) + Math.abs(im));
      return re == 0 && im == 0
          ? ZERO
          : new Wide(Math.scalb(re, -shift), Math.scalb(im, -shift), exponent + shift);
    }

    Wide plus(double[] factor, Wide other) {
      if (other.exponent == ZERO.exponent || (factor[0] == 0 && factor[1] == 0)) {
        return this;
      }
      Wide term =
          of(
              factor[0] * other.re - factor[1] * other.im,
              factor[0] * other.im + factor[1] * other.re,
              other.exponent);
      int top = Math.max(exponent, term.exponent);
      return of(
          Math.scalb(re, exponent - top) + Math.scalb(term.re, term.exponent - top),
          Math.scalb(im, exponent - top) + Math.scalb(term.im, term.exponent - top),
          top);
    }

    double log() {
      return Math.log(Math.hypot(re, im)) + exponent * Math.log(2);
    }
  }

  private final Input input;
  private final String outcome;
  private final List<Deque<Step>> waiting = new ArrayList<>();
  private final List<Integer> live = new ArrayList<>();
  private Wide[] amplitudes = {Wide.of(1, 0, 0)};

  /** Qubits that are not measured stay live, so there may be only a few. */
  public LiveQubits(List<Step> steps, Input input, Outcome outcome) {
    this.input = input;
    this.outcome = outcome.toString();
    IntStream.range(0, input.qubits()).forEach(qubit -> waiting.add(new ArrayDeque<>()));
    steps.forEach(
        step ->
            IntStream.of(step.first, step.second).forEach(qubit -> waiting.get(qubit).add(step)));
    for (int qubit = 0; qubit < input.qubits(); qubit++) {
      while (!waiting.get(qubit).isEmpty()) {
        run(waiting.get(qubit).peek());
      }
    }
  }

  /** For gates on neighbours and on (0, n-1), whose Z string follows from the total parity. */
  public static LiveQubits of(Circuit circuit, Input input, Outcome outcome) {
    String definite = input.isBasisState() ? input.toString() : outcome.toString();
    boolean odd = definite.chars().filter(bit -> bit == '1').count() % 2 == 1;
    List<Step> steps = new ArrayList<>();
    for (Operation operation : circuit.operations()) {
      Gate gate = (Gate) operation;
      Circuit alone = Circuit.builder(2).add(Gate.of(gate.kind(), 0, 1, gate.parameters())).build();
      Step step = Step.of(gate.first(), gate.second(), start -> start.after(alone));
      for (int column = 0; gate.second() - gate.first() > 1 && column < 4; column++) {
        if (odd == (Integer.bitCount(column) != 1)) {
          step.matrix[column][3 - column] =
              Arrays.stream(step.matrix[column][3 - column]).map(x -> -x).toArray();
        }
      }
      steps.add(step);
    }
    return new LiveQubits(steps, input, outcome);
  }

  public double logProbability() {
    double top = Arrays.stream(amplitudes).mapToDouble(Wide::log).max().orElseThrow();
    return Double.isInfinite(top)
        ? top
        : 2 * top
            + Math.log(
                Arrays.stream(amplitudes)
                    .mapToDouble(one -> Math.exp(2 * (one.log() - top)))
                    .sum());
  }

  public double phase() {
    return Math.atan2(amplitudes[0].im, amplitudes[0].re);
  }

  @SuppressWarnings("ReferenceEquality")
  private void run(Step step) {
    int[] qubits = {step.first, step.second};
    for (int qubit : qubits) {
      while (waiting.get(qubit).peek() != step) {
        run(waiting.get(qubit).peek());
      }
    }
    Arrays.stream(qubits).filter(qubit -> !live.contains(qubit)).forEach(this::enter);
    int high = 1 << live.indexOf(step.first);
    int low = 1 << live.indexOf(step.second);
    Wide[] before = amplitudes;
    amplitudes = new Wide[before.length];
    for (int index = 0; index < before.length; index++) {
      int row = ((index & high) == 0 ? 0 : 2) + ((index & low) == 0 ? 0 : 1);
      Wide sum = Wide.ZERO;
      for (int column = 0; column < 4; column++) {
        sum =
            sum.plus(
                step.matrix[column][row],
                before[(index & ~high & ~low) + column / 2 * high + column % 2 * low]);
      }
      amplitudes[index] = sum;
    }
    for (int qubit : qubits) {
      waiting.get(qubit).remove();
      if (waiting.get(qubit).isEmpty() && outcome.charAt(qubit) != '.') {
        project(qubit);
      }
    }
  }

  private void enter(int qubit) {
    StateVector own = StateVector.of(Input.ofBlochVectors(input.blochVector(qubit)));
    Wide[] before = amplitudes;
    amplitudes =
        Draw.allOutcomes(1).stream()
            .map(own::amplitude)
            .flatMap(factor -> Arrays.stream(before).map(one -> Wide.ZERO.plus(factor, one)))
            .toArray(Wide[]::new);
    live.add(qubit);
  }

  private void project(int qubit) {
    int place = live.indexOf(qubit);
    Wide[] before = amplitudes;
    amplitudes =
        IntStream.range(0, before.length)
            .filter(index -> (index >> place & 1) == outcome.charAt(qubit) - '0')
            .mapToObj(index -> before[index])
            .toArray(Wide[]::new);
    live.remove(place);
  }
}
