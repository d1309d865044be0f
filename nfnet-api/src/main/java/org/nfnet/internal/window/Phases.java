package org.nfnet.internal.window;

import java.util.stream.IntStream;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** What the phase of ⟨y|U|x⟩ has beyond that of the pair form's program. */
final class Phases {
  private Phases() {}

  /** The signs of putting the ones back in the order of their modes, and the gates' own phases. */
  static double of(WindowProgram program, WindowItem item) {
    double phase =
        Math.PI
            * (exchanges(program, WindowProgram.ENTER, item.bits())
                + exchanges(program, WindowProgram.PROJECT, item.bits()));
    for (int step = 0; step < program.size(); step++) {
      if (program.code(step) == (WindowProgram.GATE | WindowProgram.CONSERVING)) {
        // A conserving gate is its general form times exp(-i (a + b) / 2).
        int a = program.argument(step);
        phase =
            Math.IEEEremainder(
                phase - (item.parameters()[a] + item.parameters()[a + 1]) / 2, 2 * Math.PI);
      }
    }
    return phase;
  }

  /** Adds the derivative of {@link #of}, times a weight. */
  static void addGradient(WindowProgram program, double weight, double[] gradient) {
    for (int step = 0; weight != 0 && step < program.size(); step++) {
      if (program.code(step) == (WindowProgram.GATE | WindowProgram.CONSERVING)) {
        gradient[program.argument(step)] -= weight / 2;
        gradient[program.argument(step) + 1] -= weight / 2;
      }
    }
  }

  /** The parity of the order in which the steps of one kind meet the ones. */
  private static int exchanges(WindowProgram program, int code, byte[] bits) {
    int[] met =
        IntStream.range(0, program.size())
            .filter(step -> program.code(step) == code)
            .map(program::argument)
            .filter(bit -> bits[bit] == 1)
            .toArray();
    IndexSet sorted = new IndexSet();
    sorted.addAll(met);
    int[] places = sorted.positionsOf(met);
    int exchanges = 0;
    for (int i = 0; i < places.length; i++) {
      while (places[i] != i) {
        int target = places[i];
        places[i] = places[target];
        places[target] = target;
        exchanges++;
      }
    }
    return exchanges % 2;
  }
}
