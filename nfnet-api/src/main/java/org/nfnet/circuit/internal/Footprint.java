package org.nfnet.circuit.internal;

import java.util.BitSet;
import java.util.Collection;
import java.util.Set;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Operation;
import org.nfnet.form.internal.Ring;

/** What each kind of step reads and changes. */
public final class Footprint {
  /** Receives the parts of a step. */
  public interface Visitor {
    /** It acts on the modes from one to another, or on one alone. */
    default void modes(int low, int high) {}

    default void writes(int bit) {}

    default void reads(int bit) {}

    default void operation(Operation operation) {}
  }

  private Footprint() {}

  /**
   * Walks a step. The gate that closes a ring has no string of Z, and so acts on two modes alone.
   */
  public static void visit(Instruction step, Set<Ring> rings, Visitor visitor) {
    if (step instanceof Instruction.Apply apply) {
      visitor.operation(apply.operation());
      for (Gate term : apply.operation().terms()) {
        if (closes(term, rings)) {
          visitor.modes(term.first(), term.first());
          visitor.modes(term.second(), term.second());
        } else {
          visitor.modes(
              Math.min(term.first(), term.second()), Math.max(term.first(), term.second()));
        }
      }
    } else if (step instanceof Instruction.Measure measure) {
      visitor.modes(measure.qubit(), measure.qubit());
      measure.bit().ifPresent(visitor::writes);
    } else if (step instanceof Instruction.Reset reset) {
      visitor.modes(reset.qubit(), reset.qubit());
    } else if (step instanceof Instruction.Pauli pauli) {
      visitor.modes(pauli.qubit(), pauli.qubit());
    } else if (step instanceof Instruction.Noise noise) {
      visitor.modes(noise.qubit(), noise.qubit());
    } else if (step instanceof Instruction.Mixture mixture) {
      mixture.branches().forEach(branch -> branch.forEach(inner -> visit(inner, rings, visitor)));
    } else if (step instanceof Instruction.Conditional conditional) {
      conditional.bits().forEach(visitor::reads);
      visit(conditional.instruction(), rings, visitor);
    } else if (!(step instanceof Instruction.Tick || step instanceof Instruction.Read)) {
      throw unknown(step);
    }
  }

  /** Whether a gate closes a ring. */
  public static boolean closes(Gate gate, Collection<Ring> rings) {
    return !rings.isEmpty()
        && gate.kind() == GateKind.GENERAL
        && rings.contains(new Ring(gate.first(), gate.second()));
  }

  /** The error for a step that a dispatch has no case for. */
  public static IllegalStateException unknown(Object step) {
    return new IllegalStateException(
        "This part of the engine does not know the step " + step + ".");
  }

  /** The bits that measurements in mid-circuit write, rising. */
  public static int[] writtenBits(DynamicCircuit circuit) {
    BitSet written = new BitSet();
    circuit
        .instructions()
        .forEach(
            step ->
                visit(
                    step,
                    Set.of(),
                    new Visitor() {
                      @Override
                      public void writes(int bit) {
                        written.set(bit);
                      }
                    }));
    return written.stream().toArray();
  }

  /** How many of the circuit's parameters a step has. */
  public static int parameters(Instruction step) {
    int[] count = {0};
    visit(
        step,
        Set.of(),
        new Visitor() {
          @Override
          public void operation(Operation operation) {
            operation.terms().forEach(term -> count[0] += term.kind().parameterCount());
          }
        });
    return count[0];
  }
}
