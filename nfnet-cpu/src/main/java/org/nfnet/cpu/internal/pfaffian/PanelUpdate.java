package org.nfnet.cpu.internal.pfaffian;

import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;

/** The update by tiles in the vector registers. */
final class PanelUpdate implements TrailingUpdate {
  /** The strips that one task runs its rows across before moving on, while they stay in cache. */
  private static final int STRIPS_PER_BLOCK = 16;

  private static final int STRIPS_PER_TASK = 4;

  private final int size;
  private final int stride;
  private final int strips;
  private final Simd simd;
  private final Workers workers;
  private final double[] packed;
  private final double[] partners;
  private final boolean[] nonZero;

  PanelUpdate(int size, int stride, int panelRows, Simd simd, Workers workers) {
    this.size = size;
    this.stride = stride;
    this.simd = simd;
    this.workers = workers;
    strips = (size + Simd.STRIP - 1) / Simd.STRIP;
    packed = new double[strips * Simd.STRIP * panelRows];
    partners = new double[packed.length];
    nonZero = new boolean[strips];
  }

  @Override
  public void apply(double[] a, int first, int end) {
    if (end == size) {
      return;
    }
    int depth = end - first;
    int firstStrip = end / Simd.STRIP;
    pack(a, first, depth, firstStrip);
    int tasks = (strips - firstStrip + STRIPS_PER_TASK - 1) / STRIPS_PER_TASK;
    workers.forEach(
        tasks,
        (double) depth * (size - end) * Simd.STRIP * STRIPS_PER_TASK,
        task -> {
          int top = firstStrip + task * STRIPS_PER_TASK;
          for (int block = top; block < strips; block += STRIPS_PER_BLOCK) {
            for (int rowStrip = top;
                rowStrip < Math.min(strips, top + STRIPS_PER_TASK);
                rowStrip++) {
              if (nonZero[rowStrip]) {
                updateStrip(
                    a,
                    rowStrip,
                    Math.max(block, rowStrip),
                    Math.min(strips, block + STRIPS_PER_BLOCK),
                    depth);
              }
            }
          }
        });
  }

  /** Shallow circuits give banded matrices, whose strips of zeros are skipped. */
  private void pack(double[] a, int first, int depth, int firstStrip) {
    for (int strip = firstStrip; strip < strips; strip++) {
      int start = strip * depth * Simd.STRIP;
      for (int t = 0; t < depth; t++) {
        System.arraycopy(
            a,
            (first + t) * stride + strip * Simd.STRIP,
            packed,
            start + t * Simd.STRIP,
            Simd.STRIP);
      }
      int i = start;
      while (i < start + depth * Simd.STRIP && packed[i] == 0) {
        i++;
      }
      nonZero[strip] = i < start + depth * Simd.STRIP;
      for (int row = 0; nonZero[strip] && row < Simd.STRIP; row += Simd.TILE_ROWS) {
        Simd.writePartners(packed, start + row, depth, partners, start + row * depth);
      }
    }
  }

  private void updateStrip(double[] a, int rowStrip, int fromStrip, int toStrip, int depth) {
    int top = rowStrip * Simd.STRIP;
    for (int i = 0; i < Math.min(Simd.STRIP, size - top); i += Simd.TILE_ROWS) {
      for (int strip = fromStrip; strip < toStrip; strip++) {
        if (nonZero[strip]) {
          simd.updateTile(
              a,
              (top + i) * stride + strip * Simd.STRIP,
              stride,
              partners,
              (top + i) * depth,
              packed,
              strip * depth * Simd.STRIP,
              depth);
        }
      }
    }
  }
}
