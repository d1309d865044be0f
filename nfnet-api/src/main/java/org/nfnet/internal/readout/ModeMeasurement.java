package org.nfnet.internal.readout;

import java.util.Arrays;

/** Z of each mode listed: its own two Majoranas. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ModeMeasurement(int[] modes) implements Measurement {
  @Override
  public int[] majoranas() {
    return Majoranas.ofModes(modes);
  }

  @Override
  public int shiftedModes() {
    return 0;
  }

  @Override
  public boolean isGaussian() {
    return true;
  }

  @Override
  public byte[] toPairs(byte[] qubitBits) {
    return qubitBits;
  }

  @Override
  public byte[] toQubits(byte[] pairBits, int start) {
    return Arrays.copyOfRange(pairBits, start, start + modes.length);
  }

  @Override
  public double[] toQubitTable(double[] pairTable) {
    return pairTable;
  }

  @Override
  public double[] toPairTable(double[] qubitTable) {
    return qubitTable;
  }
}
