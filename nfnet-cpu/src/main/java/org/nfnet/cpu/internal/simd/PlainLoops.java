package org.nfnet.cpu.internal.simd;

/** The loops in plain Java. They use no Math.fma, which is very slow where hardware lacks it. */
final class PlainLoops implements Simd {
  private final String reason;

  PlainLoops(String reason) {
    this.reason = reason;
  }

  @Override
  public String description() {
    return "plain loops (" + reason + ")";
  }

  @Override
  public boolean hasVectors() {
    return false;
  }

  @Override
  public void rotate(double[] panel, int width, int first, int second, double[] e, int at) {
    rotate(panel, width, first, width, second, width, e, at);
  }

  @Override
  public void rotateLanes(
      double[] a,
      int first,
      int firstGap,
      int second,
      int secondGap,
      int diagonal,
      int count,
      double[] e,
      int at) {
    for (int i = 0; i < count; i++) {
      rotate(
          a,
          ALIGNMENT,
          first + i * (diagonal - firstGap),
          firstGap,
          second + i * (diagonal - secondGap),
          secondGap,
          e,
          at);
    }
  }

  private static void rotate(
      double[] a,
      int width,
      int first,
      int firstGap,
      int second,
      int secondGap,
      double[] e,
      int at) {
    // In locals, since the compiler must assume that a store to the panel changes them.
    double e0 = e[at], e1 = e[at + 1], e2 = e[at + 2], e3 = e[at + 3];
    double e4 = e[at + 4], e5 = e[at + 5], e6 = e[at + 6], e7 = e[at + 7];
    double e8 = e[at + 8], e9 = e[at + 9], e10 = e[at + 10], e11 = e[at + 11];
    double e12 = e[at + 12], e13 = e[at + 13], e14 = e[at + 14], e15 = e[at + 15];
    for (int j = 0; j < width; j++) {
      double x0 = a[first + j];
      double x1 = a[first + firstGap + j];
      double x2 = a[second + j];
      double x3 = a[second + secondGap + j];
      a[first + j] = (e0 * x0 + e1 * x1) + (e2 * x2 + e3 * x3);
      a[first + firstGap + j] = (e4 * x0 + e5 * x1) + (e6 * x2 + e7 * x3);
      a[second + j] = (e8 * x0 + e9 * x1) + (e10 * x2 + e11 * x3);
      a[second + secondGap + j] = (e12 * x0 + e13 * x1) + (e14 * x2 + e15 * x3);
    }
  }

  @Override
  public void updateLanes(double[] a, int stride, int size, double[] rows) {
    int row = size * ALIGNMENT;
    for (int i = 0; i < size; i++) {
      for (int lane = 0; lane < ALIGNMENT; lane++) {
        double u = rows[2 * row + i * ALIGNMENT + lane];
        double v = rows[3 * row + i * ALIGNMENT + lane];
        for (int j = (i + 1) * ALIGNMENT + lane; j < row; j += ALIGNMENT) {
          a[i * stride + j] += v * rows[j] - u * rows[row + j];
        }
      }
    }
  }

  @Override
  public void addSkewProducts(
      double[] panel, double[] adjoint, int width, int first, int second, double[] sums, int at) {
    double s02 = 0, s03 = 0, s12 = 0, s13 = 0, s01 = 0, s23 = 0;
    for (int j = 0; j < width; j++) {
      double x0 = panel[first + j], x1 = panel[first + width + j];
      double x2 = panel[second + j], x3 = panel[second + width + j];
      double a0 = adjoint[first + j], a1 = adjoint[first + width + j];
      double a2 = adjoint[second + j], a3 = adjoint[second + width + j];
      s02 += a0 * x2 - a2 * x0;
      s03 += a0 * x3 - a3 * x0;
      s12 += a1 * x2 - a2 * x1;
      s13 += a1 * x3 - a3 * x1;
      s01 += a0 * x1 - a1 * x0;
      s23 += a2 * x3 - a3 * x2;
    }
    sums[at] += s02;
    sums[at + 1] += s03;
    sums[at + 2] += s12;
    sums[at + 3] += s13;
    sums[at + 4] += s01;
    sums[at + 5] += s23;
  }

  @Override
  public void combine(
      double[] y, int start, int length, double[] x, int[] offsets, double[] weights, int count) {
    int t = 0;
    for (; t + 4 <= count; t += 4) {
      int x0 = offsets[t], x1 = offsets[t + 1], x2 = offsets[t + 2], x3 = offsets[t + 3];
      double w0 = weights[t], w1 = weights[t + 1], w2 = weights[t + 2], w3 = weights[t + 3];
      for (int j = 0; j < length; j++) {
        y[start + j] += (w0 * x[x0 + j] + w1 * x[x1 + j]) + (w2 * x[x2 + j] + w3 * x[x3 + j]);
      }
    }
    for (; t < count; t += 2) {
      boolean pair = t + 1 < count;
      addPair(
          y,
          start,
          length,
          x,
          offsets[t],
          weights[t],
          offsets[pair ? t + 1 : t],
          pair ? weights[t + 1] : 0);
    }
  }

  private static void addPair(
      double[] y, int start, int length, double[] x, int first, double a, int second, double b) {
    for (int j = 0; j < length; j++) {
      y[start + j] += a * x[first + j] + b * x[second + j];
    }
  }

  @Override
  public boolean addComplexPair(
      double[] y,
      int start,
      int width,
      double[] x,
      int first,
      double aRe,
      double aIm,
      int second,
      double bRe,
      double bIm) {
    boolean large = false;
    for (int j = 0; j < width; j++) {
      double pRe = x[first + j];
      double pIm = x[first + width + j];
      double qRe = x[second + j];
      double qIm = x[second + width + j];
      double re = y[start + j] + (aRe * pRe - aIm * pIm + bRe * qRe - bIm * qIm);
      double im = y[start + width + j] + (aRe * pIm + aIm * pRe + bRe * qIm + bIm * qRe);
      y[start + j] = re;
      y[start + width + j] = im;
      large |= Math.abs(re) >= LARGE || Math.abs(im) >= LARGE;
    }
    return large;
  }

  @Override
  public void divide(double[] values, int from, int to, double divisor) {
    for (int j = from; j < to; j++) {
      values[j] /= divisor;
    }
  }

  @Override
  public void updateTrailing(double[] a, int stride, int k, int size) {
    int u = k * stride;
    int v = u + stride;
    for (int i = k + 2; i < size - 1; i++) {
      addPair(a, i * stride + i + 1, size - i - 1, a, u + i + 1, a[v + i], v + i + 1, -a[u + i]);
    }
  }

  @Override
  public void updateTile(
      double[] a, int corner, int stride, double[] x, int left, double[] y, int right, int depth) {
    for (int i = 0; i < TILE_ROWS; i += 2) {
      for (int j = 0; j < STRIP; j += 2) {
        updateTwoByTwo(a, corner + i * stride + j, stride, x, left + i, y, right + j, depth);
      }
    }
  }

  private static void updateTwoByTwo(
      double[] a, int corner, int stride, double[] x, int left, double[] y, int right, int depth) {
    double c00 = 0;
    double c01 = 0;
    double c10 = 0;
    double c11 = 0;
    for (int t = 0; t < depth; t += 2) {
      int i = left + t * TILE_ROWS;
      int j = right + t * STRIP;
      c00 += x[i] * y[j] + x[i + TILE_ROWS] * y[j + STRIP];
      c01 += x[i] * y[j + 1] + x[i + TILE_ROWS] * y[j + STRIP + 1];
      c10 += x[i + 1] * y[j] + x[i + TILE_ROWS + 1] * y[j + STRIP];
      c11 += x[i + 1] * y[j + 1] + x[i + TILE_ROWS + 1] * y[j + STRIP + 1];
    }
    a[corner] += c00;
    a[corner + 1] += c01;
    a[corner + stride] += c10;
    a[corner + stride + 1] += c11;
  }
}
