package org.nfnet.cpu.internal.simd;

import org.nfnet.kernel.VectorKernel.Turn;

/**
 * The loops of a {@link Turn} over a <em>cube</em> of indices: those that agree with a corner
 * outside some free bits. A turn's masks on the lowest bits are worked into a table. For each of
 * the eight values of its masks on the higher bits, that has Re D, Im D, Re ±O and Im ±O, each for
 * all lanes.
 */
public interface AmplitudeLoops {
  AmplitudeLoops PLAIN = new PlainAmplitudes();

  /** The neighbouring amplitudes that are taken at once. */
  int lanes();

  /** Turns a vector in place. The free bits hold the flip. */
  void turn(Turn turn, double[] table, int corner, int free, double[] vector);

  void addTurned(Turn turn, double[] table, int corner, int free, double[] vector, double[] sum);

  /** Adds to a table the products that its entries have in ⟨bra|turn|ket⟩. */
  void addOverlaps(Turn turn, double[] table, int corner, int free, double[] bra, double[] ket);

  /** Which of the eight parts of a table an index has. */
  static int part(Turn turn, int index) {
    return (Integer.bitCount(index & turn.sign()) & 1) << 2
        | (Integer.bitCount(index & turn.block()) & 1) << 1
        | (Integer.bitCount(index & turn.row()) & 1);
  }
}
