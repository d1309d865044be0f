package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.internal.job.Progress;
import org.nfnet.kernel.BranchKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.internal.BranchNode;

/**
 * One chain's tree of branches. Its levels are the cluster's fixed joins, then the chain's own
 * rotations, and then the open joins.
 */
final class ChainTree {
  /**
   * The numbers in a level's weights: a complex one for skipping its rows, and one for taking them.
   */
  private static final int WEIGHTS = 4;

  /** For each fixed level, its bit among the cluster's choices. */
  private final int[] fixedBits;

  private final int chain;
  private final List<BranchSum.Item> items;
  private final int[] forms;
  private final int taken;
  private final int open;
  private final int[] rows;
  private final double[] weights;
  private final BranchNode root;
  private final double log;
  private final int[] places;

  /** Some forms are always taken. */
  ChainTree(
      Wick wick,
      BranchSum.Cluster cluster,
      int chain,
      List<BranchSum.Item> own,
      List<Integer> taken) {
    List<BranchSum.Item> fixed =
        cluster.fixed().stream().filter(item -> item.touches(chain)).toList();
    List<BranchSum.Item> ownOpen =
        cluster.open().stream().filter(item -> item.touches(chain)).toList();
    this.chain = chain;
    this.taken = taken.size();
    items = Stream.of(fixed, own, ownOpen).flatMap(List::stream).toList();
    fixedBits = fixed.stream().mapToInt(cluster.joins()::indexOf).toArray();
    open = ownOpen.size();
    rows = items.stream().mapToInt(BranchSum.Item::rows).toArray();
    weights = items.stream().flatMapToDouble(item -> item.weightsOn(chain)).toArray();
    forms =
        IntStream.concat(
                taken.stream().mapToInt(form -> form),
                items.stream().flatMapToInt(item -> item.formsOn(chain)))
            .toArray();
    root = new BranchNode(forms.length).reset(wick.triangle(forms), forms.length, taken.size());
    log = root.settle();
    places = placesOf(cluster.open(), chain);
  }

  /** The last join is the lowest bit of a choice, and a chain's table skips the bits of others. */
  private static int[] placesOf(List<BranchSum.Item> joins, int chain) {
    int[] places = new int[1 << joins.size()];
    for (int bit = 0, stride = 1; bit < joins.size(); bit++) {
      boolean isOwn = joins.get(joins.size() - 1 - bit).touches(chain);
      for (int lower = 0; lower < 1 << bit; lower++) {
        places[(1 << bit) + lower] = places[lower] + (isOwn ? stride : 0);
      }
      stride *= isOwn ? 2 : 1;
    }
    return places;
  }

  int chain() {
    return chain;
  }

  /** The rotation of each level. */
  List<BranchSum.Item> items() {
    return items;
  }

  /** The forms that are always taken, and then those of each level. */
  int[] forms() {
    return forms;
  }

  int taken() {
    return taken;
  }

  boolean isOpen(int level) {
    return level >= rows.length - open;
  }

  /** Whether a level may skip (0) or take (1) its rows, given the choices for the fixed joins. */
  boolean allows(int level, int bit, long choices) {
    return level >= fixedBits.length || (choices >> fixedBits[level] & 1) == bit;
  }

  /** The real (0) or the imaginary (1) part of the weight of that choice. */
  double weight(int level, int bit, int part) {
    return weights[WEIGHTS * level + 2 * bit + part];
  }

  /** ln of a factor that all its sums leave out. */
  double log() {
    return log;
  }

  /** For each choice of the cluster's open joins, where its sum stands in this chain's table. */
  int[] places() {
    return places;
  }

  /** The sum for each choice of its open joins, given the choices for the cluster's fixed ones. */
  SumTable table(long choices, Progress progress) {
    SumTable table = SumTable.zeros(1 << open);
    add(root, 0, choices, table, progress);
    return table;
  }

  /** Goes down from a node until the rest is a tree for the kernel. */
  private void add(BranchNode node, int level, long choices, SumTable table, Progress progress) {
    BranchKernel kernel = progress.job().kernel(Kernels::branches, "the sum over interactions");
    int left = rows.length - level;
    if (level < fixedBits.length || left > kernel.mostItems()) {
      BranchNode child = new BranchNode(node.size());
      for (int bit = 0; bit < 2; bit++) {
        if (allows(level, bit, choices)) {
          child.follow(node, rows[level], bit == 1, weights, WEIGHTS * level + 2 * bit);
          add(child, level + 1, choices, table, progress);
        }
      }
      return;
    }
    if (!node.isZero()) {
      table.add(
          node, left == 0 ? SumTable.ones(1) : new SumTable(kernel.sums(subtree(node, level))));
    }
    progress.advance(Math.pow(2, left));
  }

  private BranchKernel.Tree subtree(BranchNode node, int level) {
    return new BranchKernel.Tree(
        node.triangle(),
        node.pending(),
        Arrays.copyOfRange(rows, level, rows.length),
        Arrays.copyOfRange(weights, WEIGHTS * level, weights.length),
        open);
  }
}
