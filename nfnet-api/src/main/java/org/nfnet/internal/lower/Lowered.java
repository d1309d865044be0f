package org.nfnet.internal.lower;

import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.internal.readout.Readout;

/** A circuit as plain steps on modes, of one of a few kinds. */
public sealed interface Lowered {
  /** The operations with their parameters, and no frame. */
  Circuit operations();

  /** What the frame did at both ends. */
  Ends ends();

  /** The same circuit as steps in time, with its ticks and its classical bits. */
  Stochastic stepwise();

  default Readout readout() {
    return ends().readout();
  }

  /** This circuit, if it has one final state. */
  default Unitary unitary() {
    if (this instanceof Unitary unitary) {
      return unitary;
    }
    throw new IllegalArgumentException(
        "The circuit has measurements or noise, so it has no single final state. Take shots or"
            + " means over trajectories, or give a record.");
  }

  /** The circuit whose parameters a gradient is by; one that has none is refused. */
  Circuit differentiable();

  static Unitary of(Circuit circuit) {
    return new Unitary(plain(circuit), Ends.of(circuit), null);
  }

  /** Operations that have no frame, between given ends. */
  static Unitary of(Circuit operations, Ends ends) {
    return new Unitary(operations, ends, null);
  }

  /**
   * Paulis, and conditions on bits that nothing writes, are worked into the gates and the input.
   */
  static Lowered of(DynamicCircuit circuit) {
    if (circuit.isRandom()) {
      return Stochastic.of(circuit);
    }
    Circuit operations = circuit.operationsAlone();
    if (circuit.unitary().isPresent()) {
      return new Unitary(plain(operations), Ends.of(operations), circuit);
    }
    PaulisFirst moved =
        Branch.of(Stochastic.of(circuit), "", "?".repeat(circuit.qubits())).paulisFirst();
    return new Unitary(moved.operations(), Ends.of(operations).afterPaulis(moved), circuit);
  }

  private static Circuit plain(Circuit circuit) {
    return circuit.frame().equals(Frame.PLAIN) ? circuit : circuit.withFrame(Frame.PLAIN);
  }

  /**
   * Gates and evolutions alone.
   *
   * @param source the dynamic circuit that it comes from, if it does
   */
  record Unitary(Circuit operations, Ends ends, @Nullable DynamicCircuit source)
      implements Lowered {
    @Override
    public Stochastic stepwise() {
      return Stochastic.of(source != null ? source : DynamicCircuit.of(differentiable()));
    }

    @Override
    public Circuit differentiable() {
      return source != null ? source.differentiable() : ends.around(operations);
    }
  }

  /** Steps with measurements, noise or classical bits, which run as trajectories. */
  record Stochastic(Circuit operations, Ends ends, DynamicCircuit steps) implements Lowered {
    public static Stochastic of(DynamicCircuit circuit) {
      return new Stochastic(
          plain(circuit.operationsAlone()), Ends.of(circuit.operationsAlone()), circuit);
    }

    @Override
    public Stochastic stepwise() {
      return this;
    }

    @Override
    public Circuit differentiable() {
      return steps.differentiable();
    }
  }
}
