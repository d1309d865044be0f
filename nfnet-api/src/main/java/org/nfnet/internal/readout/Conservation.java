package org.nfnet.internal.readout;

import java.util.OptionalInt;
import org.nfnet.circuit.Circuit;
import org.nfnet.measure.Input;

/** What a circuit keeps of a basis input: the parity of its ones, or their number. */
public final class Conservation {
  private final boolean keepsNumber;
  private final int modes;
  private final int ones;

  public Conservation(Circuit circuit, Input basisInput) {
    keepsNumber = circuit.isConserving();
    modes = basisInput.qubits();
    ones = Bits.ones(Bits.nearest(basisInput));
  }

  /** Whether measuring so many qubits can never give so many ones. */
  public boolean forbids(int measured, int measuredOnes) {
    if (keepsNumber) {
      return measuredOnes > ones || measured - measuredOnes > modes - ones;
    }
    return measured == modes && (measuredOnes - ones) % 2 != 0;
  }

  /** Makes the forbidden entries of a table exactly 0. */
  public void clearForbidden(double[] table) {
    int measured = Integer.numberOfTrailingZeros(table.length);
    int forbiddenCounts = 0;
    for (int count = 0; count <= measured; count++) {
      forbiddenCounts |= forbids(measured, count) ? 1 << count : 0;
    }
    for (int index = 0; forbiddenCounts != 0 && index < table.length; index++) {
      if ((forbiddenCounts >> Integer.bitCount(index) & 1) == 1) {
        table[index] = 0;
      }
    }
  }

  /** The one bit that all unmeasured qubits must give, unless they have a choice. */
  public OptionalInt forcedBit(int measured, int measuredOnes) {
    int left = modes - measured;
    int missing = ones - measuredOnes;
    if (!keepsNumber) {
      return left > 1 ? OptionalInt.empty() : OptionalInt.of(missing & 1);
    }
    return missing == 0 || missing == left
        ? OptionalInt.of(Math.min(1, missing))
        : OptionalInt.empty();
  }

  /** The size of the determinant that gives an outcome of all qubits. */
  public int determinantSize() {
    return keepsNumber ? ones : modes;
  }

  /** Whether the state stays the vacuum. */
  public boolean staysEmpty() {
    return keepsNumber && ones == 0;
  }
}
