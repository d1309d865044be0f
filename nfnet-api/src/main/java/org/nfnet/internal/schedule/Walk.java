package org.nfnet.internal.schedule;

import java.util.Optional;
import java.util.function.IntPredicate;
import org.nfnet.internal.cone.Precedence;
import org.nfnet.kernel.WindowProgram;

/** One pass through a network: to finish a mode, it runs just the gates that the mode waits for. */
record Walk(Network network, Reading reading, ProgramBuilder program, int widest) {
  /** The program that finishes these modes in turn, unless its window grows too wide. */
  Optional<WindowProgram> through(int[] modes, boolean wantsBorder) {
    Precedence order = network.order;
    IntPredicate runner = this::run;
    order.restart();
    for (int i = 0; i < modes.length && program.width() <= widest; i++) {
      if (order.last(modes[i]) == Precedence.NONE) {
        reading.finished(modes[i], program);
      }
      order.runUpTo(order.last(modes[i]), runner);
    }
    int border = network.modes();
    for (int carrier = border;
        wantsBorder && carrier < border + 2 && program.width() <= widest;
        carrier++) {
      order.runUpTo(order.last(carrier), runner);
    }
    if (program.width() <= widest && (wantsBorder || program.isLive(border))) {
      reading.finished(border, program);
    }
    return program.width() > widest ? Optional.empty() : Optional.of(program.build());
  }

  private boolean run(int gate) {
    network.write(gate, program);
    for (int side = 0; side < 2; side++) {
      int wire = network.wire(gate, side);
      if (wire < network.modes() && network.order.last(wire) == gate) {
        reading.finished(wire, program);
      }
    }
    return program.width() <= widest;
  }
}
