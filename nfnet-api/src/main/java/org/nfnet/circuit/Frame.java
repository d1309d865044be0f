package org.nfnet.circuit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.error.UnsupportedException;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.Framed;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/**
 * The qubit gates around a circuit's free-fermion operations, which imported circuits need. It is
 * immutable.
 *
 * <p>In order: a one-qubit gate on each input qubit; the operations; a Hadamard on every mode, if
 * the readout is in the X basis; and a renaming of the wires. The frame of an imported circuit may
 * also reorder the input, close rings, and end in further one-qubit gates.
 */
public final class Frame extends Framed<Frame> {
  /** No gates around the operations: qubit j is mode j. */
  public static final Frame PLAIN = new Frame(FrameParts.NONE);

  private static final double[] HADAMARD = {0, 0, 1, 0, -1, 0, 1, 0, 0};

  private final FrameParts parts;

  private Frame(FrameParts parts) {
    super(parts);
    this.parts = parts;
  }

  @Override
  protected Frame with(FrameParts others) {
    return new Frame(others);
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
    FrameParts.Builder frame =
        FrameParts.builder(modes.length).hadamards(readsXBasis ? modes.length : 0);
    for (int qubit = 0; qubit < modes.length; qubit++) {
      frame
          .start(qubit, rotations[qubit], qubit)
          .end(qubit, FrameParts.NONE.end(qubit), modes[qubit]);
    }
    return frame.build(PLAIN);
  }

  /** A Hadamard on every qubit before and after: XX and Z between them act as ZZ and X. */
  public static Frame hadamard(int qubits) {
    double[][] rotations = new double[Checks.qubitCount(qubits)][];
    Arrays.fill(rotations, HADAMARD);
    return of(rotations, true, IntStream.range(0, qubits).toArray());
  }

  /** The state that the operations start from, when the circuit is given this input. */
  public Input prepare(Input input) {
    if (parts.isPlain() && input.gaussian().filter(GaussianState::hasHadamards).isEmpty()) {
      return input;
    }
    checkFits(input);
    if (input.gaussian().isPresent()) {
      return Input.of(input.gaussian().get().afterRotations(parts::start));
    }
    double[][] turned = new double[input.qubits()][3];
    for (int qubit = 0; qubit < turned.length; qubit++) {
      double[] vector = parts.resets(qubit) ? new double[] {0, 0, 1} : input.blochVector(qubit);
      double[] rotation = parts.start(qubit);
      for (int entry = 0; entry < 9; entry++) {
        turned[parts.inputMode(qubit)][entry / 3] += rotation[entry] * vector[entry % 3];
      }
    }
    return Input.ofBlochVectors(turned);
  }

  /** Whether a Hadamard follows the operations on every mode. */
  public boolean readsXBasis() {
    return !parts.isPlain() && parts.hadamards() == parts.qubits();
  }

  /** The mode that an output qubit reads. */
  public int mode(int qubit) {
    return parts.mode(qubit);
  }

  void checkFits(int qubits) {
    parts.checkFits(qubits);
  }

  private void checkFits(Input input) {
    Checks.width("input", input, input.qubits(), parts.isPlain() ? input.qubits() : parts.qubits());
    for (int qubit = 0; qubit < parts.qubits(); qubit++) {
      if (parts.needsZero(qubit) && !parts.resets(qubit) && input.toString().charAt(qubit) != '0') {
        throw new UnsupportedException(
            "This circuit is free-fermion only where qubit "
                + qubit
                + " starts as 0. Use such an input.");
      }
    }
    if (input.gaussian().isPresent()
        && IntStream.range(0, parts.qubits()).anyMatch(parts::resets)) {
      throw new UnsupportedException(
          "This circuit begins with a reset, which leaves part of a Gaussian state mixed. Remove"
              + " the reset.");
    }
    if (input.gaussian().isPresent()
        && IntStream.range(0, parts.qubits()).anyMatch(qubit -> parts.inputMode(qubit) != qubit)) {
      throw new UnsupportedException(
          "This circuit's chain runs in another order than the Gaussian state's. Number the qubits"
              + " along the chain.");
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame frame && parts.equals(frame.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }
}
