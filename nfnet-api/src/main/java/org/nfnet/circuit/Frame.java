package org.nfnet.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/**
 * The qubit gates around a circuit's free-fermion operations, which imported circuits need.
 *
 * <p>In order: a one-qubit gate on each input qubit; the qubits become modes; the operations; a
 * Hadamard on each of the first so many modes; the modes become output qubits; and a one-qubit gate
 * on each of those. One-qubit gates are given as the 3×3 rotation of the Bloch vector, row by row.
 */
public final class Frame {
  /** No gates around the operations: qubit j is mode j. */
  public static final Frame PLAIN = new Frame(new Builder(0));

  private static final double TOLERANCE = 1e-9;
  private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};
  private static final double[] HADAMARD = {0, 0, 1, 0, -1, 0, 1, 0, 0};

  private final double[][] starts;
  private final double[][] ends;
  private final int[] inputModes;
  private final int[] modes;
  private final int hadamards;
  private final List<Ring> rings;
  private final BitSet zeros;
  private final BitSet resets;
  private final BitSet unknownPhases;

  /**
   * Modes whose gates on (first, last) act on just those two qubits, with no Z between them.
   *
   * @param first the lowest mode
   * @param last the highest
   */
  public record Ring(int first, int last) {}

  private Frame(Builder builder) {
    starts = builder.starts.clone();
    ends = builder.ends.clone();
    inputModes = Checks.qubitsOrAll(builder.inputModes, starts.length);
    modes = Checks.qubitsOrAll(builder.modes, starts.length);
    hadamards = builder.hadamards;
    rings = List.copyOf(builder.rings);
    zeros = (BitSet) builder.zeros.clone();
    resets = (BitSet) builder.resets.clone();
    unknownPhases = (BitSet) builder.unknownPhases.clone();
  }

  /**
   * A frame on n qubits.
   *
   * @param rotations the gate on each input qubit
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
    Builder frame = builder(modes.length).hadamards(readsXBasis ? modes.length : 0);
    for (int qubit = 0; qubit < modes.length; qubit++) {
      frame.start(qubit, rotations[qubit], qubit).end(qubit, IDENTITY, modes[qubit]);
    }
    return frame.build();
  }

  /** A Hadamard on every qubit before and after: XX and Z between them act as ZZ and X. */
  public static Frame hadamard(int qubits) {
    double[][] rotations = new double[Checks.qubitCount(qubits)][];
    Arrays.fill(rotations, HADAMARD);
    return of(rotations, true, IntStream.range(0, qubits).toArray());
  }

  /** Starts from a frame that does nothing to so many qubits. */
  public static Builder builder(int qubits) {
    return new Builder(Checks.qubitCount(qubits));
  }

  /** Starts from this frame, on so many qubits. */
  public Builder toBuilder(int qubits) {
    checkFits(qubits);
    Builder copy = builder(qubits).hadamards(hadamards);
    for (int qubit = 0; qubit < qubits; qubit++) {
      copy.start(qubit, start(qubit), inputMode(qubit)).end(qubit, end(qubit), mode(qubit));
    }
    copy.rings.addAll(rings);
    copy.zeros.or(zeros);
    copy.resets.or(resets);
    copy.unknownPhases.or(unknownPhases);
    return copy;
  }

  /** The state that the operations start from, when the circuit is given this input. */
  public Input prepare(Input input) {
    if (modes.length == 0 && input.gaussian().filter(GaussianState::hasHadamards).isEmpty()) {
      return input;
    }
    checkFits(input);
    if (input.gaussian().isPresent()) {
      return Input.of(input.gaussian().get().turned(this::start));
    }
    double[][] turned = new double[modes.length][3];
    for (int qubit = 0; qubit < modes.length; qubit++) {
      double[] vector = resets.get(qubit) ? new double[] {0, 0, 1} : input.blochVector(qubit);
      for (int entry = 0; entry < 9; entry++) {
        turned[inputModes[qubit]][entry / 3] += starts[qubit][entry] * vector[entry % 3];
      }
    }
    return Input.ofBlochVectors(turned);
  }

  private void checkFits(Input input) {
    Checks.width("input", input, input.qubits(), modes.length == 0 ? input.qubits() : modes.length);
    zeros.stream()
        .filter(qubit -> !resets.get(qubit) && input.toString().charAt(qubit) != '0')
        .findFirst()
        .ifPresent(
            qubit -> {
              throw new IllegalArgumentException(
                  "This circuit is free-fermion only where qubit "
                      + qubit
                      + " starts as 0. Use such an input.");
            });
    if (input.gaussian().isPresent() && !resets.isEmpty()) {
      throw new IllegalArgumentException(
          "This circuit begins with a reset, which leaves part of a Gaussian state mixed. Remove"
              + " the reset.");
    }
    if (input.gaussian().isPresent()
        && IntStream.range(0, modes.length).anyMatch(qubit -> inputModes[qubit] != qubit)) {
      throw new IllegalArgumentException(
          "This circuit's chain runs in another order than the Gaussian state's. Number the qubits"
              + " along the chain.");
    }
  }

  /** The gate on an input qubit. */
  public double[] start(int qubit) {
    return (modes.length == 0 ? IDENTITY : starts[qubit]).clone();
  }

  /** The mode that an input qubit becomes. */
  public int inputMode(int qubit) {
    return modes.length == 0 ? qubit : inputModes[qubit];
  }

  /** Whether the operations are right only where this input qubit is 0. */
  public boolean needsZero(int qubit) {
    return zeros.get(qubit);
  }

  /** Whether an input qubit is set to 0 before all else. */
  public boolean resets(int qubit) {
    return resets.get(qubit);
  }

  /** The rings among the modes. */
  public List<Ring> rings() {
    return rings;
  }

  /** How many of the first modes a Hadamard follows on. */
  public int hadamards() {
    return hadamards;
  }

  /** Whether a Hadamard follows the operations on every mode. */
  public boolean readsXBasis() {
    return hadamards > 0 && hadamards == modes.length;
  }

  /** The mode that an output qubit reads. */
  public int mode(int qubit) {
    return modes.length == 0 ? qubit : modes[qubit];
  }

  /** The gate on an output qubit. */
  public double[] end(int qubit) {
    return (modes.length == 0 ? IDENTITY : ends[qubit]).clone();
  }

  /** Whether a diagonal gate that joins this output qubit to another was left out. */
  public boolean hasUnknownPhase(int qubit) {
    return unknownPhases.get(qubit);
  }

  void checkFits(int qubits) {
    if (modes.length != 0 && modes.length != qubits) {
      throw new IllegalArgumentException(
          "The frame has " + modes.length + " qubits. Give it " + qubits + ", as the circuit has.");
    }
  }

  private List<Object> parts() {
    return List.of(hadamards, rings, zeros, resets, unknownPhases);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Frame frame
        && Arrays.equals(modes, frame.modes)
        && Arrays.equals(inputModes, frame.inputModes)
        && parts().equals(frame.parts())
        && Arrays.deepEquals(starts, frame.starts)
        && Arrays.deepEquals(ends, frame.ends);
  }

  @Override
  public int hashCode() {
    return Objects.hash(parts(), Arrays.hashCode(modes), Arrays.deepHashCode(starts));
  }

  /**
   * Collects the parts of a frame, as its accessors describe them. It is not for sharing between
   * threads.
   */
  public static final class Builder {
    private final double[][] starts;
    private final double[][] ends;
    private final int[] inputModes;
    private final int[] modes;
    private final List<Ring> rings = new ArrayList<>();
    private final BitSet zeros = new BitSet();
    private final BitSet resets = new BitSet();
    private final BitSet unknownPhases = new BitSet();
    private int hadamards;

    private Builder(int qubits) {
      starts = new double[qubits][];
      Arrays.fill(starts, IDENTITY);
      ends = starts.clone();
      modes = IntStream.range(0, qubits).toArray();
      inputModes = modes.clone();
    }

    /** Gives an input qubit its gate and its mode. */
    public Builder start(int qubit, double[] rotation, int mode) {
      starts[checked(qubit)] = checked(qubit, rotation);
      inputModes[qubit] = mode;
      return this;
    }

    /** Gives an output qubit its gate and its mode. */
    public Builder end(int qubit, double[] rotation, int mode) {
      ends[checked(qubit)] = checked(qubit, rotation);
      modes[qubit] = mode;
      return this;
    }

    /** See {@link Frame#hadamards}. */
    public Builder hadamards(int count) {
      hadamards = count == 0 ? 0 : checked(count - 1) + 1;
      return this;
    }

    /** Adds a ring of three modes or more, above those so far. */
    public Builder ring(int first, int last) {
      if (checked(last) < checked(first) + 2
          || (!rings.isEmpty() && rings.get(rings.size() - 1).last() >= first)) {
        throw new IllegalArgumentException(
            "Modes "
                + first
                + " to "
                + last
                + " are no ring. Give three or more, above those of the ring before.");
      }
      rings.add(new Ring(first, last));
      return this;
    }

    /** See {@link Frame#needsZero}. */
    public Builder needsZero(int qubit) {
      zeros.set(checked(qubit));
      return this;
    }

    /** See {@link Frame#resets}. */
    public Builder reset(int qubit) {
      resets.set(checked(qubit));
      return this;
    }

    /** See {@link Frame#hasUnknownPhase}. */
    public Builder unknownPhase(int qubit) {
      unknownPhases.set(checked(qubit));
      return this;
    }

    /** The frame so far. */
    public Frame build() {
      return new Frame(this);
    }

    private int checked(int qubit) {
      Checks.qubit(qubit, modes.length);
      return qubit;
    }

    /**
     * A matrix is a rotation if its rows are unit vectors, each the cross product of the others.
     */
    private static double[] checked(int qubit, double[] m) {
      double error = m.length == 9 ? Math.abs(m[0] * m[0] + m[1] * m[1] + m[2] * m[2] - 1) : 1;
      for (int entry = 0; m.length == 9 && entry < 9; entry++) {
        int next = (entry / 3 + 1) % 3 * 3;
        int last = (entry / 3 + 2) % 3 * 3;
        int right = (entry + 1) % 3;
        int left = (entry + 2) % 3;
        error +=
            Math.abs(
                m[next + right] * m[last + left] - m[next + left] * m[last + right] - m[entry]);
      }
      if (!(error < TOLERANCE)) {
        throw new IllegalArgumentException(
            "The matrix for qubit "
                + qubit
                + " is no rotation. Give 9 entries, orthogonal with determinant 1.");
      }
      return Arrays.equals(m, IDENTITY) ? IDENTITY : m.clone();
    }
  }
}
