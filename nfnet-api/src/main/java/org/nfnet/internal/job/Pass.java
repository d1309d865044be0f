package org.nfnet.internal.job;

/** How far a route runs, which sets the memory that it holds. */
public enum Pass {
  /** To the answer. */
  FORWARD,
  /** To the answer and back to the parameters. */
  BOTH_WAYS;

  /** Of two amounts, the one for this pass. */
  public double choose(double forward, double bothWays) {
    return this == FORWARD ? forward : bothWays;
  }
}
