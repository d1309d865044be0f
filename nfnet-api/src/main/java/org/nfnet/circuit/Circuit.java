package org.nfnet.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;

/**
 * An immutable list of operations on n qubits. They act in list order: U = U_L … U_1.
 *
 * <p>Parameters, and so gradients, are ordered operation by operation and term by term.
 */
public final class Circuit {
  private final int qubits;
  private final List<Operation> operations;
  private final Frame frame;
  private final int parameterCount;
  private final boolean conserving;

  private Circuit(int qubits, List<Operation> operations, Frame frame) {
    this.qubits = qubits;
    this.operations = List.copyOf(operations);
    this.frame = frame;
    int parameters = 0;
    boolean allConserving = true;
    for (Operation operation : operations) {
      for (Gate term : operation.terms()) {
        parameters += term.kind().parameterCount();
        allConserving &= term.kind() == GateKind.CONSERVING;
      }
    }
    this.parameterCount = parameters;
    this.conserving = allConserving;
  }

  /** Starts a circuit on so many qubits. */
  public static Builder builder(int qubits) {
    return new Builder(Checks.qubitCount(qubits));
  }

  /** One gate on each pair of the layout, with parameters uniform in [0, π). */
  public static Circuit random(Layout layout, GateKind kind, RandomGenerator random) {
    Builder builder = builder(layout.qubits());
    double[] parameters = new double[kind.parameterCount()];
    layout
        .map(
            (first, second) -> {
              Arrays.setAll(parameters, i -> Math.PI * random.nextDouble());
              return Gate.of(kind, first, second, parameters);
            })
        .forEach(builder::add);
    return builder.build();
  }

  /** The number of qubits. */
  public int qubits() {
    return qubits;
  }

  /** The operations, in the order in which they act. */
  public List<Operation> operations() {
    return operations;
  }

  /** How the modes of the operations stand to the qubits of inputs, outcomes and observables. */
  public Frame frame() {
    return frame;
  }

  /** Whether every gate and term is of kind {@link GateKind#CONSERVING}. */
  public boolean isConserving() {
    return conserving;
  }

  /** The length of {@link #parameters}. */
  public int parameterCount() {
    return parameterCount;
  }

  /** A copy of all parameters as one vector. */
  public double[] parameters() {
    double[] vector = new double[parameterCount];
    int position = 0;
    for (Operation operation : operations) {
      for (Gate term : operation.terms()) {
        position = term.copyParameters(vector, position);
      }
    }
    return vector;
  }

  /** The same circuit with other parameters. */
  public Circuit withParameters(double[] parameters) {
    Checks.parameterCount("The vector", parameters.length, parameterCount);
    List<Operation> replaced = new ArrayList<>(operations.size());
    int position = 0;
    for (Operation operation : operations) {
      List<Gate> terms = new ArrayList<>(operation.terms().size());
      for (Gate term : operation.terms()) {
        terms.add(term.withParameters(parameters, position));
        position += term.kind().parameterCount();
      }
      replaced.add(
          operation instanceof Evolution evolution
              ? new Evolution(Hamiltonian.of(terms), evolution.time())
              : terms.get(0));
    }
    return new Circuit(qubits, replaced, frame);
  }

  /** The circuit that undoes this one, which has to have no frame. */
  public Circuit inverse() {
    if (!frame.equals(Frame.PLAIN)) {
      throw new IllegalArgumentException(
          "An imported circuit is inverted as its qubit gates. Invert its CircuitFile.");
    }
    List<Operation> negated =
        new ArrayList<>(
            withParameters(Arrays.stream(parameters()).map(p -> 0 - p).toArray()).operations);
    Collections.reverse(negated);
    return new Circuit(qubits, negated, frame);
  }

  /** The same operations in another frame. */
  @SuppressWarnings("ReferenceEquality") // Only saves a copy.
  public Circuit withFrame(Frame frame) {
    frame.checkFits(qubits);
    return frame == this.frame ? this : new Circuit(qubits, operations, frame);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Circuit circuit
        && qubits == circuit.qubits
        && operations.equals(circuit.operations)
        && frame.equals(circuit.frame);
  }

  @Override
  public int hashCode() {
    return Objects.hash(qubits, operations, frame);
  }

  @Override
  public String toString() {
    return "Circuit of " + operations.size() + " operations on " + qubits + " qubits";
  }

  /** Collects the operations of a circuit. It is not for sharing between threads. */
  public static final class Builder {
    private final int qubits;
    private final List<Operation> operations = new ArrayList<>();
    private long terms;

    private Builder(int qubits) {
      this.qubits = qubits;
    }

    /** Appends a gate or an evolution. */
    public Builder add(Operation operation) {
      for (Gate term : operation.terms()) {
        int highest = Math.max(term.first(), term.second());
        if (highest >= qubits) {
          throw new IllegalArgumentException(
              "Mode "
                  + highest
                  + " is out of range in operation "
                  + operations.size()
                  + ", the "
                  + term.label()
                  + ". Use modes 0 to "
                  + (qubits - 1)
                  + ".");
        }
      }
      terms = Limits.GATES.check(terms + operation.terms().size());
      operations.add(operation);
      return this;
    }

    /** Appends a gate of kind {@link GateKind#CONSERVING}. */
    public Builder conserving(int first, int second, double a, double b, double c, double d) {
      return add(Gate.conserving(first, second, a, b, c, d));
    }

    /** Appends a gate of kind {@link GateKind#GENERAL}. */
    public Builder general(
        int first, int second, double a, double b, double c, double d, double e, double f) {
      return add(Gate.general(first, second, a, b, c, d, e, f));
    }

    /** Appends exp(-i · time · H). */
    public Builder evolve(Hamiltonian hamiltonian, double time) {
      return add(new Evolution(hamiltonian, time));
    }

    /** The circuit so far. */
    public Circuit build() {
      return new Circuit(qubits, operations, Frame.PLAIN);
    }
  }
}
