package org.nfnet.internal.route;

/** What is wanted of a probability, beside its value. */
public enum Detail {
  NONE,
  /** The window then runs each row a second time. The dense routes always estimate it. */
  ERROR,
  PHASE,
  /** The phase and its gradient. */
  PHASE_SLOPE;

  public boolean hasPhase() {
    return this == PHASE || this == PHASE_SLOPE;
  }
}
