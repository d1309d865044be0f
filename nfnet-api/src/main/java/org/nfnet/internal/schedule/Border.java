package org.nfnet.internal.schedule;

import java.util.Arrays;
import java.util.BitSet;
import org.nfnet.internal.readout.Bits;
import org.nfnet.kernel.Gates;
import org.nfnet.measure.Input;

/**
 * The one extra mode that makes product inputs and the X basis Gaussian; it has the number n. Its
 * two Majoranas are carried along the chain by gates of their own, outwards from a starting mode,
 * and end as the two that border Γ: the first before mode 0, the second after the last.
 *
 * @param modes the circuit's modes
 * @param tilted the modes whose input is neither 0 nor 1; each takes a gate with a carrier
 * @param shifted how many of the first modes end by trading their second Majorana for the left
 *     carrier
 */
public record Border(int modes, BitSet tilted, int shifted) {
  /** Where the constants hold the gate that makes that trade. */
  public static final int SHIFT = 0;

  /** Where they hold the gate that turns ⟨00| into (⟨00| + i⟨11|) / √2. */
  public static final int TRACE = Gates.GENERATOR_SIZE;

  /** Where they hold the two chances of a projective measurement. */
  static final int SHARP = 2 * Gates.GENERATOR_SIZE;

  /** Where the tilts begin, by rising mode. */
  public static final int TILTS = SHARP + 2;

  /** The wire of the carrier that goes left; it has the extra mode's number. */
  int left() {
    return modes;
  }

  int right() {
    return modes + 1;
  }

  /** The bit that each mode enters with; the extra one makes their parity even. */
  public byte[] inputBits(Input input) {
    byte[] bits = Arrays.copyOf(Bits.nearest(input), modes + 1);
    bits[modes] = (byte) (Bits.ones(bits) % 2);
    return bits;
  }

  /** The parameters of the border's gates, for carriers that start between two modes. */
  public double[] constants(Input input, int start) {
    double[] constants = new double[TILTS + Gates.GENERATOR_SIZE * tilted.cardinality()];
    constants[SHIFT + 1] = Math.PI / 2;
    constants[TRACE + 1] = Math.PI / 4;
    constants[TRACE + 2] = Math.PI / 4;
    constants[SHARP + 1] = 1;
    if (!tilted.isEmpty()) {
      writeTilts(input, start, constants);
    }
    return constants;
  }

  /**
   * A carrier changes its sign at each 1 that it passes. It starts with the product of them all, so
   * a tilt takes the signs that are still to come.
   */
  private void writeTilts(Input input, int start, double[] constants) {
    byte[] bits = Bits.nearest(input);
    int onesBefore = 0;
    int ones = Bits.ones(bits);
    int at = TILTS;
    for (int mode = 0; mode < modes; onesBefore += bits[mode++]) {
      if (tilted.get(mode)) {
        double[] bloch = input.blochVector(mode);
        double sine = Math.hypot(bloch[0], bloch[1]);
        int toCome = mode < start ? onesBefore + bits[mode] : ones - onesBefore;
        double angle = (toCome % 2 == 0 ? -1 : 1) * Math.atan2(sine, Math.abs(bloch[2]));
        if (mode < start) {
          constants[at] = -angle * (bloch[1] / sine);
          constants[at + 1] = angle * (bloch[0] / sine);
        } else {
          constants[at + 2] = angle * (bloch[0] / sine);
          constants[at + 3] = angle * (bloch[1] / sine);
        }
        at += Gates.GENERATOR_SIZE;
      }
    }
  }
}
