package org.nfnet.cuda.internal.driver;

import org.nfnet.kernel.Matrices;

/**
 * The shape of a launch: a row of blocks, each of width × height threads and some shared memory.
 */
public record Grid(int blocks, int width, int height, int sharedDoubles) {
  /** Blocks that take no more shared memory than this can run side by side on every device. */
  public static final int MOST_SHARED_DOUBLES = 48 * 1024 / Double.BYTES;

  /** Sixteen doubles of a row are one 128-byte line of memory. */
  public static final int WIDEST_TILE = 16;

  /** With this many threads, a block has enough registers whatever each thread needs. */
  public static final int THREADS = 256;

  private static final int MOST_STRIDING_BLOCKS = 1 << 16;

  /** For a kernel that visits so many items with {@code FOR_EACH}. */
  public static Grid over(long items) {
    return new Grid(
        (int) Math.min(MOST_STRIDING_BLOCKS, (items + THREADS - 1) / THREADS), THREADS, 1, 0);
  }

  /** One team to a block, for rows of this length, with a slot of scratch for each member. */
  public static Grid ofTeams(int teams, int length) {
    return new Grid(teams, teamSize(length), 1, teamSize(length));
  }

  /** Tiles of so many neighbouring columns, with the rest of each block's threads down the rows. */
  public static Grid ofTiles(Matrices matrices, int width, int mostHeight, int sharedPerThread) {
    int height = Math.min(THREADS / width, teamSize(Math.max(2, mostHeight)));
    return new Grid(
        matrices.count() * ((matrices.columns() + width - 1) / width),
        width,
        height,
        sharedPerThread * width * height);
  }

  /** The same with so much more shared memory. */
  public Grid plusShared(int doubles) {
    return new Grid(blocks, width, height, sharedDoubles + doubles);
  }

  /** The power of two that covers a row of this length, as far as a block allows. */
  public static int teamSize(int length) {
    return Math.min(THREADS, Integer.highestOneBit(2 * length - 1));
  }
}
