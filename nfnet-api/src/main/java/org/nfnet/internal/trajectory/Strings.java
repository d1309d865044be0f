package org.nfnet.internal.trajectory;

import java.util.Arrays;

/**
 * The Z strings of all X and Y so far. Each owes a Z to every mode above its qubit. They are never
 * paid one by one: only what two modes owe differently matters, which is the parity of the flips
 * between them. A tree of partial sums keeps that to a few steps, and is filled in on demand.
 */
final class Strings {
  private static final int STALE = -1;

  private final Logic logic;
  private final int leaves;
  private final int[] sums;

  Strings(Logic logic, int modes) {
    this.logic = logic;
    leaves = modes;
    sums = new int[2 * modes];
    Arrays.fill(sums, logic.zero);
  }

  /** Counts a flip of a qubit where a bit is 1. */
  void flip(int mode, int bit) {
    sums[leaves + mode] = logic.xor(sums[leaves + mode], bit);
    for (int node = (leaves + mode) / 2; node > 0; node /= 2) {
      sums[node] = STALE;
    }
  }

  /** The bit that holds the parity of the flips from one qubit up to another. */
  int between(int from, int to) {
    int parity = logic.zero;
    for (int low = from + leaves, high = to + leaves; low < high; low /= 2, high /= 2) {
      if (low % 2 == 1) {
        parity = logic.xor(parity, sum(low++));
      }
      if (high % 2 == 1) {
        parity = logic.xor(parity, sum(--high));
      }
    }
    return parity;
  }

  private int sum(int node) {
    if (sums[node] == STALE) {
      sums[node] = logic.xor(sum(2 * node), sum(2 * node + 1));
    }
    return sums[node];
  }
}
