package org.nfnet.form.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Rotation;

/**
 * The inside of a frame.
 *
 * <p>In order: a one-qubit gate on each input qubit; the qubits become modes; the operations; a
 * Hadamard on each of the first so many modes; the modes become output qubits; and a one-qubit gate
 * on each of those. One-qubit gates are given as the 3×3 rotation of the Bloch vector, row by row.
 */
public final class FrameParts {
  private static final double[] IDENTITY = {1, 0, 0, 0, 1, 0, 0, 0, 1};

  /** Those of the plain frame, which fits any number of qubits. */
  public static final FrameParts NONE = new FrameParts(new Builder(0));

  private final double[][] starts;
  private final double[][] ends;
  private final int[] inputModes;
  private final int[] modes;
  private final int hadamards;
  private final List<Ring> rings;
  private final BitSet zeros;
  private final BitSet resets;
  private final BitSet unknownPhases;

  private FrameParts(Builder builder) {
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

  public static FrameParts of(Framed<?> frame) {
    return frame.parts();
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

  /** Whether qubit j is mode j throughout, on any number of qubits. */
  public boolean isPlain() {
    return modes.length == 0;
  }

  /** The number of qubits, unless the frame is plain. */
  public int qubits() {
    return modes.length;
  }

  /** The gate on an input qubit. */
  public double[] start(int qubit) {
    return (isPlain() ? IDENTITY : starts[qubit]).clone();
  }

  /** The mode that an input qubit becomes. */
  public int inputMode(int qubit) {
    return isPlain() ? qubit : inputModes[qubit];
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

  /** The mode that an output qubit reads. */
  public int mode(int qubit) {
    return isPlain() ? qubit : modes[qubit];
  }

  /** The gate on an output qubit. */
  public double[] end(int qubit) {
    return (isPlain() ? IDENTITY : ends[qubit]).clone();
  }

  /** Whether a diagonal gate that joins this output qubit to another was left out. */
  public boolean hasUnknownPhase(int qubit) {
    return unknownPhases.get(qubit);
  }

  /** Whether the operations hold only for some inputs, or only for some questions. */
  public boolean hasShortcuts() {
    return !zeros.isEmpty() || !unknownPhases.isEmpty();
  }

  /** Checks that the frame can stand around so many qubits. */
  public void checkFits(int qubits) {
    if (!isPlain() && modes.length != qubits) {
      throw new IllegalArgumentException(
          "The frame has " + modes.length + " qubits. Give it " + qubits + ", as the circuit has.");
    }
  }

  private List<Object> rest() {
    return List.of(hadamards, rings, zeros, resets, unknownPhases);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FrameParts frame
        && Arrays.equals(modes, frame.modes)
        && Arrays.equals(inputModes, frame.inputModes)
        && rest().equals(frame.rest())
        && Arrays.deepEquals(starts, frame.starts)
        && Arrays.deepEquals(ends, frame.ends);
  }

  @Override
  public int hashCode() {
    return Objects.hash(rest(), Arrays.hashCode(modes), Arrays.deepHashCode(starts));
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

    /** See {@link FrameParts#hadamards}. */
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

    /** See {@link FrameParts#needsZero}. */
    public Builder needsZero(int qubit) {
      zeros.set(checked(qubit));
      return this;
    }

    /** See {@link FrameParts#resets}. */
    public Builder reset(int qubit) {
      resets.set(checked(qubit));
      return this;
    }

    /** See {@link FrameParts#hasUnknownPhase}. */
    public Builder unknownPhase(int qubit) {
      unknownPhases.set(checked(qubit));
      return this;
    }

    /** The frame so far, as one of the model's type. */
    public <F> F build(Framed<F> model) {
      return model.with(new FrameParts(this));
    }

    private int checked(int qubit) {
      Checks.qubit(qubit, modes.length);
      return qubit;
    }

    private static double[] checked(int qubit, double[] rotation) {
      return Arrays.equals(rotation, IDENTITY) ? IDENTITY : Rotation.check(qubit, rotation.clone());
    }
  }
}
