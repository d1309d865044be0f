package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** The {@link WindowProgram#MIX} steps of one run. It follows which mode each slot holds. */
final class Mixing {
  private static final int MOST_LISTED = 8;

  private final WindowProgram program;
  private final double[] constants;

  /** The place of each of the window's Majoranas on the chain. */
  private final int[] places;

  /** For the present step, the Majoranas of each class and their number. */
  private final int[][] members;

  private final int[] counts = new int[MOST_LISTED / 2 + 1];
  private final double[] x = new double[MOST_LISTED * MOST_LISTED];
  private int[] listed = {};
  private int table;

  Mixing(WindowProgram program, WindowItem item) {
    this.program = program;
    constants = item.constants();
    places = new int[2 * program.width()];
    members = new int[counts.length][places.length];
  }

  /** Takes a step at which a mode enters or leaves. */
  void note(int step) {
    places[2 * program.first(step)] = program.second(step) == 1 ? -1 : program.argument(step);
    places[2 * program.first(step) + 1] = program.argument(step);
  }

  /** Turns to a step. */
  void select(int step) {
    listed = Steps.listed(program, step);
    table = program.argument(step);
    Arrays.fill(counts, 0);
    for (int k = 0; k < places.length; k++) {
      int below = 0;
      for (int i = 0; i < listed.length && below >= 0; i += 2) {
        below = listed[i] / 2 == k / 2 ? -1 : below + (places[listed[i]] < places[k] ? 1 : 0);
      }
      if (below >= 0) {
        members[below][counts[below]++] = k;
      }
    }
  }

  /** Applies the step, or its transpose. */
  void apply(SkewWindow a, boolean transposed) {
    int m = listed.length;
    int classes = m / 2 + 1;
    for (int own = 0; own < classes; own++) {
      int map = table + classes * classes + own * m * m;
      for (int member = 0; member < counts[own]; member++) {
        int k = members[own][member];
        for (int t = 0; t < m; t++) {
          x[t] = a.get(listed[t], k);
        }
        for (int i = 0; i < m; i++) {
          a.set(listed[i], k, timesX(map, m, i, transposed));
        }
      }
    }
    for (int t = 0; t < m * m; t++) {
      x[t] = a.get(listed[t / m], listed[t % m]);
    }
    for (int i = 0, inner = table + classes * (classes + m * m); i < m; i++) {
      for (int j = i + 1; j < m; j++) {
        a.set(listed[i], listed[j], timesX(inner, m * m, i * m + j, transposed));
      }
    }
    scaleOthers(a, false);
  }

  /** Goes back to before the step, given the listed rows as they were. */
  void undo(SkewWindow a, double[] rows) {
    a.restore(listed, rows);
    scaleOthers(a, true);
  }

  private double timesX(int matrix, int size, int row, boolean transposed) {
    double sum = 0;
    for (int t = 0, at = matrix + (transposed ? row : row * size);
        t < size;
        t++, at += transposed ? size : 1) {
      sum += constants[at] * x[t];
    }
    return sum;
  }

  private void scaleOthers(SkewWindow a, boolean divides) {
    int classes = listed.length / 2 + 1;
    for (int one = 0; one < classes; one++) {
      for (int other = one + 1; other < classes; other++) {
        double given = constants[table + one * classes + other];
        double factor = divides ? 1 / given : given;
        for (int i = 0; factor != 1 && i < counts[one]; i++) {
          for (int j = 0, row = members[one][i]; j < counts[other]; j++) {
            a.set(row, members[other][j], factor * a.get(row, members[other][j]));
          }
        }
      }
    }
  }
}
