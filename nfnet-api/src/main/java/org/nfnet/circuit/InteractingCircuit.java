package org.nfnet.circuit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Lazy;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.circuit.internal.Stepped;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.error.UnsupportedException;

/**
 * Any circuit: free-fermion steps, with any number of {@link Interaction}s between them. It is
 * immutable. Every file and every question has this type.
 */
public final class InteractingCircuit extends Stepped<InteractingCircuit> {
  private final StepList steps;
  private final Supplier<DynamicCircuit> free;

  private InteractingCircuit(StepList steps) {
    super(steps);
    this.steps = steps;
    free = Lazy.of(this::withoutInteractions);
  }

  @Override
  protected InteractingCircuit with(StepList others) {
    return new InteractingCircuit(others);
  }

  /** Starts a circuit on so many qubits. */
  public static Builder builder(int qubits) {
    return new Builder(qubits);
  }

  /** Free-fermion steps, with these interactions between them. */
  public static InteractingCircuit of(DynamicCircuit free, List<Interaction> interactions) {
    StepList others = StepList.of(free);
    if (interactions.isEmpty()) {
      return new InteractingCircuit(others);
    }
    List<Step> between = others.steps();
    StepList.Builder all = others.emptied();
    int done = 0;
    for (Interaction one : interactions) {
      if (one.place() < done || one.place() > between.size()) {
        throw new IllegalArgumentException(
            "An interaction has the place "
                + one.place()
                + ". Give them in order, with places from 0 to "
                + between.size()
                + ".");
      }
      all.addAll(between.subList(done, one.place()));
      all.add(new Step.Interact(one.first(), one.second(), one.angle()));
      done = one.place();
    }
    return new InteractingCircuit(all.addAll(between.subList(done, between.size())).build());
  }

  /** The same circuit, whose messages name the interactions so, as by their lines in a file. */
  public InteractingCircuit withOrigins(List<String> names) {
    return new InteractingCircuit(
        steps.toBuilder().origins(names).build().withReadings(steps.readings()));
  }

  /** What messages call the interaction with this number. */
  public String origin(int number) {
    return steps.origin(number);
  }

  /** The number of qubits. */
  public int qubits() {
    return steps.qubits();
  }

  /** The number of classical bits. */
  public int bits() {
    return steps.bits();
  }

  /** Whether it has a measurement, a reset, noise or an error of reading. */
  public boolean isRandom() {
    return steps.isRandom();
  }

  /**
   * A copy of its parameters: those of all gates and evolutions, and then the angles of the
   * interactions. Gradients come in this order.
   */
  public double[] parameters() {
    return steps.parameters();
  }

  /** The same steps with other {@link #parameters}. */
  public InteractingCircuit withParameters(double[] parameters) {
    return new InteractingCircuit(steps.withParameters(parameters));
  }

  /** All steps but the interactions, with the frame and the classical bits. */
  public DynamicCircuit free() {
    return free.get();
  }

  private DynamicCircuit withoutInteractions() {
    List<Step> others =
        steps.steps().stream().filter(step -> !(step instanceof Step.Interact)).toList();
    return (steps.has(Trait.INTERACTIONS) ? steps.emptied().addAll(others).build() : steps)
        .asDynamicCircuit();
  }

  /** The interactions that have no condition, in the order in which they act. */
  public List<Interaction> interactions() {
    List<Interaction> found = new ArrayList<>();
    for (int i = 0; steps.has(Trait.INTERACTIONS) && i < steps.steps().size(); i++) {
      if (steps.steps().get(i) instanceof Step.Interact one) {
        found.add(new Interaction(i - found.size(), one.first(), one.second(), one.angle()));
      }
    }
    return Collections.unmodifiableList(found);
  }

  /**
   * {@link #free}, where a circuit that has an interaction is an error.
   *
   * @param use what the error says that such a circuit cannot have, such as "gradients"
   * @deprecated Ask the question: it is refused only if no route can answer it.
   */
  @Deprecated
  public DynamicCircuit requireFree(String use) {
    if (steps.has(Trait.INTERACTIONS)) {
      throw new UnsupportedException(
          "The circuit is not free-fermion: it has "
              + steps.describe(Trait.INTERACTIONS)
              + ". So it cannot have "
              + use
              + " here.");
    }
    return free();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InteractingCircuit circuit && steps.equals(circuit.steps);
  }

  @Override
  public int hashCode() {
    return steps.hashCode();
  }

  @Override
  public String toString() {
    return "Circuit of " + steps + ", with " + steps.interactions().size() + " interactions";
  }

  /** Collects the steps of a circuit. It is not for sharing between threads. */
  public static final class Builder {
    private final StepList.Builder steps;

    private Builder(int qubits) {
      steps = StepList.builder(qubits, 0);
    }

    /** Appends a gate or an evolution. */
    public Builder add(Operation operation) {
      steps.add(new Step.Free(operation));
      return this;
    }

    /** Appends exp(-i · angle · nᵢ nⱼ). */
    public Builder interact(int first, int second, double angle) {
      steps.add(new Step.Interact(first, second, angle));
      return this;
    }

    /** The circuit so far. */
    public InteractingCircuit build() {
      return new InteractingCircuit(steps.build());
    }
  }
}
