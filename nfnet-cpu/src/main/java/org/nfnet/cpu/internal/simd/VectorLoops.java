package org.nfnet.cpu.internal.simd;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API. No vector crosses a method's boundary, since one that C2 fails to
 * inline is boxed, at many times the cost; that is why sums are written out.
 */
final class VectorLoops implements Simd {
  private static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > ALIGNMENT
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public AmplitudeLoops amplitudes() {
    return new VectorAmplitudes();
  }

  @Override
  public String description() {
    return SPECIES.vectorBitSize() + "-bit vectors";
  }

  @Override
  public void rotate(double[] panel, int width, int first, int second, double[] e, int at) {
    rotate(panel, first, width, LANES, second, width, LANES, width / LANES, e, at);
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
    for (int j = 0; j < ALIGNMENT; j += LANES) {
      rotate(
          a,
          first + j,
          firstGap,
          diagonal - firstGap,
          second + j,
          secondGap,
          diagonal - secondGap,
          count,
          e,
          at);
    }
  }

  private static void rotate(
      double[] a,
      int first,
      int firstGap,
      int firstStep,
      int second,
      int secondGap,
      int secondStep,
      int count,
      double[] e,
      int at) {
    for (int i = 0; i < count; i++, first += firstStep, second += secondStep) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, a, first);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, a, first + firstGap);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, a, second);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, a, second + secondGap);
      DoubleVector y0 = x0.mul(DoubleVector.broadcast(SPECIES, e[at]));
      y0 = x1.fma(DoubleVector.broadcast(SPECIES, e[at + 1]), y0);
      y0 = x2.fma(DoubleVector.broadcast(SPECIES, e[at + 2]), y0);
      y0 = x3.fma(DoubleVector.broadcast(SPECIES, e[at + 3]), y0);
      DoubleVector y1 = x0.mul(DoubleVector.broadcast(SPECIES, e[at + 4]));
      y1 = x1.fma(DoubleVector.broadcast(SPECIES, e[at + 5]), y1);
      y1 = x2.fma(DoubleVector.broadcast(SPECIES, e[at + 6]), y1);
      y1 = x3.fma(DoubleVector.broadcast(SPECIES, e[at + 7]), y1);
      DoubleVector y2 = x0.mul(DoubleVector.broadcast(SPECIES, e[at + 8]));
      y2 = x1.fma(DoubleVector.broadcast(SPECIES, e[at + 9]), y2);
      y2 = x2.fma(DoubleVector.broadcast(SPECIES, e[at + 10]), y2);
      y2 = x3.fma(DoubleVector.broadcast(SPECIES, e[at + 11]), y2);
      DoubleVector y3 = x0.mul(DoubleVector.broadcast(SPECIES, e[at + 12]));
      y3 = x1.fma(DoubleVector.broadcast(SPECIES, e[at + 13]), y3);
      y3 = x2.fma(DoubleVector.broadcast(SPECIES, e[at + 14]), y3);
      y3 = x3.fma(DoubleVector.broadcast(SPECIES, e[at + 15]), y3);
      y0.intoArray(a, first);
      y1.intoArray(a, first + firstGap);
      y2.intoArray(a, second);
      y3.intoArray(a, second + secondGap);
    }
  }

  @Override
  public void addSkewProducts(
      double[] panel, double[] adjoint, int width, int first, int second, double[] sums, int at) {
    DoubleVector s02 = DoubleVector.zero(SPECIES);
    DoubleVector s03 = DoubleVector.zero(SPECIES);
    DoubleVector s12 = DoubleVector.zero(SPECIES);
    DoubleVector s13 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s23 = DoubleVector.zero(SPECIES);
    for (int j = 0; j < width; j += LANES) {
      DoubleVector x0 = DoubleVector.fromArray(SPECIES, panel, first + j);
      DoubleVector x1 = DoubleVector.fromArray(SPECIES, panel, first + width + j);
      DoubleVector x2 = DoubleVector.fromArray(SPECIES, panel, second + j);
      DoubleVector x3 = DoubleVector.fromArray(SPECIES, panel, second + width + j);
      DoubleVector a0 = DoubleVector.fromArray(SPECIES, adjoint, first + j);
      DoubleVector a1 = DoubleVector.fromArray(SPECIES, adjoint, first + width + j);
      DoubleVector a2 = DoubleVector.fromArray(SPECIES, adjoint, second + j);
      DoubleVector a3 = DoubleVector.fromArray(SPECIES, adjoint, second + width + j);
      s02 = a0.fma(x2, s02).sub(a2.mul(x0));
      s03 = a0.fma(x3, s03).sub(a3.mul(x0));
      s12 = a1.fma(x2, s12).sub(a2.mul(x1));
      s13 = a1.fma(x3, s13).sub(a3.mul(x1));
      s01 = a0.fma(x1, s01).sub(a1.mul(x0));
      s23 = a2.fma(x3, s23).sub(a3.mul(x2));
    }
    sums[at] += s02.reduceLanes(VectorOperators.ADD);
    sums[at + 1] += s03.reduceLanes(VectorOperators.ADD);
    sums[at + 2] += s12.reduceLanes(VectorOperators.ADD);
    sums[at + 3] += s13.reduceLanes(VectorOperators.ADD);
    sums[at + 4] += s01.reduceLanes(VectorOperators.ADD);
    sums[at + 5] += s23.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void combine(
      double[] y, int start, int length, double[] x, int[] offsets, double[] weights, int count) {
    int whole = length - length % LANES;
    int t = 0;
    for (; t + 4 <= count; t += 4) {
      addFour(y, start, whole, x, offsets, weights, t);
    }
    for (; t < count; t++) {
      addOne(y, start, whole, x, offsets[t], weights[t]);
    }
    for (int j = whole; j < length; j++) {
      double sum = 0;
      for (int term = 0; term < count; term++) {
        sum += weights[term] * x[offsets[term] + j];
      }
      y[start + j] += sum;
    }
  }

  @Override
  public void addProducts(
      double[] y,
      int start,
      int length,
      double factor,
      double[] a,
      int first,
      double[] b,
      int second) {
    int j = 0;
    for (; j + LANES <= length; j += LANES) {
      DoubleVector.fromArray(SPECIES, a, first + j)
          .mul(factor)
          .fma(
              DoubleVector.fromArray(SPECIES, b, second + j),
              DoubleVector.fromArray(SPECIES, y, start + j))
          .intoArray(y, start + j);
    }
    Simd.super.addProducts(y, start + j, length - j, factor, a, first + j, b, second + j);
  }

  private static void addFour(
      double[] y, int start, int length, double[] x, int[] offsets, double[] weights, int t) {
    DoubleVector w0 = DoubleVector.broadcast(SPECIES, weights[t]);
    DoubleVector w1 = DoubleVector.broadcast(SPECIES, weights[t + 1]);
    DoubleVector w2 = DoubleVector.broadcast(SPECIES, weights[t + 2]);
    DoubleVector w3 = DoubleVector.broadcast(SPECIES, weights[t + 3]);
    int x0 = offsets[t];
    int x1 = offsets[t + 1];
    int x2 = offsets[t + 2];
    int x3 = offsets[t + 3];
    for (int j = 0; j < length; j += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, start + j);
      sum = DoubleVector.fromArray(SPECIES, x, x0 + j).fma(w0, sum);
      sum = DoubleVector.fromArray(SPECIES, x, x1 + j).fma(w1, sum);
      sum = DoubleVector.fromArray(SPECIES, x, x2 + j).fma(w2, sum);
      sum = DoubleVector.fromArray(SPECIES, x, x3 + j).fma(w3, sum);
      sum.intoArray(y, start + j);
    }
  }

  private static void addOne(
      double[] y, int start, int length, double[] x, int offset, double weight) {
    DoubleVector w = DoubleVector.broadcast(SPECIES, weight);
    for (int j = 0; j < length; j += LANES) {
      DoubleVector sum = DoubleVector.fromArray(SPECIES, y, start + j);
      DoubleVector.fromArray(SPECIES, x, offset + j).fma(w, sum).intoArray(y, start + j);
    }
  }

  @Override
  public void updateLanes(double[] a, int stride, int size, double[] rows) {
    int row = size * ALIGNMENT;
    for (int i = 0; i < row; i += LANES) {
      DoubleVector u = DoubleVector.fromArray(SPECIES, rows, 2 * row + i).neg();
      DoubleVector v = DoubleVector.fromArray(SPECIES, rows, 3 * row + i);
      int start = i / ALIGNMENT * stride;
      for (int j = i + ALIGNMENT; j < row; j += ALIGNMENT) {
        DoubleVector sum = DoubleVector.fromArray(SPECIES, a, start + j);
        sum = DoubleVector.fromArray(SPECIES, rows, j).fma(v, sum);
        DoubleVector.fromArray(SPECIES, rows, row + j).fma(u, sum).intoArray(a, start + j);
      }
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
    LongVector bits = DoubleVector.zero(SPECIES).reinterpretAsLongs();
    for (int j = 0; j < width; j += LANES) {
      DoubleVector pRe = DoubleVector.fromArray(SPECIES, x, first + j);
      DoubleVector pIm = DoubleVector.fromArray(SPECIES, x, first + width + j);
      DoubleVector qRe = DoubleVector.fromArray(SPECIES, x, second + j);
      DoubleVector qIm = DoubleVector.fromArray(SPECIES, x, second + width + j);
      DoubleVector re = DoubleVector.fromArray(SPECIES, y, start + j);
      DoubleVector im = DoubleVector.fromArray(SPECIES, y, start + width + j);
      re = pRe.fma(DoubleVector.broadcast(SPECIES, aRe), re);
      im = pIm.fma(DoubleVector.broadcast(SPECIES, aRe), im);
      re = pIm.fma(DoubleVector.broadcast(SPECIES, -aIm), re);
      im = pRe.fma(DoubleVector.broadcast(SPECIES, aIm), im);
      re = qRe.fma(DoubleVector.broadcast(SPECIES, bRe), re);
      im = qIm.fma(DoubleVector.broadcast(SPECIES, bRe), im);
      re = qIm.fma(DoubleVector.broadcast(SPECIES, -bIm), re);
      im = qRe.fma(DoubleVector.broadcast(SPECIES, bIm), im);
      re.intoArray(y, start + j);
      im.intoArray(y, start + width + j);
      bits = bits.or(re.reinterpretAsLongs()).or(im.reinterpretAsLongs());
    }
    return (bits.reduceLanes(VectorOperators.OR) & Double.doubleToRawLongBits(LARGE)) != 0;
  }

  @Override
  public void divide(double[] values, int from, int to, double divisor) {
    int j = from;
    for (; j + LANES <= to; j += LANES) {
      DoubleVector.fromArray(SPECIES, values, j).div(divisor).intoArray(values, j);
    }
    for (; j < to; j++) {
      values[j] /= divisor;
    }
  }

  @Override
  public void updateTrailing(double[] a, int stride, int k, int size) {
    int u = k * stride;
    int v = u + stride;
    for (int j = (k + 3) / LANES * LANES; j < size; j += LANES) {
      DoubleVector uj = DoubleVector.fromArray(SPECIES, a, u + j);
      DoubleVector vj = DoubleVector.fromArray(SPECIES, a, v + j).neg();
      int end = Math.min(size, j + LANES) - 1;
      for (int i = k + 2; i < end; i++) {
        DoubleVector sum = DoubleVector.fromArray(SPECIES, a, i * stride + j);
        sum = uj.fma(DoubleVector.broadcast(SPECIES, a[v + i]), sum);
        vj.fma(DoubleVector.broadcast(SPECIES, a[u + i]), sum).intoArray(a, i * stride + j);
      }
    }
  }

  @Override
  public void updateTile(
      double[] a, int corner, int stride, double[] x, int left, double[] y, int right, int depth) {
    for (int j = 0; j < STRIP; j += 2 * LANES) {
      updateTwoVectors(a, corner + j, stride, x, left, y, right + j, depth);
    }
  }

  /**
   * Eight sums stay in registers. With two terms to a turn, they would spill from AVX2's sixteen.
   */
  private static void updateTwoVectors(
      double[] a, int corner, int stride, double[] x, int left, double[] y, int right, int depth) {
    DoubleVector c00 = DoubleVector.fromArray(SPECIES, a, corner);
    DoubleVector c01 = DoubleVector.fromArray(SPECIES, a, corner + LANES);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, a, corner + stride);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, a, corner + stride + LANES);
    DoubleVector c20 = DoubleVector.fromArray(SPECIES, a, corner + 2 * stride);
    DoubleVector c21 = DoubleVector.fromArray(SPECIES, a, corner + 2 * stride + LANES);
    DoubleVector c30 = DoubleVector.fromArray(SPECIES, a, corner + 3 * stride);
    DoubleVector c31 = DoubleVector.fromArray(SPECIES, a, corner + 3 * stride + LANES);
    for (int t = 0; t < depth; t++) {
      DoubleVector y0 = DoubleVector.fromArray(SPECIES, y, right + t * STRIP);
      DoubleVector y1 = DoubleVector.fromArray(SPECIES, y, right + t * STRIP + LANES);
      DoubleVector factor = DoubleVector.broadcast(SPECIES, x[left + t * TILE_ROWS]);
      c00 = y0.fma(factor, c00);
      c01 = y1.fma(factor, c01);
      factor = DoubleVector.broadcast(SPECIES, x[left + t * TILE_ROWS + 1]);
      c10 = y0.fma(factor, c10);
      c11 = y1.fma(factor, c11);
      factor = DoubleVector.broadcast(SPECIES, x[left + t * TILE_ROWS + 2]);
      c20 = y0.fma(factor, c20);
      c21 = y1.fma(factor, c21);
      factor = DoubleVector.broadcast(SPECIES, x[left + t * TILE_ROWS + 3]);
      c30 = y0.fma(factor, c30);
      c31 = y1.fma(factor, c31);
    }
    c00.intoArray(a, corner);
    c01.intoArray(a, corner + LANES);
    c10.intoArray(a, corner + stride);
    c11.intoArray(a, corner + stride + LANES);
    c20.intoArray(a, corner + 2 * stride);
    c21.intoArray(a, corner + 2 * stride + LANES);
    c30.intoArray(a, corner + 3 * stride);
    c31.intoArray(a, corner + 3 * stride + LANES);
  }
}
