package org.nfnet.form.internal;

import java.util.stream.IntStream;

/** Numbers that are joined into groups: the union-find structure. */
public final class Groups {
  private final int[] parents;

  public Groups(int count) {
    parents = IntStream.range(0, count).toArray();
  }

  public void join(int one, int other) {
    parents[of(one)] = of(other);
  }

  /** The member that stands for a number's group. */
  public int of(int number) {
    int root = number;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
