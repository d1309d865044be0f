package org.nfnet.compiler.internal.check;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * The steps of a source that no claim has taken yet. Each qubit gives up its steps in order, and so
 * do the classical bits.
 */
final class Pending {
  private static final int CLASSICAL = -1;

  private final List<QubitStep> steps;
  private final Map<Integer, Deque<Integer>> queues = new HashMap<>();

  Pending(List<QubitStep> steps) {
    this.steps = steps;
    for (int index = 0; index < steps.size(); index++) {
      for (int wire : wires(steps.get(index))) {
        queue(wire).add(index);
      }
    }
  }

  private static int[] wires(QubitStep step) {
    if (step instanceof QubitStep.Matrix gate) {
      return gate.isOneQubit() ? new int[] {gate.first()} : new int[] {gate.first(), gate.second()};
    }
    IntStream qubits = step.qubits().distinct();
    return (step instanceof QubitStep.Measure || step instanceof QubitStep.Block
            ? IntStream.concat(qubits, IntStream.of(CLASSICAL))
            : qubits)
        .toArray();
  }

  private Deque<Integer> queue(int wire) {
    return queues.computeIfAbsent(wire, key -> new ArrayDeque<>());
  }

  private int head(int wire) {
    return Objects.requireNonNullElse(queue(wire).peek(), Integer.MAX_VALUE);
  }

  /** Takes the one-qubit gates that a qubit has next, and returns their product. */
  Unitary takeOneQubitGates(int qubit) {
    Unitary product = Unitary.I;
    for (Deque<Integer> queue = queue(qubit);
        !queue.isEmpty()
            && steps.get(queue.element()) instanceof QubitStep.Matrix gate
            && gate.isOneQubit();
        queue.remove()) {
      product = gate.matrix().times(product);
    }
    return product;
  }

  /** The next measurement or block. */
  Optional<QubitStep> nextClassical() {
    return next(CLASSICAL);
  }

  /** The next step of a qubit. */
  Optional<QubitStep> next(int qubit) {
    return Optional.ofNullable(queue(qubit).peek()).map(steps::get);
  }

  Optional<QubitStep> takeClassical() {
    return take(CLASSICAL, CLASSICAL);
  }

  /** Takes the earliest step of two qubits, unless it has to wait for another. */
  Optional<QubitStep> take(int first, int second) {
    int index = Math.min(head(first), head(second));
    if (index == Integer.MAX_VALUE) {
      return Optional.empty();
    }
    for (int wire : wires(steps.get(index))) {
      if (queue(wire).remove() != index) {
        return Optional.empty();
      }
    }
    return Optional.of(steps.get(index));
  }

  boolean isEmpty() {
    return queues.values().stream().allMatch(Deque::isEmpty);
  }
}
