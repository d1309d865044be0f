package org.nfnet.cpu.internal.pfaffian;

import java.util.Arrays;
import java.util.stream.Stream;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.kernel.BranchKernel;
import org.nfnet.kernel.internal.BranchNode;

/**
 * Walks the tree of branches depth first. Its top is cut into tasks whose number does not depend on
 * the threads, so neither does the rounding.
 */
public record CpuBranches(Workers workers) implements BranchKernel {
  private static final int MOST_TOP_ITEMS = 5;
  private static final int FEWEST_ITEMS_PER_TASK = 10;
  private static final double FLOPS_PER_BRANCH = 2000;

  @Override
  public int mostItems() {
    return 22;
  }

  @Override
  public double[] sums(Tree tree) {
    int items = tree.rows().length;
    int top = Math.max(0, Math.min(MOST_TOP_ITEMS, items - FEWEST_ITEMS_PER_TASK));
    int below = tree.openBelow(top);
    double[] parts = new double[SUM_SIZE << (top + below)];
    workers.forEachWithScratch(
        1 << top,
        FLOPS_PER_BRANCH * (1 << (items - top)),
        () -> {
          Walk walk = new Walk(tree, top, below);
          return task ->
              System.arraycopy(
                  walk.run(task), 0, parts, (task * SUM_SIZE) << below, SUM_SIZE << below);
        });
    return top + below == tree.open() ? parts : tree.fold(parts);
  }

  /** One thread's nodes, one for each level. */
  private static final class Walk {
    private final Tree tree;
    private final int top;
    private final int mask;
    private final BranchNode[] nodes;
    private final double[] sums;

    Walk(Tree tree, int top, int below) {
      this.tree = tree;
      this.top = top;
      mask = (1 << below) - 1;
      nodes =
          Stream.generate(() -> new BranchNode(tree.size()))
              .limit(tree.rows().length - top + 1L)
              .toArray(BranchNode[]::new);
      sums = new double[SUM_SIZE << below];
    }

    double[] run(int task) {
      Arrays.fill(sums, 0);
      nodes[0].reset(tree.triangle(), tree.size(), tree.pending());
      for (int item = 0; item < top; item++) {
        int bit = task >> (top - 1 - item) & 1;
        nodes[0].follow(nodes[0], tree.rows()[item], bit == 1, tree.weights(), 4 * item + 2 * bit);
      }
      visit(top, 0);
      return sums;
    }

    private void visit(int item, int choices) {
      BranchNode node = nodes[item - top];
      if (item == tree.rows().length) {
        add(node, choices);
        return;
      }
      BranchNode child = nodes[item - top + 1];
      for (int bit = 0; bit < 2 && !node.isZero(); bit++) {
        child.follow(node, tree.rows()[item], bit == 1, tree.weights(), 4 * item + 2 * bit);
        if (item + 1 == tree.rows().length) {
          add(child, 2 * choices + bit);
        } else {
          visit(item + 1, 2 * choices + bit);
        }
      }
    }

    private void add(BranchNode leaf, int choices) {
      int at = SUM_SIZE * (choices & mask);
      sums[at] += leaf.re();
      sums[at + 1] += leaf.im();
      sums[at + 2] += leaf.square();
    }
  }
}
