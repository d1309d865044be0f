package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.form.internal.So4;

/** A narrow window, with each entry above the diagonal as one vector of shots. */
final class LaneWindow implements ShotWindow {
  private static final int LANES = Simd.ALIGNMENT;
  private static final int ALL = (1 << LANES) - 1;

  private final Simd simd;
  private final int size;
  private final int stride;
  private final double[] a;

  /** The rows u and v, and then each times the update's factor. */
  private final double[] pair;

  private final double[] twisted = new double[So4.SIZE];

  LaneWindow(Simd simd, int slots) {
    this.simd = simd;
    size = 2 * slots;
    stride = (size + 1) * LANES;
    a = new double[size * stride];
    pair = new double[4 * size * LANES];
  }

  @Override
  public int lanes() {
    return LANES;
  }

  /** Where an entry lies, or else its mirror image. */
  private int place(int row, int column) {
    return row < column ? row * stride + column * LANES : column * stride + row * LANES;
  }

  @Override
  public double get(int lane, int row, int column) {
    return Integer.signum(column - row) * a[place(row, column) + lane];
  }

  @Override
  public void set(int row, int column, double value) {
    int at = place(row, column);
    Arrays.fill(a, at, at + LANES, row < column ? value : -value);
  }

  @Override
  public void clear(int slot) {
    for (int k = 0; k < size; k++) {
      set(2 * slot, k, 0);
      set(2 * slot + 1, k, 0);
    }
  }

  @Override
  public void negate(int majorana, int mask) {
    for (int left = mask; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      for (int k = 0; k < size; k++) {
        a[place(majorana, k) + lane] *= -1;
      }
    }
  }

  /** Between the two slots, one is read from rows and the other from columns, with a sign. */
  @Override
  public void rotate(int first, int second, double[] r, int at, int mask) {
    int p = 2 * first;
    int q = 2 * second;
    if (mask != ALL) {
      turn(new int[] {p, p + 1, q, q + 1}, r, at, mask);
      return;
    }
    int low = Math.min(p, q);
    int high = Math.max(p, q);
    rotateRange(p, q, 0, low, r, at);
    rotateRange(p, q, high + 2, size, r, at);
    if (high > low + 2) {
      for (int entry = 0; entry < So4.SIZE; entry++) {
        twisted[entry] = entry / 8 == entry % 4 / 2 ? r[at + entry] : -r[at + entry];
      }
      rotateRange(p, q, low + 2, high, twisted, 0);
    }
    rotateCrossing(p, q, r, at);
  }

  private void rotateRange(int p, int q, int from, int to, double[] r, int at) {
    simd.rotateLanes(
        a,
        place(p, from),
        from < p ? LANES : stride,
        place(q, from),
        from < q ? LANES : stride,
        stride + LANES,
        to - from,
        r,
        at);
  }

  /** The 4×4 block is filled in below the diagonal, and turned from both sides. */
  private void rotateCrossing(int p, int q, double[] r, int at) {
    for (int i = 0; i < 4; i++) {
      int row = (i < 2 ? p : q) + i % 2;
      set(row, row, 0);
      for (int j = 0; j < i; j++) {
        int column = (j < 2 ? p : q) + j % 2;
        int above = place(row, column);
        int below = (row + column) * (stride + LANES) - above;
        for (int lane = 0; lane < LANES; lane++) {
          a[below + lane] = -a[above + lane];
        }
      }
    }
    for (int side = 0; side < 4; side++) {
      int along = side < 2 ? stride : LANES;
      int start = (side % 2 == 0 ? p : q) * (stride + LANES - along);
      simd.rotateLanes(
          a, start + p * along, along, start + q * along, along, stride + LANES, 2, r, at);
    }
  }

  @Override
  public void turn(int[] majoranas, double[] r, int at, int mask) {
    int count = majoranas.length;
    for (int left = mask; left != 0; left &= left - 1) {
      int lane = Integer.numberOfTrailingZeros(left);
      double[][] rows = new double[count][size];
      for (int entry = 0; entry < count * count; entry++) {
        for (int k = 0; k < size; k++) {
          rows[entry / count][k] += r[at + entry] * get(lane, majoranas[entry % count], k);
        }
      }
      for (int i = 0; i < count; i++) {
        double[] row = rows[i].clone();
        for (int j = 0; j < count; j++) {
          row[majoranas[j]] = 0;
          for (int k = 0; k < count; k++) {
            row[majoranas[j]] += rows[i][majoranas[k]] * r[at + j * count + k];
          }
        }
        for (int k = 0; k < size; k++) {
          a[place(majoranas[i], k) + lane] = Integer.signum(k - majoranas[i]) * row[k];
        }
      }
    }
  }

  @Override
  public void condition(int slot, Update[] updates) {
    int row = size * LANES;
    for (int side = 0; side < 2; side++) {
      for (int k = 0; k < size; k++) {
        int from = place(2 * slot + side, k);
        int to = side * row + k * LANES;
        double sign = Integer.signum(k / 2 - slot);
        for (int lane = 0; lane < LANES; lane++) {
          double entry = sign * a[from + lane];
          pair[to + lane] = entry;
          pair[to + 2 * row + lane] = updates[lane].factor() * entry;
          a[from + lane] *= updates[lane].scale();
        }
      }
    }
    simd.updateLanes(a, stride, size, pair);
    for (int lane = 0; lane < LANES; lane++) {
      a[place(2 * slot, 2 * slot + 1) + lane] = updates[lane].own();
    }
  }
}
