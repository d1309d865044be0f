package org.nfnet.cpu.internal.pfaffian;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import org.bytedeco.openblas.global.openblas;
import org.nfnet.cpu.internal.runtime.Workers;

/**
 * The update on OpenBLAS, for a JVM with no Vector API. It takes products this small on the calling
 * thread, so any number can run at once.
 */
final class BlasUpdate implements TrailingUpdate {
  static final int BLOCK = 64;

  private static final int ENTRIES = BLOCK * BLOCK;

  private final int size;
  private final int stride;
  private final Workers workers;

  /** For each block of columns: the rows u and v, the rows v and -u, and room for a tile. */
  private final DoubleBuffer all;

  BlasUpdate(int size, int stride, Workers workers) {
    this.size = size;
    this.stride = stride;
    this.workers = workers;
    all =
        ByteBuffer.allocateDirect(Double.BYTES * 3 * ENTRIES * (size / BLOCK + 1) + BLOCK)
            .alignedSlice(BLOCK)
            .order(ByteOrder.nativeOrder())
            .asDoubleBuffer();
  }

  @Override
  public void apply(double[] a, int first, int end) {
    int depth = end - first;
    int blocks = (size - end + BLOCK - 1) / BLOCK;
    double[] negated = new double[BLOCK];
    for (int block = 0; block < blocks; block++) {
      int width = Math.min(BLOCK, size - end - block * BLOCK);
      for (int t = 0; t < depth; t++) {
        int from = (first + t) * stride + end + block * BLOCK;
        for (int j = 0; j < width; j++) {
          negated[j] = (t % 2 == 0 ? -1 : 1) * a[from + j];
        }
        all.put(3 * block * ENTRIES + t * BLOCK, a, from, width)
            .put((3 * block + 1) * ENTRIES + (t ^ 1) * BLOCK, negated, 0, width);
      }
    }
    workers.forEach(
        blocks,
        (double) depth * (size - end) * BLOCK,
        row -> {
          int top = end + row * BLOCK;
          int height = Math.min(BLOCK, size - top);
          DoubleBuffer left = all.slice((3 * row + 1) * ENTRIES, ENTRIES);
          DoubleBuffer tile = all.slice((3 * row + 2) * ENTRIES, ENTRIES);
          for (int column = row; column < blocks; column++) {
            int corner = top * stride + end + column * BLOCK;
            int width = Math.min(BLOCK, size - end - column * BLOCK);
            for (int i = 0; i < height; i++) {
              tile.put(i * BLOCK, a, corner + i * stride, width);
            }
            openblas.cblas_dgemm(
                openblas.CblasRowMajor,
                openblas.CblasTrans,
                openblas.CblasNoTrans,
                height,
                width,
                depth,
                1,
                left,
                BLOCK,
                all.slice(3 * column * ENTRIES, ENTRIES),
                BLOCK,
                1,
                tile,
                BLOCK);
            for (int i = 0; i < height; i++) {
              tile.get(i * BLOCK, a, corner + i * stride, width);
            }
          }
        });
  }
}
