package org.nfnet.circuit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Interaction;
import org.nfnet.circuit.Operation;

/**
 * One step of any circuit, on modes. This file is the table of all kinds: each says what it touches
 * and how it is rewritten. Numbering, renaming, light cones and checks of ranges all go by that.
 */
public sealed interface Step {
  /** In the place of a bit or a variable, where there is none. */
  int NONE = -1;

  /** Receives the parts of a step. */
  interface Visitor {
    default void trait(Trait trait) {}

    /** It acts on a mode. */
    default void mode(int mode) {}

    /** A two-mode term acts on its modes, with a string of Z between them. */
    default void term(Gate term) {
      mode(term.first());
      mode(term.second());
    }

    default void writes(int bit) {}

    default void reads(int bit) {}
  }

  /** Says what each part of a step becomes. */
  interface Rewrite {
    default int mode(int mode) {
      return mode;
    }

    default int bit(int bit) {
      return bit;
    }

    default Free free(Free step) {
      return step;
    }

    default Interact interact(Interact step) {
      return step;
    }

    default Rate rate(Rate rate) {
      return rate;
    }

    /** The rewrite of the steps in a mixture. */
    default Rewrite insideNoise() {
      return this;
    }
  }

  void visit(Visitor visitor);

  Step rewritten(Rewrite rewrite);

  /** The steps that undo some others, which have to be unitary. */
  static List<Step> inverse(List<Step> steps) {
    List<Step> inverse = new ArrayList<>(steps.size());
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      if (step instanceof Free free) {
        inverse.add(free.inverse());
      } else if (step instanceof Interact one) {
        inverse.add(new Interact(one.first, one.second, -one.angle));
      } else if (step instanceof Pauli || step instanceof Tick) {
        inverse.add(step);
      } else {
        throw new IllegalArgumentException(
            "Step "
                + i
                + " is a measurement, a reset, noise or a condition, which cannot be undone. Invert"
                + " the gates alone.");
      }
    }
    return inverse;
  }

  /** The error for a step that a route has no case for, although it took the circuit's traits. */
  default IllegalStateException unknown() {
    return new IllegalStateException(
        "This part of the engine does not know the step " + this + ".");
  }

  /**
   * A gate or an evolution.
   *
   * @param parameter where its parameters begin among the circuit's
   */
  record Free(Operation operation, int parameter) implements Step {
    public Free(Operation operation) {
      this(operation, NONE);
    }

    /** The same kind of operation with other terms. */
    public Free withTerms(List<Gate> terms) {
      return new Free(
          operation instanceof Evolution evolution
              ? new Evolution(Hamiltonian.of(terms), evolution.time())
              : terms.get(0),
          parameter);
    }

    /** The same with its parameters from a vector of the circuit's. */
    public Free at(double[] vector) {
      List<Gate> terms = new ArrayList<>(operation.terms().size());
      int start = parameter;
      for (Gate term : operation.terms()) {
        int end = start + term.kind().parameterCount();
        terms.add(
            Gate.of(
                term.kind(), term.first(), term.second(), Arrays.copyOfRange(vector, start, end)));
        start = end;
      }
      return withTerms(terms);
    }

    /** The same on other modes. */
    public Free on(IntUnaryOperator place) {
      List<Gate> terms = new ArrayList<>();
      for (Gate term : operation.terms()) {
        int first = place.applyAsInt(term.first());
        terms.add(Gate.of(term.kind(), first, place.applyAsInt(term.second()), term.parameters()));
      }
      return withTerms(terms);
    }

    /** The operation that undoes it. */
    public Free inverse() {
      List<Gate> terms = new ArrayList<>();
      for (Gate term : operation.terms()) {
        terms.add(
            Gate.of(
                term.kind(),
                term.first(),
                term.second(),
                Arrays.stream(term.parameters()).map(value -> 0 - value).toArray()));
      }
      return withTerms(terms);
    }

    /** What multiplies its terms. */
    public double time() {
      return operation instanceof Evolution evolution ? evolution.time() : 1;
    }

    @Override
    public void visit(Visitor visitor) {
      if (operation instanceof Gate gate) {
        visitor.term(gate);
      } else {
        visitor.trait(Trait.EVOLUTIONS);
        operation.terms().forEach(visitor::term);
      }
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return rewrite.free(this);
    }
  }

  /**
   * The interaction exp(-i · angle · nᵢ nⱼ).
   *
   * @param number its place among the circuit's interactions; one inside a mixture has none
   */
  record Interact(int first, int second, double angle, int number) implements Step {
    public Interact(int first, int second, double angle) {
      this(first, second, new Interaction(0, first, second, angle).angle(), NONE);
    }

    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.INTERACTIONS);
      visitor.mode(first);
      visitor.mode(second);
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return rewrite.interact(
          new Interact(rewrite.mode(first), rewrite.mode(second), angle, number));
    }
  }

  /** X, Y or Z on the qubit of a mode. */
  record Pauli(char letter, int mode) implements Step {
    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.PAULIS);
      if (letter != 'Z') {
        visitor.trait(Trait.FLIPS);
      }
      visitor.mode(mode);
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return new Pauli(letter, rewrite.mode(mode));
    }
  }

  /**
   * Any unitary matrix on the qubits of two modes, with no string between them.
   *
   * @param parts row by row with the first qubit as the higher bit, each real part before its
   *     imaginary part
   */
  record QubitGate(int first, int second, List<Double> parts) implements Step {
    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.QUBIT_GATES);
      visitor.trait(Trait.FLIPS);
      visitor.mode(first);
      visitor.mode(second);
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return new QubitGate(rewrite.mode(first), rewrite.mode(second), parts);
    }
  }

  /** A measurement of Z with the operators √((1 ± strength · Z) / 2), into a bit or none. */
  record Measure(int mode, int bit, double strength) implements Step {
    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.RANDOM);
      visitor.mode(mode);
      if (bit != NONE) {
        visitor.writes(bit);
      }
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return new Measure(rewrite.mode(mode), bit == NONE ? NONE : rewrite.bit(bit), strength);
    }
  }

  /** Sets a mode to 0. */
  record Reset(int mode) implements Step {
    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.RANDOM);
      visitor.mode(mode);
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return new Reset(rewrite.mode(mode));
    }
  }

  /** One of the named channels on the qubit of a mode. */
  record Noise(Channel channel, int mode, Rate rate) implements Step {
    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.RANDOM);
      if (channel.paulis().startsWith("X") && rate.value() > 0) {
        visitor.trait(Trait.FLIPS);
      }
      visitor.mode(mode);
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return new Noise(channel, rewrite.mode(mode), rewrite.rate(rate));
    }
  }

  /** Some ways for a mixture to act, each with the probability share · rate. */
  record Errors(Rate rate, double share, List<List<Step>> branches) {
    public double probability() {
      return share * rate.value();
    }
  }

  /** At most one branch of some errors, drawn at random. */
  record Mixture(List<Errors> errors) implements Step {
    /** Checks that the branches are not too likely together. */
    public Mixture {
      double total = 0;
      for (Errors some : errors) {
        Checks.probability("The probability of a branch", some.probability());
        total += some.probability() * some.branches.size();
      }
      Checks.probability(
          "The probability of all branches", total < 1 + 1e-12 ? Math.min(1, total) : total);
    }

    /** The steps of all branches. */
    public List<Step> steps() {
      return errors.stream().flatMap(some -> some.branches.stream()).flatMap(List::stream).toList();
    }

    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.RANDOM);
      errors.forEach(
          some -> some.branches.forEach(branch -> branch.forEach(step -> step.visit(visitor))));
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      Rewrite inner = rewrite.insideNoise();
      List<Errors> changed = new ArrayList<>(errors.size());
      for (Errors some : errors) {
        Rate rate = rewrite.rate(some.rate);
        List<List<Step>> branches = new ArrayList<>(some.branches.size());
        for (List<Step> branch : some.branches) {
          branches.add(branch.stream().map(step -> step.rewritten(inner)).toList());
        }
        changed.add(new Errors(rate, some.share, branches));
      }
      return new Mixture(changed);
    }
  }

  /** A step that acts only where some bits have these values, a 0 or 1 for each. */
  record Conditional(List<Integer> bits, String values, Step step) implements Step {
    @Override
    public void visit(Visitor visitor) {
      visitor.trait(Trait.CONDITIONS);
      bits.forEach(visitor::reads);
      step.visit(visitor);
    }

    @Override
    public Step rewritten(Rewrite rewrite) {
      return new Conditional(
          bits.stream().map(rewrite::bit).toList(), values, step.rewritten(rewrite));
    }
  }

  /** A step that changes no state, and holds for every run. */
  sealed interface Mark extends Step {
    @Override
    default void visit(Visitor visitor) {}

    @Override
    default Step rewritten(Rewrite rewrite) {
      return this;
    }
  }

  /** A point in time, for a series. */
  record Tick() implements Mark {}

  /** Puts the final outcome of an output qubit into a bit. */
  record Read(int qubit, int bit) implements Mark {}
}
