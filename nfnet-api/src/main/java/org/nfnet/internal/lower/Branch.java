package org.nfnet.internal.lower;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.internal.FinalReadings;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.form.internal.Ring;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;

/**
 * The one trajectory that a record picks, as a unitary circuit on more modes. A measurement's
 * operator is a number times diag(1, cos θ) or diag(cos θ, 1): a hop through θ with a new mode,
 * which is found as it began.
 */
final class Branch {
  private final DynamicCircuit circuit;
  private final List<Ring> rings;
  private final String record;
  private final Map<Integer, Integer> readings;
  private final char[] written;
  private final BitSet isWritten = new BitSet();

  /** The bit that each mode is known to have, or else '?'. */
  private final char[] known;

  private final List<Instruction> steps = new ArrayList<>();
  private final StringBuilder newModes = new StringBuilder();
  private double logFactor;

  private Branch(Lowered.Stochastic whole, String record, String start) {
    circuit = whole.steps();
    rings = whole.ends().rings();
    this.record = record;
    readings = FinalReadings.of(circuit);
    written = "0".repeat(circuit.bits()).toCharArray();
    known = start.replaceAll("[^01]", "?").toCharArray();
  }

  /** Follows a record from a start with one symbol for each mode, as an {@link Input} has. */
  static Branch of(Lowered.Stochastic whole, String record, String start) {
    if (whole.steps().readoutError() > 0) {
      throw notFixed("an error of reading");
    }
    Branch branch = new Branch(whole, record, start);
    whole.steps().instructions().forEach(branch::follow);
    return branch;
  }

  /** Its steps, on the circuit's modes and then the new ones. */
  PaulisFirst paulisFirst() {
    return PaulisFirst.of(steps, circuit.qubits() + newModes.length(), rings);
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

  private static IllegalArgumentException notFixed(String choice) {
    return new IllegalArgumentException(
        "There is no exact probability here, since the record does not fix every random choice: the"
            + " circuit has "
            + choice
            + ". A record is the bits that measurements write. Estimate the probability from shots,"
            + " with sample.");
  }

  private void follow(Instruction step) {
    if (step instanceof Instruction.Conditional conditional) {
      if (IntStream.range(0, conditional.bits().size())
          .allMatch(i -> written[conditional.bits().get(i)] == conditional.values().charAt(i))) {
        follow(conditional.instruction());
      }
    } else if (step instanceof Instruction.Apply apply) {
      steps.add(step);
      apply.operation().terms().forEach(term -> known[term.first()] = known[term.second()] = '?');
    } else if (step instanceof Instruction.Pauli pauli) {
      steps.add(step);
      known[pauli.qubit()] ^= (char) (pauli.letter() == 'Z' || known[pauli.qubit()] == '?' ? 0 : 1);
    } else if (step instanceof Instruction.Measure measure) {
      measure(measure);
    } else if (step instanceof Instruction.Reset reset) {
      if (known[reset.qubit()] == '?') {
        throw notFixed("a reset of qubit " + reset.qubit() + " with no measurement before it");
      }
      if (known[reset.qubit()] == '1') {
        follow(new Instruction.Pauli('X', reset.qubit()));
      }
    } else if (step instanceof Instruction.Noise noise
        && noise.probability() == 1
        && noise.channel() != Channel.DEPOLARIZE) {
      follow(
          noise.channel() == Channel.DAMP
              ? new Instruction.Reset(noise.qubit())
              : new Instruction.Pauli(noise.channel().paulis().charAt(0), noise.qubit()));
    } else if (step instanceof Instruction.Mixture
        || (step instanceof Instruction.Noise noise && noise.probability() > 0)) {
      throw notFixed("noise");
    } else if (!(step instanceof Instruction.Noise
        || step instanceof Instruction.Tick
        || step instanceof Instruction.Read)) {
      throw Footprint.unknown(step);
    }
  }

  private void measure(Instruction.Measure measure) {
    int bit = measure.bit().orElseThrow(() -> notFixed("a measurement whose result is not kept"));
    if (isWritten.get(bit) || readings.containsKey(bit)) {
      throw notFixed("two measurements into bit " + bit);
    }
    isWritten.set(bit);
    written[bit] = record.charAt(bit);
    int mode = measure.qubit();
    double s = measure.strength();
    if (known[mode] != '?') {
      logFactor += Math.log((1 + (known[mode] == written[bit] ? s : -s)) / 2);
      return;
    }
    logFactor += Math.log((1 + s) / 2);
    steps.add(
        new Instruction.Apply(
            Gate.conserving(
                mode,
                circuit.qubits() + newModes.length(),
                0,
                0,
                Math.acos(Math.sqrt((1 - s) / (1 + s))),
                0)));
    newModes.append(written[bit]);
    known[mode] = s == 1 ? written[bit] : '?';
  }
}
