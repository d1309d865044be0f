package org.nfnet.cpu.internal.simd;

import org.nfnet.kernel.VectorKernel.Turn;

/** One amplitude at a time. */
final class PlainAmplitudes implements AmplitudeLoops {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void turn(Turn turn, double[] table, int corner, int free, double[] a) {
    int size = a.length / 2;
    int bits = free & ~Integer.highestOneBit(turn.flip());
    int offset = 0;
    do {
      int x = corner | offset;
      int y = x ^ turn.flip();
      double xRe = a[x];
      double xIm = a[size + x];
      double yRe = a[y];
      double yIm = a[size + y];
      int t = 4 * AmplitudeLoops.part(turn, x);
      a[x] = table[t] * xRe - table[t + 1] * xIm + table[t + 2] * yRe - table[t + 3] * yIm;
      a[size + x] = table[t] * xIm + table[t + 1] * xRe + table[t + 2] * yIm + table[t + 3] * yRe;
      t = 4 * AmplitudeLoops.part(turn, y);
      a[y] = table[t] * yRe - table[t + 1] * yIm + table[t + 2] * xRe - table[t + 3] * xIm;
      a[size + y] = table[t] * yIm + table[t + 1] * yRe + table[t + 2] * xIm + table[t + 3] * xRe;
      offset = (offset - bits) & bits;
    } while (offset != 0);
  }

  @Override
  public void addTurned(Turn turn, double[] table, int corner, int free, double[] a, double[] sum) {
    for (int x = corner, size = a.length / 2; x <= (corner | free); x++) {
      int y = x ^ turn.flip();
      int t = 4 * AmplitudeLoops.part(turn, x);
      sum[x] +=
          table[t] * a[x]
              - table[t + 1] * a[size + x]
              + table[t + 2] * a[y]
              - table[t + 3] * a[size + y];
      sum[size + x] +=
          table[t] * a[size + x]
              + table[t + 1] * a[x]
              + table[t + 2] * a[size + y]
              + table[t + 3] * a[y];
    }
  }

  @Override
  public void addOverlaps(
      Turn turn, double[] table, int corner, int free, double[] bra, double[] ket) {
    for (int x = corner, size = ket.length / 2; x <= (corner | free); x++) {
      int y = x ^ turn.flip();
      int t = 4 * AmplitudeLoops.part(turn, x);
      table[t] += bra[x] * ket[x] + bra[size + x] * ket[size + x];
      table[t + 1] += bra[x] * ket[size + x] - bra[size + x] * ket[x];
      table[t + 2] += bra[x] * ket[y] + bra[size + x] * ket[size + y];
      table[t + 3] += bra[x] * ket[size + y] - bra[size + x] * ket[y];
    }
  }
}
