package org.nfnet.circuit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;

/**
 * An immutable circuit of free-fermion steps, with any number of {@link Interaction}s between them.
 * With none, it may be any circuit. With some, it has no measurement in mid-circuit, no noise, no
 * condition and no gradient.
 */
public final class InteractingCircuit {
  private final DynamicCircuit free;
  private final List<Interaction> interactions;
  private final List<String> origins;

  private InteractingCircuit(
      DynamicCircuit free, List<Interaction> interactions, List<String> origins) {
    this.free = free;
    this.interactions = List.copyOf(interactions);
    this.origins = List.copyOf(origins);
    int before = 0;
    for (Interaction one : this.interactions) {
      Checks.qubit(Math.max(one.first(), one.second()), free.qubits());
      if (one.place() < before || one.place() > free.instructions().size()) {
        throw new IllegalArgumentException(
            "An interaction has the place "
                + one.place()
                + ". Give them in order, with places from 0 to "
                + free.instructions().size()
                + ".");
      }
      before = one.place();
    }
    if (!interactions.isEmpty()
        && (free.isRandom()
            || free.instructions().stream().anyMatch(Instruction.Conditional.class::isInstance))) {
      throw refusal("measurements in mid-circuit, resets, noise or conditions");
    }
  }

  /** Starts a circuit on so many qubits. */
  public static Builder builder(int qubits) {
    return new Builder(qubits);
  }

  /** Free-fermion steps, with these interactions between them. */
  public static InteractingCircuit of(DynamicCircuit free, List<Interaction> interactions) {
    return new InteractingCircuit(free, interactions, List.of());
  }

  /** The same circuit, whose messages name the interactions so, as by their lines in a file. */
  public InteractingCircuit withOrigins(List<String> names) {
    return new InteractingCircuit(free, interactions, names);
  }

  /** What messages call the interaction with this number. */
  public String origin(int number) {
    Interaction one = interactions.get(number);
    return number < origins.size()
        ? origins.get(number)
        : "interaction " + number + ", on the modes " + one.first() + " and " + one.second();
  }

  /** The number of qubits. */
  public int qubits() {
    return free.qubits();
  }

  /** All steps but the interactions, with the frame and the classical bits. */
  public DynamicCircuit free() {
    return free;
  }

  /** The interactions, in the order in which they act. */
  public List<Interaction> interactions() {
    return interactions;
  }

  /**
   * {@link #free}, for a use that has no room for interactions; a circuit that has one is refused.
   *
   * @param use what the refusal says that such a circuit cannot have, such as "gradients"
   */
  public DynamicCircuit requireFree(String use) {
    if (!interactions.isEmpty()) {
      throw refusal(use);
    }
    return free;
  }

  private IllegalArgumentException refusal(String use) {
    return new IllegalArgumentException(
        "The circuit is not free-fermion: it has "
            + (interactions.size() == 1 ? "an interaction" : interactions.size() + " interactions")
            + ", the first at "
            + origin(0)
            + ". Such a circuit cannot have "
            + use
            + ". It has probabilities, amplitudes, tables, means and shots.");
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof InteractingCircuit circuit
        && free.equals(circuit.free)
        && interactions.equals(circuit.interactions);
  }

  @Override
  public int hashCode() {
    return Objects.hash(free, interactions);
  }

  @Override
  public String toString() {
    return free + ", with " + interactions.size() + " interactions";
  }

  /** Collects the steps of a circuit. It is not for sharing between threads. */
  public static final class Builder {
    private final DynamicCircuit.Builder free;
    private final List<Interaction> interactions = new ArrayList<>();
    private int count;

    private Builder(int qubits) {
      free = DynamicCircuit.builder(qubits, 0);
    }

    /** Appends a gate or an evolution. */
    public Builder add(Operation operation) {
      free.add(operation);
      count++;
      return this;
    }

    /** Appends exp(-i · angle · nᵢ nⱼ). */
    public Builder interact(int first, int second, double angle) {
      interactions.add(new Interaction(count, first, second, angle));
      return this;
    }

    /** The circuit so far. */
    public InteractingCircuit build() {
      return of(free.build(), interactions);
    }
  }
}
