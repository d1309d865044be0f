package org.nfnet.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.io.internal.qubit.GateDefinition;
import org.nfnet.io.internal.qubit.Origin;
import org.nfnet.io.internal.qubit.Program;
import org.nfnet.io.internal.qubit.StandardGate;
import org.nfnet.io.internal.qubit.StandardGates;
import org.nfnet.io.internal.qubit.Unitary;
import org.nfnet.io.internal.qubit.Value;
import org.nfnet.measure.Observable;

/**
 * Collects qubit gates as an OpenQASM file would list them, with no text. It is not for sharing
 * between threads.
 */
public final class QubitGates {
  private final int qubits;
  private final int bits;
  private List<Consumer<Program>> steps = new ArrayList<>();
  private int count;

  private QubitGates(int qubits, int bits) {
    this.qubits = Checks.qubitCount(qubits);
    this.bits = DynamicCircuit.builder(qubits, bits).build().bits();
  }

  /** Starts a circuit on so many qubits and classical bits. */
  public static QubitGates on(int qubits, int bits) {
    return new QubitGates(qubits, bits);
  }

  /** Appends a gate that a file may use without defining it, such as {@code rzz}. */
  public QubitGates gate(String name, int[] on, double... angles) {
    GateDefinition gate = StandardGates.named(name);
    gate.checkCounts(name, angles.length, on.length);
    for (double angle : angles) {
      if (!Limits.isAngle(angle)) {
        throw Limits.notAnAngle("An angle of " + name, angle);
      }
    }
    return add(
        gate,
        Arrays.stream(angles).mapToObj(Value::of).toArray(Value[]::new),
        origin(name, on),
        on.clone());
  }

  /**
   * Appends a unitary matrix on one qubit or two; the first is the more significant.
   *
   * @param name what messages call it
   * @param parts row by row, each real part before its imaginary part
   */
  public QubitGates matrix(String name, int[] on, double[] parts) {
    Unitary matrix =
        on.length >= 1 && on.length <= 2 && parts.length == 2 << (2 * on.length)
            ? Unitary.of(parts.clone())
            : null;
    if (matrix == null || !matrix.isUnitary()) {
      throw new IllegalArgumentException(
          "The matrix of "
              + Checks.quote(name)
              + " is no gate. Give a unitary one, with 8 parts for one qubit or 32 for two.");
    }
    return add(
        new StandardGate(0, on.length, true, angles -> matrix),
        new Value[0],
        origin(name, on),
        on.clone());
  }

  private QubitGates add(GateDefinition gate, Value[] angles, Origin origin, int[] on) {
    steps.add(program -> program.gate(gate, angles, on, 1, origin));
    return this;
  }

  /**
   * Appends exp(-i · time · H), exactly; the time counts as one angle. Unless its terms are on up
   * to two qubits each and commute, H has to be quadratic in the fermions of the circuit around it.
   */
  public QubitGates evolve(Observable hamiltonian, double time) {
    if (!Limits.isAngle(time)) {
      throw Limits.notAnAngle("The time of an evolution", time);
    }
    Checks.qubit(Math.max(0, hamiltonian.qubits() - 1), qubits);
    Origin origin = new Origin("operation", count++, "evolve " + hamiltonian);
    steps.add(program -> program.evolve(hamiltonian, Value.of(time), origin));
    return this;
  }

  /** Appends a measurement of Z into a bit. */
  public QubitGates measure(int qubit, int bit) {
    Origin origin = origin("measure", qubit);
    checkBit(bit);
    steps.add(program -> program.measure(qubit, bit, origin));
    return this;
  }

  /** Appends a reset to 0. */
  public QubitGates reset(int qubit) {
    Origin origin = origin("reset", qubit);
    steps.add(program -> program.reset(qubit, origin));
    return this;
  }

  /** Appends noise. */
  public QubitGates noise(Channel channel, int qubit, double probability) {
    Origin origin = origin(channel.toString(), qubit);
    Checks.probability("The probability of " + channel, probability);
    steps.add(program -> program.noise(channel, qubit, probability, origin));
    return this;
  }

  /** What the body appends acts only where each of these bits has its value. */
  public QubitGates when(Map<Integer, Boolean> condition, Runnable body) {
    Map<Integer, Boolean> copy = new TreeMap<>(condition);
    copy.keySet().forEach(this::checkBit);
    Origin origin = new Origin("operation", count, "if " + copy);
    List<Consumer<Program>> outer = steps;
    List<Consumer<Program>> inner = new ArrayList<>();
    steps = inner;
    try {
      body.run();
    } finally {
      steps = outer;
    }
    steps.add(
        program -> program.when(copy, () -> inner.forEach(step -> step.accept(program)), origin));
    return this;
  }

  /** Finds the free fermions in the steps so far, or names the first gate that has none. */
  public CircuitFile build() {
    List<Consumer<Program>> all = List.copyOf(steps);
    return CircuitFile.of(
        program -> {
          all.forEach(step -> step.accept(program));
          return program.finish(qubits, bits);
        });
  }

  private Origin origin(String name, int... on) {
    Arrays.stream(on).forEach(qubit -> Checks.qubit(qubit, qubits));
    return new Origin("operation", count++, name + " " + Arrays.toString(on));
  }

  private void checkBit(int bit) {
    if (bit < 0 || bit >= bits) {
      throw new IllegalArgumentException(
          "Bit " + bit + " is out of range. The circuit has " + bits + ".");
    }
  }
}
