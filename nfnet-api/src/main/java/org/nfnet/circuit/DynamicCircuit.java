package org.nfnet.circuit;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Lazy;
import org.nfnet.circuit.internal.Instructions;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.circuit.internal.Stepped;

/**
 * An immutable circuit with measurements, noise and classical bits, which start at 0. One run of it
 * is a trajectory. Within a {@link Frame}, its steps act on modes.
 */
public final class DynamicCircuit extends Stepped<DynamicCircuit> {
  private final StepList steps;
  private final Supplier<List<Instruction>> instructions;

  private DynamicCircuit(StepList steps) {
    super(steps);
    this.steps = steps;
    instructions = Lazy.of(() -> steps.steps().stream().map(Instructions::of).toList());
  }

  @Override
  protected DynamicCircuit with(StepList others) {
    return new DynamicCircuit(others);
  }

  /** Starts a circuit on so many qubits and classical bits. */
  public static Builder builder(int qubits, int bits) {
    return new Builder(qubits, bits);
  }

  /** A unitary circuit, as one of this kind. */
  public static DynamicCircuit of(Circuit circuit) {
    return new DynamicCircuit(StepList.of(circuit));
  }

  /** The number of qubits. */
  public int qubits() {
    return steps.qubits();
  }

  /** The number of classical bits. */
  public int bits() {
    return steps.bits();
  }

  /** The steps, in the order in which they act. */
  public List<Instruction> instructions() {
    return instructions.get();
  }

  /** The probability that a bit is flipped as it is read, in mid-circuit or at the end. */
  public double readoutError() {
    return steps.readoutError();
  }

  /**
   * Whether there is a measurement, a reset, noise or an error of reading, so that trajectories may
   * differ.
   */
  public boolean isRandom() {
    return steps.isRandom();
  }

  /** Every gate and evolution, with or without a condition, in the frame; all else is left out. */
  public Circuit operationsAlone() {
    return steps.operations();
  }

  /**
   * The same steps with other parameters, in the order of {@link #operationsAlone}. Gates inside a
   * mixture belong to the noise and stay as they are.
   */
  public DynamicCircuit withParameters(double[] parameters) {
    return new DynamicCircuit(steps.withParameters(parameters));
  }

  /**
   * The same as a {@link Circuit}, if it holds only gates, evolutions, ticks and final readings,
   * with no error of reading.
   */
  public Optional<Circuit> unitary() {
    return steps.isPlainUnitary() ? Optional.of(steps.operations()) : Optional.empty();
  }

  /**
   * {@link #unitary}, where any other circuit is an error.
   *
   * @deprecated A {@code State} or a {@code Batch} takes gradients of this circuit as it is.
   */
  @Deprecated
  public Circuit differentiable() {
    return steps.asUnitary();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DynamicCircuit circuit && steps.equals(circuit.steps);
  }

  @Override
  public int hashCode() {
    return steps.hashCode();
  }

  @Override
  public String toString() {
    return "Dynamic circuit of " + steps;
  }

  /** Collects the steps of a circuit. It is not for sharing between threads. */
  public static final class Builder {
    private final StepList.Builder steps;

    private Builder(int qubits, int bits) {
      steps = StepList.builder(qubits, bits);
    }

    /** Appends any step. */
    public Builder add(Instruction instruction) {
      steps.add(Instructions.toStep(instruction));
      return this;
    }

    /** Appends a gate or an evolution. */
    public Builder add(Operation operation) {
      return add(new Instruction.Apply(operation));
    }

    /** Appends the operations of a circuit that has no frame. */
    public Builder add(Circuit circuit) {
      if (!circuit.frame().equals(Frame.PLAIN)) {
        throw new IllegalArgumentException(
            "A circuit that was imported from qubit gates cannot be a part of another. Put all"
                + " steps into its file, or join the two with CircuitFile.then.");
      }
      circuit.operations().forEach(this::add);
      return this;
    }

    /** Appends a projective measurement of Z into a bit. */
    public Builder measure(int qubit, int bit) {
      return add(new Instruction.Measure(qubit, OptionalInt.of(bit), 1));
    }

    /** Appends a projective measurement whose result is not kept. */
    public Builder measure(int qubit) {
      return add(new Instruction.Measure(qubit, OptionalInt.empty(), 1));
    }

    /** Appends a reset to 0. */
    public Builder reset(int qubit) {
      return add(new Instruction.Reset(qubit));
    }

    /** Appends X, Y or Z, named in upper case. */
    public Builder pauli(char letter, int qubit) {
      return add(new Instruction.Pauli(letter, qubit));
    }

    /** Appends noise. */
    public Builder noise(Channel channel, int qubit, double probability) {
      return add(new Instruction.Noise(channel, qubit, probability));
    }

    /** Appends a step that acts only when the bits have these values, a 0 or 1 for each. */
    public Builder when(List<Integer> bits, String values, Instruction instruction) {
      return add(new Instruction.Conditional(bits, values, instruction));
    }

    /** Appends a point in time. */
    public Builder tick() {
      return add(new Instruction.Tick());
    }

    /** Sets the frame around all steps. */
    public Builder frame(Frame frame) {
      steps.frame(frame);
      return this;
    }

    /** See {@link DynamicCircuit#readoutError}. */
    public Builder readoutError(double probability) {
      steps.readoutError(probability);
      return this;
    }

    /** The circuit so far. */
    public DynamicCircuit build() {
      return new DynamicCircuit(steps.build());
    }
  }
}
