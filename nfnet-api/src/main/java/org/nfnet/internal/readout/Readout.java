package org.nfnet.internal.readout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Lazy;
import org.nfnet.error.LimitExceededException;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.Outcome;

/** How a circuit's output qubits map to its Majoranas. */
public final class Readout {
  private static final int MOST_TERMS = 1 << 16;
  private static final double ROUNDING = 1e-14;
  private final FrameParts frame;
  private final int qubits;
  private final Supplier<Boolean> endsPlainly;

  public Readout(FrameParts frame, int qubits) {
    this.frame = frame;
    this.qubits = qubits;
    endsPlainly =
        Lazy.of(() -> frame.isPlain() || (!hasUnknownPhases() && endsLike(FrameParts.NONE)));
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
                new Declined(
                    "Some of these qubits are read along another axis than the rest of their chain,"
                        + " which gives no free-fermion shots. Ask for a table of a few qubits, or"
                        + " for means."));
  }

  /** The Bloch vector of its mode for which a qubit gives 0. */
  public double[] axis(int qubit) {
    return onMode(qubit, 2);
  }

  /** A qubit's X, Y or Z as a sum of those of its mode. H X H = Z, H Y H = -Y and H Z H = X. */
  private double[] onMode(int qubit, int axis) {
    double[] row = Arrays.copyOfRange(frame.end(qubit), 3 * axis, 3 * axis + 3);
    return frame.mode(qubit) < frame.hadamards() ? new double[] {row[2], -row[1], row[0]} : row;
  }

  /** How many of the first modes are read in the X basis. */
  public int hadamards() {
    return frame.hadamards();
  }

  /** Whether the import left out any diagonal gate. */
  public boolean hasUnknownPhases() {
    return IntStream.range(0, frame.qubits()).anyMatch(frame::hasUnknownPhase);
  }

  /** Declines a question that depends on diagonal gates that the import left out. */
  public void requirePhases(String question, int... qubits) {
    Arrays.stream(qubits)
        .filter(frame::hasUnknownPhase)
        .findFirst()
        .ifPresent(
            qubit -> {
              throw new Declined(
                  question
                      + " depends on a last diagonal gate on qubit "
                      + qubit
                      + ", which is not free-fermion. Ask for probabilities, shots or Z there.");
            });
  }

  /** Products of the qubits' Majoranas, as terms on the modes. */
  public Terms onModes(List<MajoranaProduct> products) {
    if (endsPlainly.get()) {
      return Terms.onModes(products);
    }
    List<ModeTerm> terms = new ArrayList<>();
    for (int row = 0; row < products.size(); row++) {
      Job.checkInterrupt();
      for (Part part : turned(products.get(row))) {
        terms.add(ModeTerm.ofLetters(row, part.weight, part.letters));
      }
    }
    return new Terms(products, terms);
  }

  /** A weight times a Pauli string on the modes. */
  private record Part(double weight, NavigableMap<Integer, Character> letters) {}

  /** The last gate on each qubit turns its letter into a sum of X, Y and Z on its mode. */
  private List<Part> turned(MajoranaProduct product) {
    List<Part> sum = List.of(new Part(product.pauliSign(), new TreeMap<>()));
    for (Map.Entry<Integer, Character> letter : product.letters().entrySet()) {
      int qubit = letter.getKey();
      int axis = letter.getValue() - 'X';
      if (axis < 2 && frame.hasUnknownPhase(qubit)) {
        requirePhases("The term " + Checks.quote(product), qubit);
      }
      sum = times(sum, frame.mode(qubit), onMode(qubit, axis));
    }
    return sum;
  }

  /**
   * Each part times a sum of X, Y and Z on a further mode. The first product takes over its
   * letters.
   */
  private static List<Part> times(List<Part> sum, int mode, double[] weights) {
    List<Part> product = new ArrayList<>();
    for (Part part : sum) {
      int first = product.size();
      for (int axis = 0; axis < weights.length; axis++) {
        if (weights[axis] != 0) {
          NavigableMap<Integer, Character> letters =
              product.size() == first ? part.letters : new TreeMap<>(part.letters);
          letters.put(mode, "XYZ".charAt(axis));
          product.add(new Part(part.weight * weights[axis], letters));
        }
      }
      if (product.size() > MOST_TERMS) {
        throw new LimitExceededException(
            "The last one-qubit gates turn a term into more than "
                + MOST_TERMS
                + " Pauli strings. Use shorter terms, or drop those gates.");
      }
    }
    return product;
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
          || Math.hypot(r[6], r[7]) > ROUNDING) {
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
    return endsLike(other.frame);
  }

  /** Declines to compare two states unless their modes stand to their qubits in one known way. */
  public void requireAlike(Readout other) {
    if (!endsLike(other.frame)) {
      throw new Declined(
          "The two circuits end in different bases, or with their qubits in different orders."
              + " Compare circuits with the same swaps and the same last one-qubit gates.");
    }
    int[] all = IntStream.range(0, qubits).toArray();
    requirePhases("The fidelity", all);
    other.requirePhases("The fidelity", all);
  }

  private boolean endsLike(FrameParts other) {
    for (int qubit = 0; qubit < qubits; qubit++) {
      double[] own = frame.end(qubit);
      double[] theirs = other.end(qubit);
      if (frame.mode(qubit) != other.mode(qubit)
          || IntStream.range(0, own.length)
              .anyMatch(i -> Math.abs(own[i] - theirs[i]) > ROUNDING)) {
        return false;
      }
    }
    return frame.hadamards() == other.hadamards();
  }
}
