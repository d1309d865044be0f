package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * All the gates and noise on one pair, from a two-qubit gate to the last before either qubit meets
 * a third; or else one step alone. Steps on other qubits may stand between them in the file.
 *
 * @param known for those of its qubits whose state before it is known, the gate that makes that
 *     from 0
 * @param replaced a run of the source that acts as one-qubit gates, of which this is the last
 * @param omitted a phase that the last step takes out; that step is not the source's
 */
record Run(
    List<QubitStep> steps,
    Map<Integer, Unitary> known,
    @Nullable Run replaced,
    Claim.@Nullable Phase omitted) {
  static Run of(QubitStep step) {
    return new Run(new ArrayList<>(List.of(step)), Map.of(), null, null);
  }

  Run with(List<QubitStep> others) {
    return new Run(others, known, replaced, omitted);
  }

  /** Groups the steps into runs, in an order in which they can act. */
  static List<Run> group(List<QubitStep> steps) {
    List<Run> runs = new ArrayList<>();
    Map<Integer, Run> last = new HashMap<>();
    Map<Integer, List<Integer>> waiting = new HashMap<>();
    for (int index = 0; index < steps.size(); index++) {
      QubitStep step = steps.get(index);
      if (step instanceof QubitStep.Noise
          || (step instanceof QubitStep.Matrix gate && gate.isOneQubit())) {
        waiting
            .computeIfAbsent(step.qubits().findFirst().orElseThrow(), qubit -> new ArrayList<>())
            .add(index);
        continue;
      }
      List<Integer> before = new ArrayList<>();
      step.qubits()
          .forEach(
              qubit -> before.addAll(Objects.requireNonNullElse(waiting.remove(qubit), List.of())));
      Run open =
          step instanceof QubitStep.Matrix gate
              ? continued(last.get(gate.first()), last.get(gate.second()))
              : null;
      if (open != null) {
        Collections.sort(before);
        before.forEach(single -> open.steps.add(steps.get(single)));
        open.steps.add(step);
      } else {
        before.forEach(single -> runs.add(of(steps.get(single))));
        Run run = of(step);
        runs.add(run);
        step.qubits().forEach(qubit -> last.put(qubit, run));
      }
    }
    waiting
        .values()
        .forEach(trailing -> trailing.forEach(single -> runs.add(of(steps.get(single)))));
    return runs;
  }

  @SuppressWarnings("ReferenceEquality")
  private static @Nullable Run continued(@Nullable Run first, @Nullable Run second) {
    return first != null && first == second && first.isPair() ? first : null;
  }

  QubitStep head() {
    return steps.get(0);
  }

  boolean isPair() {
    return head() instanceof QubitStep.Matrix gate && !gate.isOneQubit();
  }

  /** The first qubit of a run on a pair. */
  int first() {
    return ((QubitStep.Matrix) head()).first();
  }

  int second() {
    return ((QubitStep.Matrix) head()).second();
  }

  List<QubitStep.Matrix> gates() {
    return steps.stream()
        .filter(QubitStep.Matrix.class::isInstance)
        .map(QubitStep.Matrix.class::cast)
        .toList();
  }

  /** Whether an odd number of its gates are swaps. */
  boolean showsSwap() {
    return gates().stream().filter(gate -> gate.matrix().equals(Unitary.SWAP)).count() % 2 == 1;
  }

  /** The gates of some runs, undone from the last to the first, with nothing else. */
  static List<Run> inverse(List<Run> runs) {
    List<Run> inverse = new ArrayList<>();
    for (int i = runs.size() - 1; i >= 0; i--) {
      Run run = runs.get(i);
      if (run.head() instanceof QubitStep.Matrix head) {
        Unitary product = run.isPair() ? run.matrix() : head.matrix();
        inverse.add(
            of(
                new QubitStep.Matrix(
                    product.adjoint(), head.first(), head.second(), Map.of(), head.origin())));
      }
    }
    return inverse;
  }

  boolean hasSlopes() {
    return steps.stream()
        .anyMatch(step -> step instanceof QubitStep.Matrix gate && !gate.slopes().isEmpty());
  }

  boolean hasNoise() {
    return steps.stream().anyMatch(QubitStep.Noise.class::isInstance);
  }

  /** The product of the gates of a run on a pair. */
  Unitary matrix() {
    Unitary product = Unitary.IDENTITY;
    for (QubitStep step : steps) {
      if (step instanceof QubitStep.Matrix gate) {
        product = gate.on(first()).times(product);
      }
    }
    return product;
  }

  /** How many two-qubit gates stand among the steps from one place up to another. */
  int couplings(int from, int to) {
    int count = 0;
    for (QubitStep step : steps.subList(from, to)) {
      count += step instanceof QubitStep.Matrix gate && !gate.isOneQubit() ? 1 : 0;
    }
    return count;
  }
}
