package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.BranchKernel;

/** The tree of branches, with a thread to each subtree. */
record CudaBranches(Device device) implements BranchKernel {
  /** The walk down from the root is a small part of a subtree of so many items. */
  private static final int ITEMS_PER_THREAD = 10;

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
              int threads =
                  Integer.highestOneBit(
                      (int)
                          Math.max(
                              1, Math.min(1 << top, call.freeBytes() / 2 / Double.BYTES / each)));
              int width = Math.min(threads, Grid.THREADS / 4);
              call.launch(
                  "branches.cu:sum_branches",
                  new Grid(threads / width, width, 1, 0),
                  call.upload(tree.triangle()),
                  tree.size(),
                  tree.pending(),
                  call.upload(tree.rows()),
                  call.upload(tree.weights()),
                  items,
                  top,
                  tree.openBelow(top),
                  call.doubles(threads * each),
                  parts);
              return call.download(parts);
            }));
  }
}
