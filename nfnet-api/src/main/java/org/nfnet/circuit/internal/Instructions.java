package org.nfnet.circuit.internal;

import java.util.List;
import java.util.OptionalInt;
import org.nfnet.circuit.Instruction;
import org.nfnet.error.UnsupportedException;

/** Translates between steps and the public instructions, which have fewer kinds. */
public final class Instructions {
  private Instructions() {}

  public static Step toStep(Instruction given) {
    if (given instanceof Instruction.Apply apply) {
      return new Step.Free(apply.operation());
    } else if (given instanceof Instruction.Pauli pauli) {
      return new Step.Pauli(pauli.letter(), pauli.qubit());
    } else if (given instanceof Instruction.Measure measure) {
      if (measure.bit().orElse(0) < 0) {
        throw new IllegalArgumentException(
            "Bit " + measure.bit().getAsInt() + " is out of range. Use 0 or more.");
      }
      return new Step.Measure(measure.qubit(), measure.bit().orElse(Step.NONE), measure.strength());
    } else if (given instanceof Instruction.Reset reset) {
      return new Step.Reset(reset.qubit());
    } else if (given instanceof Instruction.Noise noise) {
      return new Step.Noise(noise.channel(), noise.qubit(), Rate.of(noise.probability()));
    } else if (given instanceof Instruction.Mixture mixture) {
      List<List<Step>> branches =
          mixture.branches().stream()
              .map(branch -> branch.stream().map(inner -> acting(toStep(inner))).toList())
              .toList();
      return new Step.Mixture(
          List.of(new Step.Errors(Rate.of(mixture.probability()), 1, branches)));
    } else if (given instanceof Instruction.Conditional when) {
      return conditional(when.bits(), when.values(), toStep(when.instruction()));
    }
    return given instanceof Instruction.Read read
        ? new Step.Read(read.qubit(), read.bit())
        : new Step.Tick();
  }

  /** A step under a condition, which is checked. */
  public static Step conditional(List<Integer> bits, String values, Step step) {
    Instruction.Conditional checked =
        new Instruction.Conditional(bits, values, new Instruction.Tick());
    return new Step.Conditional(checked.bits(), values, acting(step));
  }

  /** Returns a step that may stand under a condition or in a mixture. */
  public static Step acting(Step step) {
    if (step instanceof Step.Mark) {
      throw new IllegalArgumentException(
          "A tick or a final reading holds for every trajectory. Remove its condition.");
    }
    return step;
  }

  /** The instruction of a step; one that has none is an error. */
  public static Instruction of(Step step) {
    if (step instanceof Step.Free free) {
      return new Instruction.Apply(free.operation());
    } else if (step instanceof Step.Pauli pauli) {
      return new Instruction.Pauli(pauli.letter(), pauli.mode());
    } else if (step instanceof Step.Measure measure) {
      OptionalInt bit =
          measure.bit() == Step.NONE ? OptionalInt.empty() : OptionalInt.of(measure.bit());
      return new Instruction.Measure(measure.mode(), bit, measure.strength());
    } else if (step instanceof Step.Reset reset) {
      return new Instruction.Reset(reset.mode());
    } else if (step instanceof Step.Noise noise) {
      return new Instruction.Noise(noise.channel(), noise.mode(), noise.rate().value());
    } else if (step instanceof Step.Mixture mixture && mixture.errors().size() == 1) {
      Step.Errors errors = mixture.errors().get(0);
      return new Instruction.Mixture(
          errors.probability(),
          errors.branches().stream()
              .map(branch -> branch.stream().map(Instructions::of).toList())
              .toList());
    } else if (step instanceof Step.Conditional when) {
      return new Instruction.Conditional(when.bits(), when.values(), of(when.step()));
    } else if (step instanceof Step.Read read) {
      return new Instruction.Read(read.qubit(), read.bit());
    } else if (step instanceof Step.Tick) {
      return new Instruction.Tick();
    }
    throw new UnsupportedException(
        "The circuit has noise or a condition that no Instruction can hold. Run it or save it as an"
            + " InteractingCircuit.");
  }
}
