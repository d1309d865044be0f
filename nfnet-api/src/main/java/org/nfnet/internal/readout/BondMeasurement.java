package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.stream.IntStream;

/** X of each mode listed, by the bonds dⱼ = yⱼ xor yⱼ₋₁ of all modes up to the last of them. */
final class BondMeasurement implements Measurement {
  private final int[] listed;
  private final int span;

  BondMeasurement(int[] listed) {
    this.listed = listed;
    span = Arrays.stream(listed).max().orElse(-1) + 1;
  }

  @Override
  public int[] modes() {
    return IntStream.range(0, span).toArray();
  }

  @Override
  public int[] majoranas() {
    return Majoranas.ofBonds(span);
  }

  @Override
  public int shiftedModes() {
    return span;
  }

  @Override
  public boolean isGaussian() {
    return span == listed.length;
  }

  @Override
  public byte[] toPairs(byte[] qubitBits) {
    byte[] bonds = qubitBits.clone();
    for (int j = 1; j < span; j++) {
      bonds[j] ^= qubitBits[j - 1];
    }
    return bonds;
  }

  @Override
  public byte[] toQubits(byte[] pairBits, int start) {
    byte[] byMode = Arrays.copyOfRange(pairBits, start, start + span);
    for (int j = 1; j < span; j++) {
      byMode[j] ^= byMode[j - 1];
    }
    byte[] bits = new byte[listed.length];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = byMode[listed[i]];
    }
    return bits;
  }

  @Override
  public double[] toQubitTable(double[] pairTable) {
    double[] table = new double[pairTable.length];
    Arrays.setAll(table, index -> pairTable[bondIndex(index)]);
    return table;
  }

  @Override
  public double[] toPairTable(double[] qubitTable) {
    double[] table = new double[qubitTable.length];
    for (int index = 0; index < table.length; index++) {
      table[bondIndex(index)] = qubitTable[index];
    }
    return table;
  }

  private int bondIndex(int index) {
    int last = span - 1;
    int y = 0;
    for (int i = 0; i <= last; i++) {
      y |= (index >> (last - i) & 1) << (last - listed[i]);
    }
    return y ^ (y >> 1);
  }
}
