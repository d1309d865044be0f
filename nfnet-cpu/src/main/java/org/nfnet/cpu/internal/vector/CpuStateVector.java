package org.nfnet.cpu.internal.vector;

import java.util.List;
import java.util.function.IntConsumer;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.AmplitudeLoops;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.VectorKernel;

/**
 * Runs as many turns as it can on one cube of indices while that is in the cache. Threads share the
 * cubes.
 */
public record CpuStateVector(Workers workers, AmplitudeLoops wide) implements VectorKernel {
  /** 2^14 amplitudes are 256 KB. */
  private static final int CUBE_BITS = 14;

  /** These bits are always free, so that a cube is made of runs of 1 KB. */
  private static final int RUN = (1 << 7) - 1;

  /** On a smaller vector, a table for all lanes costs more than it saves. */
  private static final int LEAST_FOR_LANES = 64;

  /** What one amplitude of one turn costs, in the flops of a large product. */
  private static final double FLOPS = 30;

  private static final int PARTS = 8;

  private AmplitudeLoops loops(Matrices vector) {
    return vector.columns() < LEAST_FOR_LANES ? AmplitudeLoops.PLAIN : wide;
  }

  @Override
  public void apply(List<Turn> turns, Matrices vector) {
    int all = vector.columns() - 1;
    for (int first = 0, end = 0; first < turns.size(); first = end) {
      int free = RUN & all;
      while (end < turns.size()
          && (end == first || Integer.bitCount(free | turns.get(end).flip()) <= CUBE_BITS)) {
        free |= turns.get(end++).flip();
      }
      while (free != all && Integer.bitCount(free) < CUBE_BITS) {
        free |= free + 1;
      }
      applyOnCubes(turns.subList(first, end), free, vector);
    }
  }

  private void applyOnCubes(List<Turn> turns, int free, Matrices vector) {
    AmplitudeLoops loops = loops(vector);
    double[][] tables = tables(turns, loops.lanes());
    forEachCube(
        vector,
        free,
        turns.size(),
        corner -> {
          for (int i = 0; i < tables.length; i++) {
            loops.turn(turns.get(i), tables[i], corner, free, HeapMatrices.data(vector));
          }
        });
  }

  @Override
  public void addTurned(List<Turn> turns, Matrices vector, Matrices sum) {
    AmplitudeLoops loops = loops(vector);
    double[][] tables = tables(turns, loops.lanes());
    int free = lowBits(vector);
    forEachCube(
        vector,
        free,
        turns.size(),
        corner -> {
          for (int i = 0; i < tables.length; i++) {
            loops.addTurned(
                turns.get(i),
                tables[i],
                corner,
                free,
                HeapMatrices.data(vector),
                HeapMatrices.data(sum));
          }
        });
  }

  /** The cubes are summed in their order, so the threads do not change the rounding. */
  @Override
  public double[] overlaps(List<Turn> turns, Matrices bra, Matrices ket) {
    AmplitudeLoops loops = loops(ket);
    int free = lowBits(ket);
    double[][] ofCubes = new double[ket.columns() / (free + 1)][ENTRIES * turns.size()];
    forEachCube(
        ket,
        free,
        turns.size(),
        corner -> {
          double[] sums = ofCubes[corner / (free + 1)];
          for (int i = 0; i < turns.size(); i++) {
            double[] table = new double[4 * PARTS * loops.lanes()];
            loops.addOverlaps(
                turns.get(i), table, corner, free, HeapMatrices.data(bra), HeapMatrices.data(ket));
            fold(turns.get(i), table, loops.lanes(), sums, ENTRIES * i);
          }
        });
    for (int cube = 1; cube < ofCubes.length; cube++) {
      for (int i = 0; i < ofCubes[0].length; i++) {
        ofCubes[0][i] += ofCubes[cube][i];
      }
    }
    return ofCubes[0];
  }

  private static int lowBits(Matrices vector) {
    return Math.min(vector.columns(), 1 << CUBE_BITS) - 1;
  }

  private void forEachCube(Matrices vector, int free, int turns, IntConsumer onCorner) {
    int fixed = (vector.columns() - 1) & ~free;
    if (fixed == 0) {
      onCorner.accept(0);
      return;
    }
    int[] corners = new int[1 << Integer.bitCount(fixed)];
    for (int i = 1; i < corners.length; i++) {
      corners[i] = (corners[i - 1] - fixed) & fixed;
    }
    workers.forEach(
        corners.length, FLOPS * turns * (1 << CUBE_BITS), cube -> onCorner.accept(corners[cube]));
  }

  private static double[][] tables(List<Turn> turns, int lanes) {
    double[][] tables = new double[turns.size()][];
    for (int i = 0; i < tables.length; i++) {
      double[] entries = turns.get(i).entries();
      double[] table = new double[4 * PARTS * lanes];
      for (int lane = 0; lane < lanes; lane++) {
        int low = AmplitudeLoops.part(turns.get(i), ONE | lane);
        for (int part = 0; part < PARTS; part++) {
          int from = 4 * ((part ^ low) & 3);
          int to = 4 * lanes * part + lane;
          double sign = (part ^ low) < 4 ? 1 : -1;
          table[to] = entries[from];
          table[to + lanes] = entries[from + 1];
          table[to + 2 * lanes] = sign * entries[from + 2];
          table[to + 3 * lanes] = sign * entries[from + 3];
        }
      }
      tables[i] = table;
    }
    return tables;
  }

  /** The transpose of {@link #tables}. */
  private static void fold(Turn turn, double[] table, int lanes, double[] sums, int start) {
    for (int lane = 0; lane < lanes; lane++) {
      int low = AmplitudeLoops.part(turn, ONE | lane);
      for (int part = 0; part < PARTS; part++) {
        int to = start + 4 * ((part ^ low) & 3);
        int from = 4 * lanes * part + lane;
        double sign = (part ^ low) < 4 ? 1 : -1;
        sums[to] += table[from];
        sums[to + 1] += table[from + lanes];
        sums[to + 2] += sign * table[from + 2 * lanes];
        sums[to + 3] += sign * table[from + 3 * lanes];
      }
    }
  }

  @Override
  public void restrict(Plane plane, double factor, Matrices vector, Matrices half) {
    double[] from = HeapMatrices.data(vector);
    double[] to = HeapMatrices.data(half);
    for (int x = 0, size = half.columns(); x < size; x++) {
      int index = plane.lift(x);
      to[x] = factor * from[index];
      to[size + x] = factor * from[2 * size + index];
    }
  }

  @Override
  public void extend(Plane plane, double factor, Matrices half, Matrices vector) {
    double[] from = HeapMatrices.data(half);
    double[] to = HeapMatrices.data(vector);
    for (int x = 0, size = half.columns(); x < size; x++) {
      int index = plane.lift(x);
      to[index] = factor * from[x];
      to[2 * size + index] = factor * from[size + x];
    }
  }
}
