package org.nfnet.internal.interaction;

import java.util.Arrays;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;

/**
 * Walks a {@link ChainTree} once more on the host, and takes the derivatives back up through its
 * eliminations.
 */
final class TreeAdjoint {
  /** Interrupts are looked for at nodes with this many levels below. */
  private static final int LEVELS_BETWEEN_CHECKS = 10;

  private final ChainTree tree;
  private final long choices;
  private final SumTable seeds;
  private final SumAdjoint adjoint;
  private final SkewNode[] nodes;

  private record Complex(double re, double im) {
    Complex times(double x, double y) {
      return new Complex(re * x - im * y, re * y + im * x);
    }

    Complex times(Complex other) {
      return times(other.re, other.im);
    }
  }

  /** The seeds are the derivatives by the entries of the tree's table for these choices. */
  TreeAdjoint(ChainTree tree, long choices, SumTable seeds, SumAdjoint adjoint) {
    this.tree = tree;
    this.choices = choices;
    this.seeds = seeds;
    this.adjoint = adjoint;
    nodes = new SkewNode[tree.items().size() + 1];
  }

  /** Adds factor times the derivatives of Σ seed · entry. */
  void run(Wick wick, BranchTotal factor) {
    int[] forms = tree.forms();
    Memory.requireHeap(
        "The gradient of a Pfaffian of " + forms.length + " rows",
        4.0 * Double.BYTES * nodes.length * forms.length * forms.length);
    Arrays.setAll(nodes, level -> new SkewNode(forms.length));
    SkewNode root = nodes[0];
    root.reset(wick, forms, tree.taken());
    root.settle(true);
    double scale = Math.exp(factor.log() + root.log - tree.log());
    Complex unused = visit(0, 0, new Complex(scale * factor.re(), scale * factor.im()));
    root.addSlopesTo(adjoint, forms);
  }

  /**
   * The sum below a settled node, with its pivots. Whatever stands above multiplies that in the
   * value.
   */
  private Complex visit(int level, int leaf, Complex above) {
    SkewNode node = nodes[level];
    Complex below =
        level == nodes.length - 1
            ? new Complex(seeds.re(leaf), seeds.im(leaf))
            : children(level, leaf, above.times(node.re, node.im));
    Complex sum = below.times(node.re, node.im);
    Complex share = sum.times(above);
    node.unsettle(share.re, share.im);
    return sum;
  }

  private Complex children(int level, int leaf, Complex above) {
    if (nodes.length - level == LEVELS_BETWEEN_CHECKS) {
      Job.checkInterrupt();
    }
    BranchSum.Item item = tree.items().get(level);
    double re = 0;
    double im = 0;
    for (int bit = 0; bit < 2; bit++) {
      if (tree.allows(level, bit, choices)) {
        Complex weight = weight(level, bit);
        SkewNode child = nodes[level + 1];
        child.follow(nodes[level], item.rows(), bit == 1);
        child.settle(false);
        Complex sum =
            visit(level + 1, tree.isOpen(level) ? 2 * leaf + bit : leaf, above.times(weight));
        child.addSlopesTo(nodes[level]);
        re += sum.times(weight).re;
        im += sum.times(weight).im;
        if (item.firstChain() == tree.chain()) {
          // The slope of either weight, cos θ or -i sin θ, is -i times the other.
          adjoint.byAngle()[item.form()] += sum.times(above).times(weight(level, 1 - bit)).im;
        }
      }
    }
    return new Complex(re, im);
  }

  private Complex weight(int level, int bit) {
    return new Complex(tree.weight(level, bit, 0), tree.weight(level, bit, 1));
  }
}
