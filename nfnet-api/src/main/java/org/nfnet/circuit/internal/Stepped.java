package org.nfnet.circuit.internal;

/**
 * Holds the steps of a public circuit, which shows them only as its own types.
 *
 * @param <C> that circuit's type
 */
public abstract class Stepped<C> {
  private final StepList steps;

  protected Stepped(StepList steps) {
    this.steps = steps;
  }

  StepList steps() {
    return steps;
  }

  /** A circuit with other steps. */
  protected abstract C with(StepList others);
}
