package org.nfnet.internal.lower;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.nfnet.check.internal.Lazy;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.internal.Readings;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.Readout;

/** A circuit as steps on modes between two ends. Nothing that reads it needs to know a frame. */
public final class Lowered {
  private final StepList steps;
  private final Circuit operations;
  private final Ends ends;
  private final boolean mayFallBack;
  private final Supplier<Derived> unitary = Lazy.of(this::movePaulisFirst);

  private Lowered(StepList steps, Circuit operations, Ends ends, boolean mayFallBack) {
    this.steps = steps;
    this.operations = operations;
    this.ends = ends;
    this.mayFallBack = mayFallBack;
  }

  public static Lowered of(StepList steps) {
    return new Lowered(
        steps, steps.operations().withFrame(Frame.PLAIN), Ends.of(steps.operations()), true);
  }

  public static Lowered of(Circuit circuit) {
    return of(StepList.of(circuit));
  }

  /** Steps that have no frame, between given ends. */
  public static Lowered of(StepList steps, Ends ends) {
    return new Lowered(steps, steps.operations(), ends, false);
  }

  public StepList steps() {
    return steps;
  }

  /** All gates and evolutions, with no frame. */
  public Circuit operations() {
    return operations;
  }

  public Ends ends() {
    return ends;
  }

  public Readout readout() {
    return ends.readout();
  }

  public int qubits() {
    return steps.qubits();
  }

  public boolean has(Trait trait) {
    return steps.has(trait);
  }

  /** Declines a circuit that has any of these traits. */
  public void requireNo(Trait... traits) {
    for (Trait trait : traits) {
      if (has(trait)) {
        throw new Declined(
            "The circuit has "
                + steps.describe(trait)
                + (trait == Trait.RANDOM ? ", so it has no single final state." : "."));
      }
    }
  }

  /** The job for its own parameters, in the place of another. */
  public Job job(Job other) {
    return other.with(operations, List.of(steps.parameters()));
  }

  /** Another reading of the same source; see {@link Readings#fallback}. */
  public Optional<Lowered> fallback() {
    return mayFallBack ? steps.readings().fallback().map(Lowered::of) : Optional.empty();
  }

  /** A reading of the same source whose modes end as another circuit's do. */
  public Optional<Lowered> endingLike(Lowered model) {
    return readout().endsLike(model.readout())
        ? Optional.of(this)
        : steps.readings().endingLike(model.steps.frame()).map(Lowered::of);
  }

  /** This reading alone, for a question about its parameters: another reading has others. */
  public Lowered alone() {
    return new Lowered(steps, operations, ends, false);
  }

  /**
   * The same state from gates, evolutions and interactions alone. Paulis are worked into the gates
   * and the input, and conditions are settled, since nothing writes their bits.
   */
  public Derived unitary() {
    requireNo(Trait.RANDOM, Trait.QUBIT_GATES);
    return has(Trait.PAULIS) || has(Trait.CONDITIONS) ? unitary.get() : Derived.same(this);
  }

  private Derived movePaulisFirst() {
    return PaulisFirst.of(this, RecordPath.of(this, "", "?".repeat(qubits())).steps(), ends);
  }
}
