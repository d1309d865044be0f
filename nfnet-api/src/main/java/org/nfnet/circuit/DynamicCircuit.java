package org.nfnet.circuit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;

/**
 * An immutable circuit with measurements, noise and classical bits, which start at 0. One run of it
 * is a trajectory. Within a {@link Frame}, its steps act on modes.
 */
public final class DynamicCircuit {
  private final Circuit operations;
  private final int bits;
  private final List<Instruction> instructions;
  private final double readoutError;
  private final boolean random;

  private DynamicCircuit(Builder builder) {
    operations = builder.operations.build().withFrame(builder.frame);
    bits = builder.bits;
    instructions = List.copyOf(builder.instructions);
    readoutError = builder.readoutError;
    random = builder.random || readoutError > 0;
  }

  /** Starts a circuit on so many qubits and classical bits. */
  public static Builder builder(int qubits, int bits) {
    return new Builder(qubits, bits);
  }

  /** A unitary circuit, as one of this kind. */
  public static DynamicCircuit of(Circuit circuit) {
    Builder builder = builder(circuit.qubits(), 0).frame(circuit.frame());
    circuit.operations().forEach(builder::add);
    return builder.build();
  }

  /** The number of qubits. */
  public int qubits() {
    return operations.qubits();
  }

  /** The number of classical bits. */
  public int bits() {
    return bits;
  }

  /** The steps, in the order in which they act. */
  public List<Instruction> instructions() {
    return instructions;
  }

  /** The probability that a bit is flipped as it is read, in mid-circuit or at the end. */
  public double readoutError() {
    return readoutError;
  }

  /**
   * Whether there is a measurement, a reset, noise or an error of reading, so that trajectories may
   * differ.
   */
  public boolean isRandom() {
    return random;
  }

  /** Every gate and evolution, with or without a condition, in the frame; all else is left out. */
  public Circuit operationsAlone() {
    return operations;
  }

  /**
   * The same steps with other parameters, in the order of {@link #operationsAlone}. Gates inside a
   * mixture belong to the noise and stay as they are.
   */
  public DynamicCircuit withParameters(double[] parameters) {
    Iterator<Operation> moved = operations.withParameters(parameters).operations().iterator();
    Builder builder = builder(qubits(), bits).frame(operations.frame()).readoutError(readoutError);
    instructions.forEach(step -> builder.add(replaced(step, moved)));
    return builder.build();
  }

  private static Instruction replaced(Instruction step, Iterator<Operation> moved) {
    if (step instanceof Instruction.Mixture mixture) {
      mixture.branches().stream().flatMap(List::stream).forEach(inner -> replaced(inner, moved));
    }
    return step instanceof Instruction.Apply
        ? new Instruction.Apply(moved.next())
        : step instanceof Instruction.Conditional conditional
            ? new Instruction.Conditional(
                conditional.bits(),
                conditional.values(),
                replaced(conditional.instruction(), moved))
            : step;
  }

  /**
   * The same as a {@link Circuit}, if it holds only gates, evolutions, ticks and final readings,
   * with no error of reading.
   */
  public Optional<Circuit> unitary() {
    return Optional.of(operations)
        .filter(
            all ->
                !random
                    && instructions.stream()
                        .allMatch(
                            step ->
                                step instanceof Instruction.Apply
                                    || step instanceof Instruction.Tick
                                    || step instanceof Instruction.Read));
  }

  /** {@link #unitary}, for a gradient; any other circuit is refused. */
  public Circuit differentiable() {
    return unitary()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "The circuit has measurements, resets, noise, Paulis or conditions, so it is"
                        + " more than a list of gates and has no gradient. Leave out those steps,"
                        + " or ask for shots, probabilities or means."));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DynamicCircuit circuit
        && bits == circuit.bits
        && readoutError == circuit.readoutError
        && operations.equals(circuit.operations)
        && instructions.equals(circuit.instructions);
  }

  @Override
  public int hashCode() {
    return Objects.hash(bits, instructions);
  }

  @Override
  public String toString() {
    return "Dynamic circuit of "
        + instructions.size()
        + " steps on "
        + qubits()
        + " qubits and "
        + bits
        + " bits";
  }

  /** Collects the steps of a circuit. It is not for sharing between threads. */
  public static final class Builder {
    private final Circuit.Builder operations;
    private final int qubits;
    private final int bits;
    private final List<Instruction> instructions = new ArrayList<>();
    private Frame frame = Frame.PLAIN;
    private double readoutError;
    private boolean random;

    private Builder(int qubits, int bits) {
      if (bits < 0) {
        throw new IllegalArgumentException("The number of bits is " + bits + ". Use 0 or more.");
      }
      operations = Circuit.builder(qubits);
      this.qubits = qubits;
      this.bits = Limits.BITS.check(bits);
    }

    /** Appends any step. */
    public Builder add(Instruction instruction) {
      Limits.GATES.check(instructions.size() + 1L);
      if (instruction instanceof Instruction.Read read) {
        Checks.qubit(read.qubit(), qubits);
        checkBit(read.bit());
      } else if (!(instruction instanceof Instruction.Tick)) {
        take(instruction);
      }
      instructions.add(instruction);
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
      this.frame = frame;
      return this;
    }

    /** See {@link DynamicCircuit#readoutError}. */
    public Builder readoutError(double probability) {
      Checks.probability("The probability of readout", probability);
      readoutError = probability;
      return this;
    }

    /** The circuit so far. */
    public DynamicCircuit build() {
      return new DynamicCircuit(this);
    }

    private void take(Instruction step) {
      if (step instanceof Instruction.Apply apply) {
        operations.add(apply.operation());
      } else if (step instanceof Instruction.Pauli pauli) {
        Checks.qubit(pauli.qubit(), qubits);
      } else if (step instanceof Instruction.Conditional conditional) {
        conditional.bits().forEach(this::checkBit);
        take(conditional.instruction());
      } else if (step instanceof Instruction.Measure measure) {
        measure.bit().ifPresent(this::checkBit);
        takeRandom(measure.qubit());
      } else if (step instanceof Instruction.Reset reset) {
        takeRandom(reset.qubit());
      } else if (step instanceof Instruction.Noise noise) {
        takeRandom(noise.qubit());
      } else if (step instanceof Instruction.Mixture mixture) {
        mixture.branches().forEach(branch -> branch.forEach(this::take));
        random = true;
      } else {
        throw new IllegalArgumentException(
            "A tick or a final reading holds for every trajectory. Remove its condition.");
      }
    }

    private void takeRandom(int qubit) {
      Checks.qubit(qubit, qubits);
      random = true;
    }

    private void checkBit(int bit) {
      if (bit < 0 || bit >= bits) {
        throw new IllegalArgumentException(
            "Bit "
                + bit
                + " is out of range. "
                + (bits == 0
                    ? "The circuit has no classical bits: declare them."
                    : "Use 0 to " + (bits - 1) + "."));
      }
    }
  }
}
