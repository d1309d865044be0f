package org.nfnet.internal.lower;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.internal.readout.Readout;

/** A circuit as plain steps on modes, of one of a few kinds. */
public sealed interface Lowered {
  /** The operations with their parameters, and no frame. */
  Circuit operations();

  /** What the frame did at both ends. */
  Ends ends();

  /** The same circuit as steps in time, with its ticks and its classical bits. */
  Stochastic stepwise();

  /** The steps that say which bits hold final readings. */
  default DynamicCircuit readings() {
    return stepwise().steps();
  }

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

  /**
   * exp(-it n n) = exp(it/4) · conserving(t/2, t/2, 0, 0) · exp(-i (t/4) Z Z). The conserving gates
   * join the operations, and Paulis go to the start.
   */
  static Lowered of(InteractingCircuit circuit) {
    DynamicCircuit free = circuit.free();
    if (circuit.interactions().isEmpty()) {
      return of(free);
    }
    List<Instruction> steps = new ArrayList<>();
    List<Kick> kicks = new ArrayList<>();
    Ends ends = Ends.of(free.operationsAlone());
    BitSet flipped = new BitSet();
    int next = 0;
    double phase = 0;
    int operations = 0;
    for (int place = 0; place <= free.instructions().size(); place++) {
      for (;
          next < circuit.interactions().size() && circuit.interactions().get(next).place() == place;
          next++) {
        Interaction one = circuit.interactions().get(next);
        double t =
            Math.abs(one.angle()) <= Math.PI
                ? one.angle()
                : Math.atan2(Math.sin(one.angle()), Math.cos(one.angle()));
        // Between the ends of a ring, only a general gate may stand; it differs by a global phase.
        Gate general =
            Gate.general(
                Math.min(one.first(), one.second()),
                Math.max(one.first(), one.second()),
                0,
                0,
                0,
                0,
                t / 2,
                t / 2);
        steps.add(
            new Instruction.Apply(
                Footprint.closes(general, ends.rings())
                    ? general
                    : Gate.conserving(one.first(), one.second(), t / 2, t / 2, 0, 0)));
        kicks.add(
            new Kick(
                ++operations,
                one.first(),
                one.second(),
                (flipped.get(one.first()) == flipped.get(one.second()) ? t : -t) / 4,
                next));
        phase += t / 4;
      }
      Instruction step =
          place < free.instructions().size()
              ? free.instructions().get(place)
              : new Instruction.Tick();
      if (step instanceof Instruction.Pauli pauli) {
        flipped.set(pauli.qubit(), flipped.get(pauli.qubit()) != (pauli.letter() != 'Z'));
        steps.add(step);
      } else if (step instanceof Instruction.Apply) {
        operations++;
        steps.add(step);
      } else if (!(step instanceof Instruction.Tick || step instanceof Instruction.Read)) {
        throw Footprint.unknown(step);
      }
    }

    PaulisFirst moved = PaulisFirst.of(steps, circuit.qubits(), ends.rings());
    // The signs so far are for the flips before a kick, and those that pass it are all the others.
    kicks.replaceAll(
        kick ->
            flipped.get(kick.first()) == flipped.get(kick.second())
                ? kick
                : new Kick(
                    kick.place(), kick.first(), kick.second(), -kick.angle(), kick.number()));
    return new Interacting(
        moved.operations(),
        operations == steps.size() ? ends : ends.afterPaulis(moved),
        kicks,
        phase,
        circuit);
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

  /**
   * A skeleton of gates and evolutions, with kicks between them.
   *
   * @param phase the global phase that both leave out
   */
  record Interacting(
      Circuit operations, Ends ends, List<Kick> kicks, double phase, InteractingCircuit source)
      implements Lowered {
    @Override
    public Stochastic stepwise() {
      return Stochastic.of(source.requireFree("records or a series"));
    }

    @Override
    public DynamicCircuit readings() {
      return source.free();
    }

    @Override
    public Unitary unitary() {
      return Lowered.of(source.requireFree("entropies, a covariance matrix or a fidelity"))
          .unitary();
    }

    @Override
    public Circuit differentiable() {
      return source.requireFree("gradients").differentiable();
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
