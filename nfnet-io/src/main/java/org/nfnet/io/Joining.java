package org.nfnet.io;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.FinalReadings;
import org.nfnet.compiler.internal.qubit.Program;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.StandardGate;
import org.nfnet.compiler.internal.qubit.Step;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.measure.Observable;

/**
 * Puts circuits one after another, and undoes them. Steps on modes stay as they are; a circuit with
 * a frame goes back to its qubit gates and is imported anew.
 */
final class Joining {
  private Joining() {}

  static boolean isOnModes(InteractingCircuit circuit) {
    return circuit.free().operationsAlone().frame().equals(Frame.PLAIN);
  }

  /** The two share their classical bits. */
  static InteractingCircuit join(InteractingCircuit first, InteractingCircuit second) {
    if (first.free().readoutError() != second.free().readoutError()
        || !FinalReadings.of(first.free()).isEmpty()) {
      throw new IllegalArgumentException(
          "The first circuit ends in measurements, or the two differ in their readout error. Join"
              + " them before adding those.");
    }
    DynamicCircuit.Builder both =
        DynamicCircuit.builder(first.qubits(), Math.max(first.free().bits(), second.free().bits()))
            .readoutError(first.free().readoutError());
    Stream.of(first, second).forEach(part -> part.free().instructions().forEach(both::add));
    int before = first.free().instructions().size();
    return InteractingCircuit.of(
        both.build(),
        Stream.concat(
                first.interactions().stream(),
                second.interactions().stream()
                    .map(
                        one ->
                            new Interaction(
                                before + one.place(), one.first(), one.second(), one.angle())))
            .toList());
  }

  static InteractingCircuit invert(InteractingCircuit circuit) {
    DynamicCircuit free = circuit.free();
    Iterator<Operation> undone = free.operationsAlone().inverse().operations().iterator();
    DynamicCircuit.Builder inverse =
        DynamicCircuit.builder(free.qubits(), free.bits()).readoutError(free.readoutError());
    int count = free.instructions().size();
    for (int i = count - 1; i >= 0; i--) {
      Instruction step = free.instructions().get(i);
      if (!(step instanceof Instruction.Apply
          || step instanceof Instruction.Pauli
          || step instanceof Instruction.Tick)) {
        throw new IllegalArgumentException(
            "Step "
                + i
                + " is a measurement, a reset, noise or a condition, which cannot be undone. Invert"
                + " the gates alone.");
      }
      inverse.add(step instanceof Instruction.Apply ? new Instruction.Apply(undone.next()) : step);
    }
    Deque<Interaction> interactions = new ArrayDeque<>();
    circuit
        .interactions()
        .forEach(
            one ->
                interactions.push(
                    new Interaction(count - one.place(), one.first(), one.second(), -one.angle())));
    return InteractingCircuit.of(inverse.build(), List.copyOf(interactions));
  }

  /** Adds the gates of a source, or their inverses from the last to the first. */
  static void replay(QubitCircuit source, boolean inverts, Program program) {
    if (!source.readings().isEmpty()
        || Stream.of(source.resets(), source.zeros(), source.unknownPhases())
            .anyMatch(qubits -> !qubits.isEmpty())) {
      throw notGates();
    }
    for (int i = 0, count = source.steps().size(); i < count; i++) {
      Step step = source.steps().get(inverts ? count - 1 - i : i);
      if (step instanceof Step.Matrix gate) {
        int[] on = gate.qubits().distinct().toArray();
        program.gate(
            new StandardGate(0, on.length, true, angles -> gate.matrix()),
            new Value[0],
            on,
            inverts ? -1 : 1,
            gate.origin());
      } else if (step instanceof Step.Evolution evolution) {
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
