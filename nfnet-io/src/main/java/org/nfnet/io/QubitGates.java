package org.nfnet.io;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.compiler.internal.qubit.GateDefinition;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.Program;
import org.nfnet.compiler.internal.qubit.StandardGate;
import org.nfnet.compiler.internal.qubit.StandardGates;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.compiler.internal.qubit.Value;
import org.nfnet.io.internal.qasm.Condition;
import org.nfnet.io.internal.qasm.Formulas;
import org.nfnet.measure.Observable;

/**
 * Collects qubit gates as an OpenQASM file would list them, with no text. It is not for sharing
 * between threads.
 */
public final class QubitGates {
  private final int qubits;
  private final int bits;
  private final Map<String, Double> inputs = new LinkedHashMap<>();
  private List<BiConsumer<Program, Formulas>> steps = new ArrayList<>();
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
    Value[] values = Arrays.stream(angles).mapToObj(Value::of).toArray(Value[]::new);
    return add(gate, formulas -> values, origin(name, on), on.clone());
  }

  /**
   * Declares a named parameter with its first value; {@link CircuitFile#bind} gives it others.
   * Formulas call the first one {@code inputs[0]}, and so on.
   */
  public QubitGates input(String name, double value) {
    if (inputs.putIfAbsent(name, value) != null) {
      throw new IllegalArgumentException(
          "The input " + Checks.quote(name) + " is declared twice. Rename one.");
    }
    return this;
  }

  /** Appends a gate whose angles are formulas of the inputs, such as {@code 2 * inputs[0] + pi}. */
  public QubitGates gateOfInputs(String name, int[] on, String... angles) {
    GateDefinition gate = StandardGates.named(name);
    gate.checkCounts(name, angles.length, on.length);
    List<Function<Formulas, Value>> parsed = Arrays.stream(angles).map(Formulas::parse).toList();
    return add(
        gate,
        formulas -> parsed.stream().map(angle -> angle.apply(formulas)).toArray(Value[]::new),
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
        formulas -> new Value[0],
        origin(name, on),
        on.clone());
  }

  private QubitGates add(
      GateDefinition gate, Function<Formulas, Value[]> angles, Origin origin, int[] on) {
    steps.add((program, formulas) -> program.gate(gate, angles.apply(formulas), on, 1, origin));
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
    return evolve(hamiltonian, formulas -> Value.of(time));
  }

  /** The same for a time that is a formula of the inputs. */
  public QubitGates evolveByInputs(Observable hamiltonian, String time) {
    return evolve(hamiltonian, Formulas.parse(time));
  }

  private QubitGates evolve(Observable hamiltonian, Function<Formulas, Value> time) {
    Checks.qubit(Math.max(0, hamiltonian.qubits() - 1), qubits);
    Origin origin = new Origin("operation", count++, "evolve " + hamiltonian);
    steps.add((program, formulas) -> program.evolve(hamiltonian, time.apply(formulas), origin));
    return this;
  }

  /** Appends a measurement of Z into a bit. */
  public QubitGates measure(int qubit, int bit) {
    Origin origin = origin("measure", qubit);
    checkBit(bit);
    steps.add((program, formulas) -> program.measure(qubit, bit, origin));
    return this;
  }

  /** Appends a reset to 0. */
  public QubitGates reset(int qubit) {
    Origin origin = origin("reset", qubit);
    steps.add((program, formulas) -> program.reset(qubit, origin));
    return this;
  }

  /** Appends noise. */
  public QubitGates noise(Channel channel, int qubit, double probability) {
    Origin origin = origin(channel.toString(), qubit);
    Checks.probability("The probability of " + channel, probability);
    steps.add((program, formulas) -> program.noise(channel, qubit, probability, origin));
    return this;
  }

  /** What the body appends acts only where each of these bits has its value. */
  public QubitGates when(Map<Integer, Boolean> condition, Runnable body) {
    Map<Integer, Boolean> copy = new TreeMap<>(condition);
    copy.keySet().forEach(this::checkBit);
    return inCases(List.of(copy), body);
  }

  /**
   * What the body appends acts only where some bits, the lowest first, hold a number; or else only
   * where they do not.
   */
  public QubitGates whenNumber(int[] register, BigInteger number, boolean isHeld, Runnable body) {
    Arrays.stream(register).forEach(this::checkBit);
    Condition equal = Condition.equal(register, number);
    return inCases(isHeld ? equal.holds() : equal.fails(), body);
  }

  private QubitGates inCases(List<Map<Integer, Boolean>> cases, Runnable body) {
    int place = count;
    List<BiConsumer<Program, Formulas>> outer = steps;
    List<BiConsumer<Program, Formulas>> inner = new ArrayList<>();
    steps = inner;
    try {
      body.run();
    } finally {
      steps = outer;
    }
    cases.forEach(
        one ->
            steps.add(
                (program, formulas) ->
                    program.when(
                        one,
                        () -> inner.forEach(step -> step.accept(program, formulas)),
                        new Origin("operation", place, "if " + one))));
    return this;
  }

  /** Finds the free fermions in the steps so far, or names the first gate that has none. */
  public CircuitFile build() {
    List<BiConsumer<Program, Formulas>> all = List.copyOf(steps);
    List<String> names = List.copyOf(inputs.keySet());
    return CircuitFile.of(
        (values, program) -> {
          Formulas formulas =
              new Formulas(
                  names.stream()
                      .map(name -> program.input(name, Objects.requireNonNull(values.get(name))))
                      .toList());
          all.forEach(step -> step.accept(program, formulas));
          return program.finish(qubits, bits);
        },
        Map.copyOf(inputs));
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
