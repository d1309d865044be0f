package org.nfnet.cpu.internal.simd;

import java.util.List;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorShuffle;
import jdk.incubator.vector.VectorSpecies;
import org.nfnet.kernel.VectorKernel.Turn;

/** A register of amplitudes at a time. The part of a flip that lies inside one is a shuffle. */
final class VectorAmplitudes implements AmplitudeLoops {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  private static final List<VectorShuffle<Double>> SHUFFLES =
      IntStream.range(0, LANES)
          .mapToObj(flip -> VectorShuffle.fromOp(SPECIES, lane -> lane ^ flip))
          .toList();

  @Override
  public int lanes() {
    return LANES;
  }

  private static DoubleVector load(double[] array, int at) {
    return DoubleVector.fromArray(SPECIES, array, at);
  }

  @Override
  public void turn(Turn turn, double[] table, int corner, int free, double[] a) {
    if ((turn.flip() & -LANES) == 0) {
      turnInside(turn, table, corner, free, a);
    } else {
      turnPairs(turn, table, corner, free, a);
    }
  }

  private static void turnInside(Turn turn, double[] table, int corner, int free, double[] a) {
    VectorShuffle<Double> shuffle = SHUFFLES.get(turn.flip());
    int size = a.length / 2;
    int bits = free & -LANES;
    for (int left = 1 << Integer.bitCount(bits), offset = 0;
        left > 0;
        left--, offset = (offset - bits) & bits) {
      int x = corner | offset;
      int t = 4 * LANES * AmplitudeLoops.part(turn, x);
      DoubleVector xRe = load(a, x);
      DoubleVector xIm = load(a, size + x);
      DoubleVector yRe = xRe.rearrange(shuffle);
      DoubleVector yIm = xIm.rearrange(shuffle);
      DoubleVector dRe = load(table, t);
      DoubleVector dIm = load(table, t + LANES);
      DoubleVector oRe = load(table, t + 2 * LANES);
      DoubleVector oIm = load(table, t + 3 * LANES);
      dRe.fma(xRe, oRe.mul(yRe)).sub(dIm.fma(xIm, oIm.mul(yIm))).intoArray(a, x);
      dRe.fma(xIm, dIm.fma(xRe, oRe.fma(yIm, oIm.mul(yRe)))).intoArray(a, size + x);
    }
  }

  /** The second register is kept in the order of the first, so the table has to be too. */
  private static void turnPairs(Turn turn, double[] table, int corner, int free, double[] a) {
    VectorShuffle<Double> shuffle = SHUFFLES.get(turn.flip() & (LANES - 1));
    int size = a.length / 2;
    int high = turn.flip() & -LANES;
    int change = AmplitudeLoops.part(turn, turn.flip());
    int bits = free & -LANES & ~Integer.highestOneBit(high);
    for (int left = 1 << Integer.bitCount(bits), offset = 0;
        left > 0;
        left--, offset = (offset - bits) & bits) {
      int x = corner | offset;
      int y = x ^ high;
      int part = AmplitudeLoops.part(turn, x);
      DoubleVector xRe = load(a, x);
      DoubleVector xIm = load(a, size + x);
      DoubleVector yRe = load(a, y).rearrange(shuffle);
      DoubleVector yIm = load(a, size + y).rearrange(shuffle);
      int t = 4 * LANES * part;
      DoubleVector dRe = load(table, t);
      DoubleVector dIm = load(table, t + LANES);
      DoubleVector oRe = load(table, t + 2 * LANES);
      DoubleVector oIm = load(table, t + 3 * LANES);
      dRe.fma(xRe, oRe.mul(yRe)).sub(dIm.fma(xIm, oIm.mul(yIm))).intoArray(a, x);
      dRe.fma(xIm, dIm.fma(xRe, oRe.fma(yIm, oIm.mul(yRe)))).intoArray(a, size + x);
      t = 4 * LANES * (part ^ change);
      dRe = load(table, t);
      dIm = load(table, t + LANES);
      oRe = load(table, t + 2 * LANES);
      oIm = load(table, t + 3 * LANES);
      dRe.fma(yRe, oRe.mul(xRe)).sub(dIm.fma(yIm, oIm.mul(xIm))).rearrange(shuffle).intoArray(a, y);
      dRe.fma(yIm, dIm.fma(yRe, oRe.fma(xIm, oIm.mul(xRe))))
          .rearrange(shuffle)
          .intoArray(a, size + y);
    }
  }

  @Override
  public void addTurned(Turn turn, double[] table, int corner, int free, double[] a, double[] sum) {
    VectorShuffle<Double> shuffle = SHUFFLES.get(turn.flip() & (LANES - 1));
    int high = turn.flip() & -LANES;
    for (int x = corner, size = a.length / 2; x <= (corner | free); x += LANES) {
      int t = 4 * LANES * AmplitudeLoops.part(turn, x);
      DoubleVector xRe = load(a, x);
      DoubleVector xIm = load(a, size + x);
      DoubleVector yRe = load(a, x ^ high).rearrange(shuffle);
      DoubleVector yIm = load(a, size + (x ^ high)).rearrange(shuffle);
      DoubleVector dRe = load(table, t);
      DoubleVector dIm = load(table, t + LANES);
      DoubleVector oRe = load(table, t + 2 * LANES);
      DoubleVector oIm = load(table, t + 3 * LANES);
      dRe.fma(xRe, oRe.fma(yRe, load(sum, x))).sub(dIm.fma(xIm, oIm.mul(yIm))).intoArray(sum, x);
      dRe.fma(xIm, dIm.fma(xRe, oRe.fma(yIm, oIm.fma(yRe, load(sum, size + x)))))
          .intoArray(sum, size + x);
    }
  }

  @Override
  public void addOverlaps(
      Turn turn, double[] table, int corner, int free, double[] bra, double[] ket) {
    VectorShuffle<Double> shuffle = SHUFFLES.get(turn.flip() & (LANES - 1));
    int high = turn.flip() & -LANES;
    for (int x = corner, size = ket.length / 2; x <= (corner | free); x += LANES) {
      int t = 4 * LANES * AmplitudeLoops.part(turn, x);
      DoubleVector re = load(bra, x);
      DoubleVector im = load(bra, size + x);
      DoubleVector xRe = load(ket, x);
      DoubleVector xIm = load(ket, size + x);
      DoubleVector yRe = load(ket, x ^ high).rearrange(shuffle);
      DoubleVector yIm = load(ket, size + (x ^ high)).rearrange(shuffle);
      re.fma(xRe, im.fma(xIm, load(table, t))).intoArray(table, t);
      re.fma(xIm, load(table, t + LANES)).sub(im.mul(xRe)).intoArray(table, t + LANES);
      re.fma(yRe, im.fma(yIm, load(table, t + 2 * LANES))).intoArray(table, t + 2 * LANES);
      re.fma(yIm, load(table, t + 3 * LANES)).sub(im.mul(yRe)).intoArray(table, t + 3 * LANES);
    }
  }
}
