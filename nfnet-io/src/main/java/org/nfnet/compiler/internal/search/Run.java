package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.qubit.Step;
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
    List<Step> steps,
    Map<Integer, Unitary> known,
    @Nullable Run replaced,
    Claim.@Nullable Phase omitted) {
  static Run of(Step step) {
    return new Run(new ArrayList<>(List.of(step)), Map.of(), null, null);
  }

  Run with(List<Step> others) {
    return new Run(others, known, replaced, omitted);
  }

  /** Groups the steps into runs, in an order in which they can act. */
  static List<Run> group(List<Step> steps) {
    List<Run> runs = new ArrayList<>();
    Map<Integer, Run> last = new HashMap<>();
    Map<Integer, List<Integer>> waiting = new HashMap<>();
    for (int index = 0; index < steps.size(); index++) {
      Step step = steps.get(index);
      if (step instanceof Step.Noise || (step instanceof Step.Matrix gate && gate.isOneQubit())) {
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
          step instanceof Step.Matrix gate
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

  Step head() {
    return steps.get(0);
  }

  boolean isPair() {
    return head() instanceof Step.Matrix gate && !gate.isOneQubit();
  }

  /** The first qubit of a run on a pair. */
  int first() {
    return ((Step.Matrix) head()).first();
  }

  int second() {
    return ((Step.Matrix) head()).second();
  }

  List<Step.Matrix> gates() {
    return steps.stream()
        .filter(Step.Matrix.class::isInstance)
        .map(Step.Matrix.class::cast)
        .toList();
  }

  boolean hasSlopes() {
    return steps.stream()
        .anyMatch(step -> step instanceof Step.Matrix gate && !gate.slopes().isEmpty());
  }

  boolean hasNoise() {
    return steps.stream().anyMatch(Step.Noise.class::isInstance);
  }

  /** The product of the gates of a run on a pair. */
  Unitary matrix() {
    Unitary product = Unitary.IDENTITY;
    for (Step step : steps) {
      if (step instanceof Step.Matrix gate) {
        product = gate.on(first()).times(product);
      }
    }
    return product;
  }

  /** How many two-qubit gates stand among the steps from one place up to another. */
  int couplings(int from, int to) {
    int count = 0;
    for (Step step : steps.subList(from, to)) {
      count += step instanceof Step.Matrix gate && !gate.isOneQubit() ? 1 : 0;
    }
    return count;
  }
}
