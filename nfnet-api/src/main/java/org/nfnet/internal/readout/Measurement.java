package org.nfnet.internal.readout;

import java.util.stream.IntStream;

/** A measurement of some qubits, as one of pairs of Majoranas. Each pair gives a bit. */
public sealed interface Measurement permits ModeMeasurement, BondMeasurement {
  /** The measurement of modes 0 to n-1 in their own basis. */
  static Measurement ofAllModes(int count) {
    return new ModeMeasurement(IntStream.range(0, count).toArray());
  }

  /** The mode in whose place each pair stands, in the order of measurement. */
  int[] modes();

  /** The pairs, one after another. */
  int[] majoranas();

  /** How many of the first modes give up their second Majorana to the next pair. */
  int shiftedModes();

  /** Whether the qubits' bits fix those of all the pairs. If not, only shots follow from them. */
  boolean isGaussian();

  /** The bits of the pairs, given those of the qubits of a Gaussian measurement by rising mode. */
  byte[] toPairs(byte[] qubitBits);

  /** The bits of the qubits listed, given those of the pairs from a position on. */
  byte[] toQubits(byte[] pairBits, int start);

  /** A Gaussian measurement's table of the qubits, from that of the pairs. */
  double[] toQubitTable(double[] pairTable);

  /** The inverse of {@link #toQubitTable}. */
  double[] toPairTable(double[] qubitTable);
}
