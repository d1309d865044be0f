package org.nfnet.internal.lower;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.job.Declined;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;

/**
 * The one trajectory that a record picks, as unitary steps on more modes. A measurement's operator
 * is a number times diag(1, cos θ) or diag(cos θ, 1): a hop through θ with a new mode, which is
 * found as it began.
 */
final class RecordPath {
  private static final char UNKNOWN = '?';

  private final int modes;
  private final String record;
  private final Map<Integer, Integer> readings;
  private final char[] written;
  private final BitSet isWritten = new BitSet();

  /** The bit that each mode is known to have. */
  private final char[] known;

  private final List<Step> steps = new ArrayList<>();
  private final StringBuilder newModes = new StringBuilder();
  private double logFactor;

  private RecordPath(StepList circuit, String record, String start) {
    this.record = record;
    modes = circuit.qubits();
    readings = circuit.finalReadings();
    written = "0".repeat(circuit.bits()).toCharArray();
    known = start.replaceAll("[^01]", String.valueOf(UNKNOWN)).toCharArray();
  }

  /** Follows a record from a start with one symbol for each mode, as an {@link Input} has. */
  static RecordPath of(Lowered circuit, String record, String start) {
    RecordPath path = new RecordPath(circuit.steps(), record, start);
    circuit.steps().steps().forEach(path::follow);
    return path;
  }

  /** Operations, interactions and Paulis, on the circuit's modes and then the new ones. */
  List<Step> steps() {
    return steps;
  }

  /** The bit that each new mode begins and ends with. */
  String newModes() {
    return newModes.toString();
  }

  /** ln of the numbers before the measurements' operators, squared. */
  double logFactor() {
    return logFactor;
  }

  /**
   * An outcome with the final readings that the record has; empty if the two disagree. A dot in the
   * record asks nothing of its bit.
   */
  Optional<String> withReadings(Outcome outcome) {
    char[] wanted = outcome.toString().toCharArray();
    for (int bit = 0; bit < written.length; bit++) {
      Integer qubit = readings.get(bit);
      if (qubit != null && wanted[qubit] == '.') {
        wanted[qubit] = record.charAt(bit);
      }
      if (record.charAt(bit) != '.'
          && record.charAt(bit) != (qubit == null ? written[bit] : wanted[qubit])) {
        return Optional.empty();
      }
    }
    return Optional.of(new String(wanted));
  }

  static Declined notFixed(String choice) {
    return new Declined(
        "A record, which is the bits that measurements write, does not fix every random choice: the"
            + " circuit has "
            + choice
            + ". Use sample for an estimate.");
  }

  private void follow(Step step) {
    if (step instanceof Step.Conditional when) {
      if (IntStream.range(0, when.bits().size())
          .allMatch(i -> written[when.bits().get(i)] == when.values().charAt(i))) {
        follow(when.step());
      }
    } else if (step instanceof Step.Free free) {
      steps.add(step);
      free.operation()
          .terms()
          .forEach(term -> known[term.first()] = known[term.second()] = UNKNOWN);
    } else if (step instanceof Step.Interact) {
      steps.add(step);
    } else if (step instanceof Step.Pauli pauli) {
      steps.add(step);
      known[pauli.mode()] ^=
          (char) (pauli.letter() == 'Z' || known[pauli.mode()] == UNKNOWN ? 0 : 1);
    } else if (step instanceof Step.Measure measure) {
      measure(measure);
    } else if (step instanceof Step.Reset reset) {
      reset(reset.mode());
    } else if (step instanceof Step.Noise noise) {
      noise(noise);
    } else if (!(step instanceof Step.Mark)) {
      throw notFixed("noise");
    }
  }

  private void reset(int mode) {
    if (known[mode] == UNKNOWN) {
      throw notFixed("a reset of qubit " + mode + " with no measurement before it");
    }
    if (known[mode] == '1') {
      follow(new Step.Pauli('X', mode));
    }
  }

  /** Noise that never acts, or always acts in one way, leaves no choice. */
  private void noise(Step.Noise noise) {
    double probability = noise.rate().value();
    if (probability == 1 && noise.channel() == Channel.DAMP) {
      reset(noise.mode());
    } else if (probability == 1 && noise.channel() != Channel.DEPOLARIZE) {
      follow(new Step.Pauli(noise.channel().paulis().charAt(0), noise.mode()));
    } else if (probability > 0) {
      throw notFixed("noise");
    }
  }

  private void measure(Step.Measure measure) {
    int bit = measure.bit();
    if (bit == Step.NONE) {
      throw notFixed("a measurement whose result is not kept");
    }
    if (isWritten.get(bit) || readings.containsKey(bit)) {
      throw notFixed("two measurements into bit " + bit);
    }
    isWritten.set(bit);
    written[bit] = record.charAt(bit);
    int mode = measure.mode();
    double s = measure.strength();
    if (known[mode] != UNKNOWN) {
      logFactor += Math.log((1 + (known[mode] == written[bit] ? s : -s)) / 2);
      return;
    }
    logFactor += Math.log((1 + s) / 2);
    double angle = Math.acos(Math.sqrt((1 - s) / (1 + s)));
    steps.add(new Step.Free(Gate.conserving(mode, modes + newModes.length(), 0, 0, angle, 0)));
    newModes.append(written[bit]);
    known[mode] = s == 1 ? written[bit] : UNKNOWN;
  }
}
