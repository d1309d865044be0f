package org.nfnet.internal.window;

import java.util.Arrays;
import java.util.List;
import org.nfnet.internal.schedule.ProgramBuilder;
import org.nfnet.internal.schedule.Reading;

/** Counts down the Majoranas that each block waits for, and the blocks that each mode waits for. */
final class BlockReading implements Reading {
  private final List<int[]> blocks;
  private final int[] starts;
  private final int[] unfinished;
  private final int[] unread;

  /**
   * The uses of each mode's Majoranas, as linked lists: the first, the next, and each one's block.
   */
  private final int[] firstUse;

  private final int[] nextUse;
  private final int[] blockOfUse;

  BlockReading(int modes, List<int[]> blocks, int[] starts) {
    this.blocks = blocks;
    this.starts = starts;
    unfinished = blocks.stream().mapToInt(block -> block.length).toArray();
    unread = new int[modes];
    firstUse = new int[modes];
    nextUse = new int[1 + Arrays.stream(unfinished).sum()];
    blockOfUse = new int[nextUse.length];
    int use = 0;
    for (int block = 0; block < unfinished.length; block++) {
      for (int majorana : blocks.get(block)) {
        blockOfUse[++use] = block;
        nextUse[use] = firstUse[majorana / 2];
        firstUse[majorana / 2] = use;
        unread[majorana / 2]++;
      }
    }
  }

  @Override
  public void finished(int mode, ProgramBuilder program) {
    if (firstUse[mode] == 0) {
      program.drop(mode);
    }

    for (int use = firstUse[mode]; use != 0; use = nextUse[use]) {
      int block = blockOfUse[use];
      if (--unfinished[block] == 0) {
        program.read(blocks.get(block), starts[block]);
        for (int majorana : blocks.get(block)) {
          if (--unread[majorana / 2] == 0) {
            program.drop(majorana / 2);
          }
        }
      }
    }
  }
}
