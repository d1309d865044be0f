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
    for (int j = 0; j < width; j++) {
      double x0 = a[first + j];
      double x1 = a[first + firstGap + j];
      double x2 = a[second + j];
      double x3 = a[second + secondGap + j];
      a[first + j] = e[at] * x0 + e[at + 1] * x1 + e[at + 2] * x2 + e[at + 3] * x3;
      a[first + firstGap + j] = e[at + 4] * x0 + e[at + 5] * x1 + e[at + 6] * x2 + e[at + 7] * x3;
      a[second + j] = e[at + 8] * x0 + e[at + 9] * x1 + e[at + 10] * x2 + e[at + 11] * x3;
      a[second + secondGap + j] =
          e[at + 12] * x0 + e[at + 13] * x1 + e[at + 14] * x2 + e[at + 15] * x3;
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
    sums[at] += skewProduct(panel, adjoint, width, first, second);
    sums[at + 1] += skewProduct(panel, adjoint, width, first, second + width);
    sums[at + 2] += skewProduct(panel, adjoint, width, first + width, second);
    sums[at + 3] += skewProduct(panel, adjoint, width, first + width, second + width);
    sums[at + 4] += skewProduct(panel, adjoint, width, first, first + width);
    sums[at + 5] += skewProduct(panel, adjoint, width, second, second + width);
  }

  private static double skewProduct(double[] panel, double[] adjoint, int width, int k, int l) {
    double sum = 0;
    for (int j = 0; j < width; j++) {
      sum += adjoint[k + j] * panel[l + j] - adjoint[l + j] * panel[k + j];
    }
    return sum;
  }

  @Override
  public void combine(
      double[] y, int start, int length, double[] x, int[] offsets, double[] weights, int count) {
    for (int t = 0; t < count; t += 2) {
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
      double[] a, int corner, int stride, double[] packed, int left, int right, int steps) {
    for (int i = 0; i < TILE_ROWS; i += 2) {
      for (int j = 0; j < STRIP; j += 2) {
        updateTwoByTwo(a, corner + i * stride + j, stride, packed, left + i, right + j, steps);
      }
    }
  }

  private static void updateTwoByTwo(
      double[] a, int corner, int stride, double[] packed, int left, int right, int steps) {
    double c00 = 0;
    double c01 = 0;
    double c10 = 0;
    double c11 = 0;
    for (int u = 0; u < 2 * STRIP * steps; u += 2 * STRIP) {
      int v = u + STRIP;
      c00 += packed[left + v] * packed[right + u] - packed[left + u] * packed[right + v];
      c01 += packed[left + v] * packed[right + u + 1] - packed[left + u] * packed[right + v + 1];
      c10 += packed[left + v + 1] * packed[right + u] - packed[left + u + 1] * packed[right + v];
      c11 +=
          packed[left + v + 1] * packed[right + u + 1]
              - packed[left + u + 1] * packed[right + v + 1];
    }
    a[corner] += c00;
    a[corner + 1] += c01;
    a[corner + stride] += c10;
    a[corner + stride + 1] += c11;
  }
}
