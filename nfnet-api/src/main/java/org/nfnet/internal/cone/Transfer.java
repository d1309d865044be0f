package org.nfnet.internal.cone;

import java.util.Arrays;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.form.internal.So4;

/**
 * How a gate on two neighbouring qubits spreads Pauli strings. Each string is a product of some of
 * the four Majoranas, so the weights with which they mix are the minors of the gate's 4×4 rotation.
 */
final class Transfer {
  /**
   * The letters of the four Majoranas, the lower mode's in the low two bits. On modes they are XI,
   * YI, IX and IY; on qubits the last two have a Z in place of the I.
   */
  private static final int[] ON_MODES = productsOf(0b0001, 0b0011, 0b0100, 0b1100);

  private static final int[] ON_QUBITS = productsOf(0b0001, 0b0011, 0b0110, 0b1110);

  private final int[] letters;
  private final double[] rotation;

  /** The gate whose parameters begin at a place of the vector. */
  Transfer(Gate gate, double[] vector, int start, boolean isOnQubits) {
    letters = isOnQubits ? ON_QUBITS : ON_MODES;
    rotation =
        So4.of(
            So4.lowerFirst(
                KernelForm.generator(gate, vector, start), gate.first() < gate.second()));
  }

  /** The letters of the product of each subset of the Majoranas. */
  private static int[] productsOf(int... single) {
    int[] products = new int[16];
    for (int subset = 1; subset < products.length; subset++) {
      products[subset] =
          products[subset & (subset - 1)] ^ single[Integer.numberOfTrailingZeros(subset)];
    }
    return products;
  }

  /**
   * Raises the weights before the gate to what those after it lead to; each array has the lower
   * qubit's four and then the other's. Returns a bound on how much the gate changes the observable.
   */
  double carry(double[] after, double[] before) {
    double[] sums = new double[8];
    double change = 0;
    for (int from = 0; from < 16; from++) {
      double weight = Math.min(after[letters[from] & 3], after[4 + (letters[from] >> 2)]);
      for (int to = 0; to < 16 && weight > 0; to++) {
        if (Integer.bitCount(to) == Integer.bitCount(from)) {
          double minor = So4.minor(rotation, from, to);
          sums[letters[to] & 3] += weight * Math.abs(minor);
          sums[4 + (letters[to] >> 2)] += weight * Math.abs(minor);
          change += weight * (to != from ? Math.abs(minor) : minor < 0 ? 2 : 0);
        }
      }
    }
    Arrays.setAll(before, i -> Math.max(before[i], Math.min(1, sums[i])));
    return change;
  }
}
