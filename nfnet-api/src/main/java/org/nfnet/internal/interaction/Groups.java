package org.nfnet.internal.interaction;

import java.util.stream.IntStream;

/** Numbers that are joined into groups. */
final class Groups {
  private final int[] parents;

  Groups(int count) {
    parents = IntStream.range(0, count).toArray();
  }

  void join(int one, int other) {
    parents[of(one)] = of(other);
  }

  /** The member that stands for a number's group. */
  int of(int number) {
    int root = number;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
