package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.BranchKernel;

/**
 * The tree of branches, with a thread to each subtree. A launch takes only as many subtrees as its
 * scratch holds: a GPU that drives a display kills a long one.
 */
record CudaBranches(Device device) implements BranchKernel {
  /** The walk down from the root is a small part of a subtree of so many items. */
  private static final int ITEMS_PER_THREAD = 10;

  private static final long MOST_SCRATCH_BYTES = 512L << 20;

  /** The numbers before a node's triangle; see branches.cu. */
  private static final int HEADER = 5;

  @Override
  public int mostItems() {
    return 26;
  }

  @Override
  public double[] sums(Tree tree) {
    int items = tree.rows().length;
    int top = Math.max(0, items - ITEMS_PER_THREAD);
    long size = tree.size();
    long each = (items - top + 1) * (HEADER + size * (size - 1)) + 4 * size;
    return tree.fold(
        device.call(
            call -> {
              Buffer parts = call.doubles((long) SUM_SIZE << (top + tree.openBelow(top)));
              call.clear(parts);
              long room = Math.min(MOST_SCRATCH_BYTES, call.freeBytes() / 2) / Double.BYTES;
              int threads =
                  Integer.highestOneBit((int) Math.max(1, Math.min(1 << top, room / each)));
              int width = Math.min(threads, Grid.THREADS / 4);
              Buffer triangle = call.upload(tree.triangle());
              Buffer rows = call.upload(tree.rows());
              Buffer weights = call.upload(tree.weights());
              Buffer scratch = call.doubles(threads * each);
              for (int first = 0; first < 1 << top; first += threads) {
                call.launch(
                    "branches.cu:sum_branches",
                    new Grid(threads / width, width, 1, 0),
                    triangle,
                    tree.size(),
                    tree.pending(),
                    rows,
                    weights,
                    items,
                    top,
                    tree.openBelow(top),
                    first,
                    scratch,
                    parts);
              }
              return call.download(parts);
            }));
  }
}
