package org.nfnet.internal.schedule;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** The Cuthill-McKee order: each part of the graph is swept breadth first from a far end. */
final class BreadthFirst {
  private final Network network;
  private final int[] queue;
  private final int[] visit;
  private int visits;

  /**
   * The ends of gates on each wire, the latest first, as linked lists: the first end, and the next;
   * 0 ends a list.
   */
  private final int[] firstEnd;

  private final int[] nextEnd;

  private BreadthFirst(Network network) {
    this.network = network;
    queue = new int[network.modes()];
    visit = new int[network.modes()];
    firstEnd = new int[network.modes() + 2];
    nextEnd = new int[2 * network.size() + 2];
    for (int end = 2; end < nextEnd.length; end++) {
      nextEnd[end] = firstEnd[wire(end)];
      firstEnd[wire(end)] = end;
    }
  }

  private int wire(int end) {
    return network.wire(end / 2 - 1, end % 2);
  }

  /** The same modes, in an order that follows the gates whatever the numbering. */
  static int[] order(Network network, int[] modes) {
    BreadthFirst search = new BreadthFirst(network);
    BitSet waiting = new BitSet();
    Arrays.stream(modes).forEach(waiting::set);
    IntStream.Builder order = IntStream.builder();
    for (int mode : modes) {
      if (waiting.get(mode)) {
        int reached = search.sweep(search.queue[search.sweep(mode) - 1]);
        Arrays.stream(search.queue, 0, reached)
            .filter(waiting::get)
            .forEach(
                next -> {
                  order.add(next);
                  waiting.clear(next);
                });
      }
    }
    return order.build().toArray();
  }

  /** Fills the queue with the modes that gates join to this one, and returns their number. */
  private int sweep(int root) {
    visit[root] = ++visits;
    queue[0] = root;
    int end = 1;
    for (int head = 0; head < end; head++) {
      for (int own = firstEnd[queue[head]]; own != 0; own = nextEnd[own]) {
        int other = wire(own ^ 1);
        if (other < visit.length && visit[other] != visits) {
          visit[other] = visits;
          queue[end++] = other;
        }
      }
    }
    return end;
  }
}
