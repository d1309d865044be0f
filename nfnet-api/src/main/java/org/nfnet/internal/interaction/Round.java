package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;

/**
 * Some operations of a split circuit, and then all ZZ rotations that wait for no later operation.
 */
record Round(List<Step.Free> operations, List<Step.Interact> rotations) {
  /** Each step goes into the earliest round that it can. Only the last round has no rotation. */
  static List<Round> of(SplitCircuit circuit) {
    List<Round> rounds = new ArrayList<>(List.of(new Round(new ArrayList<>(), new ArrayList<>())));
    // For each mode, the earliest round that its next operation, or its next rotation, may have.
    int[] forOperation = new int[circuit.modes().length];
    int[] forRotation = new int[forOperation.length];
    for (Step step : circuit.steps()) {
      if (step instanceof Step.Interact rotation) {
        int round = Math.max(forRotation[rotation.first()], forRotation[rotation.second()]);
        rounds.get(round).rotations.add(rotation);
        for (int mode : new int[] {rotation.first(), rotation.second()}) {
          forRotation[mode] = round;
          forOperation[mode] = round + 1;
        }
        if (round + 1 == rounds.size()) {
          rounds.add(new Round(new ArrayList<>(), new ArrayList<>()));
        }
      } else if (step instanceof Step.Free free) {
        int round = 0;
        for (Gate term : free.operation().terms()) {
          round =
              Math.max(round, Math.max(forOperation[term.first()], forOperation[term.second()]));
        }
        rounds.get(round).operations.add(free);
        for (Gate term : free.operation().terms()) {
          forRotation[term.first()] = forOperation[term.first()] = round;
          forRotation[term.second()] = forOperation[term.second()] = round;
        }
      }
    }
    return rounds;
  }

  /** Its operations on so many modes, after some further gates. */
  Circuit circuit(List<Gate> before, int modes) {
    Circuit.Builder circuit = Circuit.builder(modes);
    before.forEach(circuit::add);
    operations.forEach(step -> circuit.add(step.operation()));
    return circuit.build();
  }

  /**
   * Adds the derivatives by its operations' parameters at their places among the whole circuit's.
   */
  void addGradient(double[] own, double[] gradient) {
    int from = 0;
    for (Step.Free step : operations) {
      int count =
          step.operation().terms().stream().mapToInt(term -> term.kind().parameterCount()).sum();
      for (int k = 0; k < count; k++) {
        gradient[step.parameter() + k] += own[from++];
      }
    }
  }

  /** Both modes of each of its rotations. */
  int[] modes() {
    return rotations.stream()
        .flatMapToInt(one -> IntStream.of(one.first(), one.second()))
        .toArray();
  }

  /** The place among the whole circuit's forms of a row of those modes. */
  int formOf(int row) {
    return Heisenberg.FORMS * rotations.get(row / Heisenberg.FORMS).number()
        + row % Heisenberg.FORMS;
  }
}
