package org.nfnet.io.internal.matchgate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nfnet.io.internal.qubit.Step;
import org.nfnet.io.internal.qubit.Unitary;

/**
 * All the gates and noise on one pair, from a two-qubit gate to the last before either qubit meets
 * a third; or else one step alone. Steps on other qubits may stand between them in the file.
 *
 * @param known for those of its qubits whose state before it is known, the gate that makes that
 *     from 0
 */
record Run(List<Step> steps, Map<Integer, Unitary> known) {
  static Run of(Step step) {
    return new Run(new ArrayList<>(List.of(step)), Map.of());
  }

  /** Groups the steps into runs, in an order in which they can act. */
  static List<Run> group(List<Step> steps) {
    List<Run> runs = new ArrayList<>();
    Map<Integer, Run> last = new HashMap<>();
    Map<Integer, List<Step>> waiting = new HashMap<>();
    for (Step step : steps) {
      if (step instanceof Step.Noise || (step instanceof Step.Matrix gate && gate.isOneQubit())) {
        waiting
            .computeIfAbsent(step.qubits().findFirst().orElseThrow(), qubit -> new ArrayList<>())
            .add(step);
        continue;
      }
      List<Step> before = new ArrayList<>();
      step.qubits()
          .forEach(
              qubit -> before.addAll(Objects.requireNonNullElse(waiting.remove(qubit), List.of())));
      Run open =
          step instanceof Step.Matrix gate
              ? continued(last.get(gate.first()), last.get(gate.second()))
              : null;
      if (open != null) {
        before.sort(Comparator.comparingInt(single -> single.origin().number()));
        open.steps.addAll(before);
        open.steps.add(step);
      } else {
        before.forEach(single -> runs.add(of(single)));
        Run run = of(step);
        runs.add(run);
        step.qubits().forEach(qubit -> last.put(qubit, run));
      }
    }
    waiting.values().forEach(trailing -> trailing.forEach(single -> runs.add(of(single))));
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
    return gates().stream().anyMatch(gate -> !gate.slopes().isEmpty());
  }

  boolean hasNoise() {
    return steps.stream().anyMatch(Step.Noise.class::isInstance);
  }

  /** The product of the gates of a run on a pair. */
  Unitary matrix() {
    return gates().stream()
        .map(gate -> gate.on(first()))
        .reduce((before, after) -> after.times(before))
        .orElseThrow();
  }
}
