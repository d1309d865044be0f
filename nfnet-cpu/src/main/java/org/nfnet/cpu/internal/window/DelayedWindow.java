package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;

/**
 * A wide window of one shot. Γ is a matrix plus some updates v uᵀ - u vᵀ, which wait until there
 * are enough for a matrix product. Gates act on the matrix and on the waiting vectors alike.
 */
final class DelayedWindow implements ShotWindow {
  private static final int MOST_WAITING = 32;
  private static final int STRIP_ENTRIES = 2 * MOST_WAITING * Simd.STRIP;

  private final Simd simd;
  private final Storage storage;
  private final DenseKernel dense;
  private final SkewWindow matrix;
  private final int size;
  private final int stride;

  /** The waiting vectors, as {@link Simd#updateTile} takes them. */
  private final double[] packed;

  private final double[] partners = new double[2 * MOST_WAITING * Simd.TILE_ROWS];
  private final double[] tile;
  private int waiting;

  /** Works in a matrix from {@link #zeros}. */
  DelayedWindow(Simd simd, Storage storage, DenseKernel dense, int slots, Matrices window) {
    this.simd = simd;
    this.storage = storage;
    this.dense = dense;
    size = 2 * slots;
    stride = window.columns();
    matrix = new SkewWindow(simd, slots, stride, HeapMatrices.data(window));
    packed = new double[stride / Simd.STRIP * STRIP_ENTRIES];
    tile = new double[Simd.TILE_ROWS * stride];
  }

  static Matrices zeros(Storage storage, int slots) {
    return storage.zeros(
        1,
        Simd.roundUp(2 * slots, Simd.TILE_ROWS),
        Simd.strideFor(Simd.roundUp(2 * slots, Simd.STRIP)));
  }

  @Override
  public int lanes() {
    return 1;
  }

  /** Where the first waiting vector has an entry; the others follow a strip's width apart. */
  private static int place(int majorana) {
    return majorana / Simd.STRIP * STRIP_ENTRIES + majorana % Simd.STRIP;
  }

  @Override
  public double get(int lane, int row, int column) {
    double sum = matrix.get(row, column);
    for (int t = 0, i = place(row), j = place(column); t < waiting; t++) {
      int u = 2 * t * Simd.STRIP;
      int v = u + Simd.STRIP;
      sum += packed[i + v] * packed[j + u] - packed[i + u] * packed[j + v];
    }
    return sum;
  }

  @Override
  public void set(int row, int column, double value) {
    matrix.set(row, column, value);
  }

  @Override
  public void clear(int slot) {
    matrix.clear(slot);
    scaleWaiting(2 * slot, 0);
    scaleWaiting(2 * slot + 1, 0);
  }

  @Override
  public void negate(int majorana, int mask) {
    for (int k = 0; k < size; k++) {
      matrix.set(majorana, k, -matrix.get(majorana, k));
    }
    scaleWaiting(majorana, -1);
  }

  private void scaleWaiting(int majorana, double factor) {
    for (int t = 0, at = place(majorana); t < 2 * waiting; t++, at += Simd.STRIP) {
      packed[at] *= factor;
    }
  }

  @Override
  public void rotate(int first, int second, double[] r, int at, int mask) {
    matrix.rotate(first, second, r, at);
    int p = place(2 * first);
    int q = place(2 * second);
    for (int t = 0; t < 2 * waiting; t++, p += Simd.STRIP, q += Simd.STRIP) {
      double x0 = packed[p];
      double x1 = packed[p + 1];
      double x2 = packed[q];
      double x3 = packed[q + 1];
      for (int i = 0, e = at; i < 4; i++, e += 4) {
        packed[(i < 2 ? p : q) + i % 2] = r[e] * x0 + r[e + 1] * x1 + r[e + 2] * x2 + r[e + 3] * x3;
      }
    }
  }

  /** The rows are R Γ, and where they cross their own columns, R Γ Rᵀ. */
  @Override
  public void turn(int[] majoranas, double[] r, int at, int mask) {
    catchUp();
    int count = majoranas.length;
    Matrices rotation =
        storage.upload(1, count, count, Arrays.copyOfRange(r, at, at + count * count));
    double[] entries = new double[count * size];
    Arrays.setAll(entries, i -> matrix.get(majoranas[i / size], i % size));
    double[] rows = new double[entries.length];
    dense.addProduct(
        1,
        rotation,
        storage.upload(1, count, size, entries),
        DenseKernel.Transpose.NEITHER,
        storage.upload(1, count, size, rows));
    double[] half = new double[count * count];
    Arrays.setAll(half, i -> -rows[i % count * size + majoranas[i / count]]);
    double[] crossing = new double[half.length];
    dense.addProduct(
        1,
        rotation,
        storage.upload(1, count, count, half),
        DenseKernel.Transpose.NEITHER,
        storage.upload(1, count, count, crossing));
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        rows[i * size + majoranas[j]] = i == j ? 0 : crossing[i * count + j];
      }
      for (int k = 0; k < size; k++) {
        matrix.set(majoranas[i], k, rows[i * size + k]);
      }
    }
  }

  @Override
  public void condition(int slot, Update[] updates) {
    Update update = updates[0];
    int top = 2 * slot / Simd.TILE_ROWS * Simd.TILE_ROWS;
    System.arraycopy(matrix.entries(), top * stride, tile, 0, tile.length);
    addWaiting(tile, 0, top, 0);
    clear(slot);
    int u = (2 * slot - top) * stride;
    double[] rows = new double[2 * stride];
    for (int k = 0; k < size; k++) {
      int at = place(k) + 2 * waiting * Simd.STRIP;
      double outside = k / 2 == slot ? 0 : 1;
      packed[at] = outside * update.factor() * tile[u + k];
      packed[at + Simd.STRIP] = outside * tile[u + stride + k];
      rows[k] = update.scale() * tile[u + k];
      rows[stride + k] = update.scale() * tile[u + stride + k];
    }
    rows[2 * slot + 1] = update.own();
    matrix.restore(slot, rows);
    if (++waiting == MOST_WAITING) {
      catchUp();
    }
  }

  /** Adds the waiting updates to a tile's rows, from the strip of a column on. */
  private void addWaiting(double[] target, int start, int top, int column) {
    Simd.writePartners(packed, place(top), 2 * waiting, partners, 0);
    for (int strip = column / Simd.STRIP; strip * Simd.STRIP < size; strip++) {
      simd.updateTile(
          target,
          start + strip * Simd.STRIP,
          stride,
          partners,
          0,
          packed,
          strip * STRIP_ENTRIES,
          2 * waiting);
    }
  }

  /** Adds the waiting updates to the matrix. */
  void catchUp() {
    if (waiting > 0) {
      for (int top = 0; top < size; top += Simd.TILE_ROWS) {
        addWaiting(matrix.entries(), top * stride, top, top);
      }
      matrix.mirrorUpperTriangle();
      waiting = 0;
    }
  }
}
