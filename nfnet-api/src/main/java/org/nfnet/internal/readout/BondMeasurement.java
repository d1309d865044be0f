package org.nfnet.internal.readout;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * X of the modes listed that a Hadamard follows on, and Z of the others. The first go by the bonds
 * dⱼ = yⱼ xor yⱼ₋₁ of all modes up to the last of them.
 */
final class BondMeasurement implements Measurement {
  private final int span;
  private final int[] later;

  /** The pair in whose place each mode listed stands. */
  private final int[] places;

  BondMeasurement(int[] listed, int hadamards) {
    span = Arrays.stream(listed).filter(mode -> mode < hadamards).max().orElse(-1) + 1;
    later = Arrays.stream(listed).filter(mode -> mode >= hadamards).toArray();
    places = listed.clone();
    for (int i = 0, next = span; i < places.length; i++) {
      places[i] = listed[i] < hadamards ? listed[i] : next++;
    }
  }

  @Override
  public int[] modes() {
    return IntStream.concat(IntStream.range(0, span), Arrays.stream(later)).toArray();
  }

  @Override
  public int[] majoranas() {
    return IntStream.concat(
            Arrays.stream(Majoranas.ofBonds(span)), Arrays.stream(Majoranas.ofModes(later)))
        .toArray();
  }

  @Override
  public int shiftedModes() {
    return span;
  }

  @Override
  public boolean isGaussian() {
    return span + later.length == places.length;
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
    byte[] byMode = Arrays.copyOfRange(pairBits, start, start + span + later.length);
    for (int j = 1; j < span; j++) {
      byMode[j] ^= byMode[j - 1];
    }
    byte[] bits = new byte[places.length];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = byMode[places[i]];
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
    int last = places.length - 1;
    int y = 0;
    for (int i = 0; i <= last; i++) {
      y |= (index >> (last - i) & 1) << (last - places[i]);
    }
    return y ^ (y >> (later.length + 1) << later.length);
  }
}
