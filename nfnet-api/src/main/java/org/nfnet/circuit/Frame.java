package org.nfnet.circuit;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.measure.Input;

/**
 * The qubit gates around a circuit's free-fermion operations, which imported circuits need.
 *
 * <p>In order: a one-qubit gate on each input qubit; the operations; a Hadamard on every mode, if
 * the readout is in the X basis; and a renaming of the wires.
 */
public final class Frame {
  /** No gates around the operations: qubit j is mode j. */
  public static final Frame PLAIN = new Frame(new double[0], false, new int[0]);

  private static final double TOLERANCE = 1e-9;

  private final double[] rotations;
  private final boolean readsXBasis;
  private final int[] modes;

  private Frame(double[] rotations, boolean readsXBasis, int[] modes) {
    this.rotations = rotations;
    this.readsXBasis = readsXBasis;
    this.modes = modes;
  }

  /**
   * A frame on n qubits.
   *
   * @param rotations for each input qubit, the 3×3 rotation of its Bloch vector, row by row
   * @param readsXBasis whether a Hadamard follows the operations on every mode
   * @param modes for each output qubit, the mode that it reads: a permutation of 0 to n-1
   */
  public static Frame of(double[][] rotations, boolean readsXBasis, int[] modes) {
    if (rotations.length != modes.length) {
      throw new IllegalArgumentException(
          "The frame has "
              + rotations.length
              + " rotations and "
              + modes.length
              + " modes. Give one of each for each qubit.");
    }
    double[] entries = new double[9 * Checks.qubitCount(modes.length)];
    for (int qubit = 0; qubit < modes.length; qubit++) {
      if (!isRotation(rotations[qubit])) {
        throw new IllegalArgumentException(
            "The matrix for qubit "
                + qubit
                + " is no rotation. Give 9 entries, orthogonal with determinant 1.");
      }
      System.arraycopy(rotations[qubit], 0, entries, 9 * qubit, 9);
    }
    return new Frame(entries, readsXBasis, Checks.qubitsOrAll(modes, modes.length));
  }

  /** The state that the operations start from, when the circuit is given this input. */
  public Input prepare(Input input) {
    if (modes.length == 0) {
      return input;
    }
    Checks.width("input", input, input.qubits(), modes.length);
    double[][] turned = new double[modes.length][3];
    for (int qubit = 0; qubit < modes.length; qubit++) {
      double[] vector = input.blochVector(qubit);
      for (int entry = 0; entry < 9; entry++) {
        turned[qubit][entry / 3] += rotations[9 * qubit + entry] * vector[entry % 3];
      }
    }
    return Input.ofBlochVectors(turned);
  }

  /** Whether a Hadamard follows the operations on every mode. */
  public boolean readsXBasis() {
    return readsXBasis;
  }

  /** The mode that an output qubit reads. */
  public int mode(int qubit) {
    return modes.length == 0 ? qubit : modes[qubit];
  }

  void checkFits(int qubits) {
    if (modes.length != 0 && modes.length != qubits) {
      throw new IllegalArgumentException(
          "The frame has " + modes.length + " qubits. Give it " + qubits + ", as the circuit has.");
    }
  }

  /** A matrix is a rotation if its rows are unit vectors, each the cross product of the others. */
  private static boolean isRotation(double[] m) {
    if (m.length != 9) {
      return false;
    }
    double error = Math.abs(m[0] * m[0] + m[1] * m[1] + m[2] * m[2] - 1);
    for (int entry = 0; entry < 9; entry++) {
      int next = (entry / 3 + 1) % 3 * 3;
      int last = (entry / 3 + 2) % 3 * 3;
      int right = (entry + 1) % 3;
      int left = (entry + 2) % 3;
      error +=
          Math.abs(m[next + right] * m[last + left] - m[next + left] * m[last + right] - m[entry]);
    }
    return error < TOLERANCE;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame frame
        && readsXBasis == frame.readsXBasis
        && Arrays.equals(modes, frame.modes)
        && Arrays.equals(rotations, frame.rotations);
  }

  @Override
  public int hashCode() {
    return Objects.hash(readsXBasis, Arrays.hashCode(modes), Arrays.hashCode(rotations));
  }
}
