package org.nfnet.io;

import java.util.stream.Stream;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.Program;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.StandardGate;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.measure.Observable;

/**
 * Puts circuits one after another, and undoes them. Steps on modes stay as they are; a circuit with
 * a frame goes back to its qubit gates and is imported anew.
 */
final class Joining {
  private Joining() {}

  static boolean isOnModes(StepList circuit) {
    return circuit.frame().equals(Frame.PLAIN);
  }

  /** The two share their classical bits. */
  static StepList join(StepList first, StepList second) {
    if (first.readoutError() != second.readoutError() || !first.finalReadings().isEmpty()) {
      throw new IllegalArgumentException(
          "The first circuit ends in measurements, or the two differ in their readout error. Join"
              + " them before adding those.");
    }
    return StepList.builder(first.qubits(), Math.max(first.bits(), second.bits()))
        .readoutError(first.readoutError())
        .addAll(first.steps())
        .addAll(second.steps())
        .build();
  }

  static StepList invert(StepList circuit) {
    return StepList.builder(circuit.qubits(), circuit.bits())
        .readoutError(circuit.readoutError())
        .addAll(Step.inverse(circuit.steps()))
        .build();
  }

  /** Adds the gates of a source, or their inverses from the last to the first. */
  static void replay(QubitCircuit source, boolean inverts, Program program) {
    if (!source.readings().isEmpty()
        || Stream.of(source.resets(), source.zeros(), source.unknownPhases())
            .anyMatch(qubits -> !qubits.isEmpty())) {
      throw notGates();
    }
    for (int i = 0, count = source.steps().size(); i < count; i++) {
      QubitStep step = source.steps().get(inverts ? count - 1 - i : i);
      if (step instanceof QubitStep.Matrix gate) {
        int[] on = gate.qubits().distinct().toArray();
        program.gate(
            new StandardGate(0, on.length, true, angles -> gate.matrix()),
            new Value[0],
            on,
            inverts ? -1 : 1,
            gate.origin());
      } else if (step instanceof QubitStep.Evolution evolution) {
        Observable.Builder sum = Observable.builder();
        evolution.terms().forEach((string, weight) -> sum.add(weight.number(), string));
        program.evolve(sum.build(), Value.of(inverts ? -1 : 1), evolution.origin());
      } else {
        throw notGates();
      }
    }
  }

  static IllegalArgumentException notGates() {
    return new IllegalArgumentException(
        "A circuit of qubit gates is joined or inverted only if it has gates alone, for any input."
            + " Add its measurements, resets and noise afterwards.");
  }
}
