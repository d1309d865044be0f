package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** What every walk through a window's program needs. */
final class Steps {
  private static final int STEPS_PER_INTERRUPT_CHECK = 64;

  private Steps() {}

  interface EntryVisitor {
    void visit(int at, int row, int column);
  }

  /** Writes a gate's generator, and its exponential or the inverse of that. */
  static void exponential(
      WindowProgram program,
      int step,
      WindowItem item,
      double direction,
      double[] generator,
      double[] rotations,
      int at) {
    Generator.of(program.code(step))
        .write(item.numbers(program.code(step)), program.argument(step), 1, generator, 0);
    So4.exp(generator, 0, direction, rotations, at);
  }

  /** The Majoranas that a step lists. */
  static int[] listed(WindowProgram program, int step) {
    return Arrays.copyOfRange(
        program.reads(), program.first(step), program.first(step) + program.second(step));
  }

  /** Visits the block of the Majoranas listed, with places from the step's argument on. */
  static void forEachEntry(WindowProgram program, int step, EntryVisitor visitor) {
    int[] listed = listed(program, step);
    int at = program.argument(step);
    for (int row : listed) {
      for (int column : listed) {
        visitor.visit(at++, row, column);
      }
    }
  }

  static void checkInterrupt(int step) {
    if (step % STEPS_PER_INTERRUPT_CHECK == 0) {
      Workers.checkInterrupt();
    }
  }
}
