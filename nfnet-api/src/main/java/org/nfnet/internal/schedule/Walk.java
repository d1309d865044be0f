package org.nfnet.internal.schedule;

import java.util.Arrays;
import java.util.Optional;
import org.nfnet.kernel.WindowProgram;

/** One pass through a network: to finish a mode, it runs just the gates that the mode waits for. */
final class Walk {
  private final Network network;
  private final Reading reading;
  private final ProgramBuilder program;
  private final int widest;
  private final boolean[] done;
  private int[] stack = new int[64];

  Walk(Network network, Reading reading, int wanted, int widest) {
    this.network = network;
    this.reading = reading;
    this.widest = widest;
    program = new ProgramBuilder(network.modes() + 1, network.gatesInCone() + 2 * wanted);
    done = new boolean[network.size()];
  }

  /** The program that finishes these modes in turn, unless its window grows too wide. */
  Optional<WindowProgram> through(int[] modes, boolean wantsBorder) {
    for (int mode : modes) {
      if (network.last(mode) == Network.NONE) {
        reading.finished(mode, program);
      } else {
        runUpTo(network.last(mode));
      }
      if (program.width() > widest) {
        return Optional.empty();
      }
    }
    int border = network.modes();
    if (wantsBorder) {
      runUpTo(network.last(border));
      runUpTo(network.last(border + 1));
    }
    if (wantsBorder || program.isLive(border)) {
      reading.finished(border, program);
    }
    return program.width() > widest ? Optional.empty() : Optional.of(program.build());
  }

  private void runUpTo(int goal) {
    int height = 0;
    stack[height] = goal;
    while (height >= 0 && isWaiting(goal) && program.width() <= widest) {
      int gate = stack[height];
      int earlier = network.before(gate, isWaiting(network.before(gate, 0)) ? 0 : 1);
      if (isWaiting(earlier)) {
        if (++height == stack.length) {
          stack = Arrays.copyOf(stack, 2 * height);
        }
        stack[height] = earlier;
      } else {
        run(gate);
        height--;
      }
    }
  }

  private boolean isWaiting(int gate) {
    return gate != Network.NONE && !done[gate];
  }

  /** Both carriers live in the extra mode; their gates commute, so they may interleave. */
  private void run(int gate) {
    done[gate] = true;
    int modes = network.modes();
    program.gate(
        network.code(gate),
        Math.min(modes, network.wire(gate, 0)),
        network.wire(gate, 1),
        network.argument(gate));
    for (int side = 0; side < 2; side++) {
      int wire = network.wire(gate, side);
      if (wire < modes && network.last(wire) == gate) {
        reading.finished(wire, program);
      }
    }
  }
}
