package org.nfnet.internal.readout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;

/** How a circuit's output qubits map to its Majoranas. */
public final class Readout {
  private final FrameParts frame;
  private final int qubits;

  public Readout(FrameParts frame, int qubits) {
    this.frame = frame;
    this.qubits = qubits;
  }

  /** The mode that each of the qubits reads. */
  public int[] modes(int[] qubits) {
    return isPlain() ? qubits : Arrays.stream(qubits).map(frame::mode).toArray();
  }

  /**
   * The measurement of these qubits, in this order, unless one is read along another axis than its
   * chain's.
   */
  public Optional<Measurement> measurement(int[] qubits) {
    if (!isPlain() && Arrays.stream(qubits).anyMatch(qubit -> frame.end(qubit)[8] != 1)) {
      return Optional.empty();
    }
    return Optional.of(
        frame.hadamards() > 0
            ? new BondMeasurement(modes(qubits), frame.hadamards())
            : new ModeMeasurement(modes(qubits)));
  }

  /** The measurement of all modes in their order, before the qubits' last gates. */
  public Measurement ofAllModes() {
    return hadamards() > 0
        ? new BondMeasurement(IntStream.range(0, qubits).toArray(), hadamards())
        : Measurement.ofAllModes(qubits);
  }

  /** The same, where shots are wanted. */
  public Measurement forShots(int[] qubits) {
    return measurement(qubits)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "Some of these qubits are read along another axis than the rest of their chain,"
                        + " which gives no free-fermion shots. Ask for a table of a few qubits, or"
                        + " for means."));
  }

  /** How many of the first modes are read in the X basis. */
  public int hadamards() {
    return frame.hadamards();
  }

  /** Refuses a question that depends on diagonal gates that the import left out. */
  public void requirePhases(String question, int... qubits) {
    Arrays.stream(qubits)
        .filter(frame::hasUnknownPhase)
        .findFirst()
        .ifPresent(
            qubit -> {
              throw new IllegalArgumentException(
                  question
                      + " depends on a last diagonal gate on qubit "
                      + qubit
                      + ", which is not free-fermion. Ask for probabilities, shots or Z there.");
            });
  }

  /** Pauli strings on the qubits, as weighted strings on the modes. */
  public List<ModeString> onModes(Collection<PauliString> strings) {
    List<ModeString> parts = new ArrayList<>();
    int row = 0;
    for (PauliString string : strings) {
      Job.checkInterrupt();
      parts.addAll(onModes(string, row++));
    }
    return parts;
  }

  private List<ModeString> onModes(PauliString string, int place) {
    List<ModeString> sum = List.of(new ModeString(place, 1, new TreeMap<>()));
    int[] qubits = string.qubits();
    for (int i = 0; i < qubits.length; i++) {
      int axis = string.letters().charAt(i) - 'X';
      if (axis < 2 && frame.hasUnknownPhase(qubits[i])) {
        requirePhases("The term " + Checks.quote(string), qubits[i]);
      }
      double[] row = Arrays.copyOfRange(frame.end(qubits[i]), 3 * axis, 3 * axis + 3);
      int mode = frame.mode(qubits[i]);
      // H X H = Z, H Y H = -Y, H Z H = X
      sum =
          ModeString.times(
              sum, mode, mode < frame.hadamards() ? new double[] {row[2], -row[1], row[0]} : row);
    }
    return sum;
  }

  /**
   * For each qubit listed, the 2×2 matrix that makes its Majoranas from those of the mode with its
   * number, if the frame is as simple as that.
   */
  public Optional<double[][]> majoranaTurns(int[] listed) {
    double[][] turns = new double[Arrays.stream(listed).max().orElse(0) + 1][];
    double string = 1;
    for (int qubit = 0; qubit < turns.length; qubit++) {
      double[] r = frame.end(qubit);
      if (frame.hadamards() > 0
          || frame.mode(qubit) != qubit
          || frame.hasUnknownPhase(qubit)
          || Math.hypot(r[6], r[7]) > 1e-14) {
        return Optional.empty();
      }
      turns[qubit] = new double[] {string * r[0], string * r[1], string * r[3], string * r[4]};
      string *= Math.signum(r[8]);
    }
    return Optional.of(
        Arrays.stream(listed).mapToObj(qubit -> turns[qubit]).toArray(double[][]::new));
  }

  /** The qubits that an outcome measures, by rising mode. */
  public int[] measuredQubits(Outcome outcome) {
    int[] qubits = outcome.measuredQubits();
    return isPlain()
        ? qubits
        : Arrays.stream(qubits)
            .mapToLong(qubit -> (long) frame.mode(qubit) << Integer.SIZE | qubit)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
  }

  /** Whether these qubits are neighbouring modes, so that the fermions' entropy is their own. */
  public boolean isBlock(int[] listed) {
    IntSummaryStatistics modes = Arrays.stream(modes(listed)).summaryStatistics();
    return modes.getMax() - modes.getMin() < listed.length;
  }

  /** Whether qubit j is mode j throughout, so that amplitudes have a phase. */
  public boolean isPlain() {
    return frame.isPlain();
  }

  /** Whether both circuits end in the same qubit gates. */
  public boolean endsLike(Readout other) {
    return frame.hadamards() == other.frame.hadamards()
        && IntStream.range(0, this.qubits)
            .allMatch(
                qubit ->
                    frame.mode(qubit) == other.frame.mode(qubit)
                        && Arrays.equals(frame.end(qubit), other.frame.end(qubit)));
  }
}
