package org.nfnet.circuit;

import java.util.List;
import java.util.OptionalInt;
import org.nfnet.check.internal.Checks;

/** One step of a {@link DynamicCircuit}. Later releases may add kinds. */
public sealed interface Instruction {
  /**
   * A gate or an evolution.
   *
   * @param operation what acts
   */
  record Apply(Operation operation) implements Instruction {}

  /**
   * Measures Z with the operators √((1 ± sZ)/2), + for the result 0.
   *
   * @param qubit what is measured
   * @param bit where the result is kept, if it is
   * @param strength s, above 0 and up to 1 for a projective measurement
   */
  record Measure(int qubit, OptionalInt bit, double strength) implements Instruction {
    /** Checks the strength. */
    public Measure {
      if (!(strength > 0 && strength <= 1)) {
        throw new IllegalArgumentException(
            "The strength is " + strength + ". Use a number above 0 and up to 1.");
      }
    }
  }

  /**
   * Puts a qubit's final outcome into the record, wherever this step stands. It changes no state.
   *
   * @param qubit the output qubit
   * @param bit where the outcome is kept
   */
  record Read(int qubit, int bit) implements Instruction {}

  /**
   * Sets a qubit to 0.
   *
   * @param qubit what is reset
   */
  record Reset(int qubit) implements Instruction {}

  /**
   * A Pauli matrix on a qubit.
   *
   * @param letter X, Y or Z
   * @param qubit what it acts on
   */
  record Pauli(char letter, int qubit) implements Instruction {
    /** Checks the letter. */
    public Pauli {
      if ("XYZ".indexOf(letter) < 0) {
        throw new IllegalArgumentException(
            Checks.quote(letter) + " is no Pauli matrix. Use X, Y or Z.");
      }
    }
  }

  /**
   * Noise on a qubit.
   *
   * @param channel its kind
   * @param qubit what it acts on
   * @param probability from 0 to 1
   */
  record Noise(Channel channel, int qubit, double probability) implements Instruction {
    /** Checks the probability. */
    public Noise {
      Checks.probability("The probability of " + channel, probability);
    }
  }

  /**
   * At most one of some branches, drawn at random.
   *
   * @param probability that of each branch
   * @param branches the steps of each
   */
  record Mixture(double probability, List<List<Instruction>> branches) implements Instruction {
    /** Copies the branches, and checks that they are not too likely together. */
    public Mixture {
      Checks.probability("The probability of all branches", probability * branches.size());
      branches = branches.stream().map(List::copyOf).toList();
    }
  }

  /**
   * A step that acts only when some bits have some values.
   *
   * @param bits which are read
   * @param values a 0 or 1 for each
   * @param instruction the step
   */
  record Conditional(List<Integer> bits, String values, Instruction instruction)
      implements Instruction {
    /** Copies the bits, and checks that each has a value. */
    public Conditional {
      bits = List.copyOf(bits);
      if (values.length() != bits.size() || !values.matches("[01]*")) {
        throw new IllegalArgumentException(
            "The condition compares "
                + bits.size()
                + " bits with "
                + Checks.quote(values)
                + ". Give one 0 or 1 for each.");
      }
    }
  }

  /** A point in time, for a series. */
  record Tick() implements Instruction {}
}
