package org.nfnet.compiler.internal.search;

/**
 * How an attempt reads a run that keeps the parity. It is a matchgate and an interaction t, or else
 * a swap, another matchgate and the interaction t + π. So a cz is also a swap and a fermionic swap,
 * and only the chains show which reading fits.
 */
enum Interactions {
  NONE,
  /**
   * A reading with no interaction comes first; then one that couples nothing; then the one with the
   * swaps that the file shows.
   */
  WHERE_NEEDED,
  /** The same, but a diagonal run never hides a swap. */
  ALL_DIAGONAL,
  /** As that, and in the end the reading with the weaker interaction. */
  WEAKER,
  /** No swap is hidden in a run that couples. */
  AS_SHOWN,
  /** A reading that couples nothing always comes first. */
  UNCOUPLED,
  /** Just the swaps that the file shows. */
  ONLY_SHOWN,
  /** No qubit changes its mode, so this fits any gates on neighbours. */
  NO_SWAPS;

  /** Whether to take the reading with a swap. */
  boolean swaps(Matchgate plain, Matchgate swapped, Run run, double tolerance) {
    if (this == ONLY_SHOWN || this == NO_SWAPS) {
      return this == ONLY_SHOWN && run.showsSwap();
    }
    boolean mayBeUncoupled = Math.min(plain.coupling(), swapped.coupling()) <= tolerance;
    boolean mayBeFree = Math.min(plain.deviation(), swapped.deviation()) <= tolerance;
    if (mayBeUncoupled
        && (!mayBeFree
            || this == UNCOUPLED
            || (this != WHERE_NEEDED && plain.coupling() <= tolerance))) {
      return plain.coupling() > tolerance;
    }
    boolean takesWeaker = (mayBeFree && (this != AS_SHOWN || mayBeUncoupled)) || this == WEAKER;
    return takesWeaker ? swapped.deviation() < plain.deviation() : run.showsSwap();
  }
}
