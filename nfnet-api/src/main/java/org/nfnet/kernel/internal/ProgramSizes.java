package org.nfnet.kernel.internal;

import java.util.stream.IntStream;
import org.nfnet.kernel.WindowProgram;

/** The room that a window's program needs beside its window, in rows of that. */
public final class ProgramSizes {
  private ProgramSizes() {}

  /** The rows that a reverse pass keeps. */
  public static long keptRows(WindowProgram program) {
    long rows = 0;
    for (int step = 0; step < program.size(); step++) {
      rows +=
          switch (program.code(step)) {
            case WindowProgram.DROP -> 2;
            case WindowProgram.MIX -> program.second(step);
            case WindowProgram.KEEP -> 2 * program.width();
            default -> 0;
          };
    }
    return rows;
  }

  /** The most rows that one step turns. */
  public static int turnedRows(WindowProgram program) {
    return IntStream.range(0, program.size())
        .filter(step -> program.code(step) == WindowProgram.TURN)
        .map(program::second)
        .max()
        .orElse(0);
  }
}
