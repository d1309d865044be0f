package org.nfnet.internal.trajectory;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.FinalReadings;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.readout.Frames;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Probability;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.internal.Generator;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.Query;

/**
 * The one trajectory that a record picks, as a unitary circuit on more modes. A measurement's
 * operator is a number times diag(1, cos θ) or diag(cos θ, 1): a hop through θ with a new mode,
 * which is found as it began. Paulis move to the start. So a record's probability takes the routes
 * that keep the digits of rare outcomes.
 */
public final class Branch {
  private final DynamicCircuit circuit;
  private final String record;
  private final Map<Integer, Integer> readings;
  private final char[] written;
  private final BitSet isWritten = new BitSet();

  /** The bit that each mode is known to have, or else '?'. */
  private final char[] known;

  private final List<Instruction> steps = new ArrayList<>();
  private final StringBuilder newModes = new StringBuilder();
  private final BitSet x = new BitSet();
  private final BitSet z = new BitSet();
  private double logFactor;

  private Branch(DynamicCircuit circuit, String record, String start) {
    this.circuit = circuit;
    this.record = record;
    readings = FinalReadings.of(circuit);
    written = "0".repeat(circuit.bits()).toCharArray();
    known = start.replaceAll("[^01]", "?").toCharArray();
    if (circuit.readoutError() > 0) {
      throw notFixed("an error of reading");
    }
    circuit.instructions().forEach(this::follow);
  }

  /** A circuit with no random step, as a unitary one. */
  public static Circuit unitary(DynamicCircuit circuit) {
    if (circuit.isRandom()) {
      throw new IllegalArgumentException(
          "The circuit has measurements or noise, so it has no single final state. Take shots or"
              + " means over trajectories, or give a record.");
    }
    return circuit
        .unitary()
        .orElseGet(
            () -> {
              Branch branch = new Branch(circuit, "", "?".repeat(circuit.qubits()));
              return Frames.afterPaulis(
                  Frames.like(circuit.operationsAlone(), branch.withoutPaulis()),
                  branch.x,
                  branch.z);
            });
  }

  /** The joint probability of the record and each outcome. */
  public static Probability[] probabilities(
      Job job, DynamicCircuit circuit, Input input, String record, List<Outcome> outcomes) {
    if (record.length() != circuit.bits()
        || !record.chars().allMatch(bit -> bit == '0' || bit == '1')) {
      throw new IllegalArgumentException(
          "The record "
              + Checks.quote(record)
              + " does not fit. Give a 0 or 1 for each of the "
              + circuit.bits()
              + " classical bits.");
    }
    Readout readout = new Readout(job.circuit());
    Input prepared = readout.prepare(input);
    if (!Sector.undecided(job.circuit()).rings().isEmpty()) {
      throw new IllegalArgumentException(
          "A record's probability is not available on an imported ring. Take samples.");
    }
    Branch branch = new Branch(circuit, record, prepared.toString());
    Circuit extended = Frames.withHadamards(branch.withoutPaulis(), readout.hadamards());
    Input start =
        new Readout(
                Frames.afterPaulis(Circuit.builder(extended.qubits()).build(), branch.x, branch.z))
            .prepare(branch.extended(prepared));
    List<Optional<Outcome>> byMode =
        outcomes.stream().map(outcome -> branch.byMode(readout, outcome)).toList();
    Iterator<Probability> found =
        Arrays.asList(
                Probabilities.of(
                    job.with(extended),
                    byMode.stream()
                        .flatMap(Optional::stream)
                        .map(outcome -> new Query(start, outcome))
                        .toList(),
                    Detail.ERROR)[0])
            .iterator();
    return byMode.stream()
        .map(outcome -> outcome.isEmpty() ? Probability.ZERO : found.next())
        .map(p -> new Probability(p.log() + branch.logFactor, p.error(), 0))
        .toArray(Probability[]::new);
  }

  private static IllegalArgumentException notFixed(String choice) {
    return new IllegalArgumentException(
        "The record does not fix every random choice: the circuit has "
            + choice
            + ". Use sample, which gives the records with the shots.");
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

  /**
   * Takes the Paulis back to the start. An operation that they pass has its Majoranas' signs
   * changed.
   */
  private Circuit withoutPaulis() {
    Deque<Operation> operations = new ArrayDeque<>();
    Sector rings = Sector.undecided(circuit.operationsAlone());
    for (int i = steps.size() - 1; i >= 0; i--) {
      if (steps.get(i) instanceof Instruction.Pauli pauli) {
        x.set(pauli.qubit(), x.get(pauli.qubit()) != (pauli.letter() != 'Z'));
        z.set(pauli.qubit(), z.get(pauli.qubit()) != (pauli.letter() != 'X'));
      } else if (steps.get(i) instanceof Instruction.Apply apply) {
        List<Gate> terms =
            apply.operation().terms().stream()
                .map(term -> passed(term, rings.closes(term)))
                .toList();
        operations.push(
            apply.operation() instanceof Evolution evolution
                ? new Evolution(Hamiltonian.of(terms), evolution.time())
                : terms.get(0));
      }
    }
    Circuit.Builder all = Circuit.builder(circuit.qubits() + newModes.length());
    operations.forEach(all::add);
    return all.build();
  }

  private Gate passed(Gate term, boolean hasNoString) {
    int low = Math.min(term.first(), term.second());
    int high = Math.max(term.first(), term.second());
    boolean string = x.get(low, hasNoString ? low + 1 : high).cardinality() % 2 == 1;
    IntPredicate negated =
        k -> z.get(k / 2) ^ (k % 2 == 1 && x.get(k / 2)) ^ (k / 2 == high && string);
    IntPredicate changes =
        entry ->
            negated.test(Generator.row(entry, term.first(), term.second()))
                != negated.test(Generator.column(entry, term.first(), term.second()));
    if (IntStream.range(0, Gates.GENERATOR_SIZE).noneMatch(changes)) {
      return term;
    }
    double[] g = KernelForm.generator(term);
    Arrays.setAll(g, entry -> changes.test(entry) ? -g[entry] : g[entry]);
    return Gate.of(GateKind.GENERAL, term.first(), term.second(), g);
  }

  private Input extended(Input prepared) {
    int modes = prepared.qubits();
    IntUnaryOperator zOfNew = mode -> newModes.charAt(mode - modes) == '0' ? 1 : -1;
    int all = modes + newModes.length();
    return prepared
        .gaussian()
        .map(
            state -> {
              double[][] own = state.covariance();
              double[][] gamma = new double[2 * all][];
              Arrays.setAll(
                  gamma,
                  k -> k < own.length ? Arrays.copyOf(own[k], 2 * all) : new double[2 * all]);
              IntStream.range(2 * modes, 2 * all)
                  .forEach(k -> gamma[k][k ^ 1] = (1 - 2 * (k % 2)) * zOfNew.applyAsInt(k / 2));
              return Input.of(
                  GaussianState.ofCovariance(gamma, Arrays.copyOf(state.means(), 2 * all)));
            })
        .orElseGet(
            () ->
                Input.ofBlochVectors(
                    IntStream.range(0, all)
                        .mapToObj(
                            mode ->
                                mode < modes
                                    ? prepared.blochVector(mode)
                                    : new double[] {0, 0, zOfNew.applyAsInt(mode)})
                        .toArray(double[][]::new)));
  }

  /**
   * The outcome of all modes, with the final readings that the record has; empty if the two
   * disagree.
   */
  private Optional<Outcome> byMode(Readout readout, Outcome outcome) {
    char[] wanted = outcome.toString().toCharArray();
    for (int bit = 0; bit < written.length; bit++) {
      Integer qubit = readings.get(bit);
      if (qubit != null && wanted[qubit] == '.') {
        wanted[qubit] = record.charAt(bit);
      }
      if (record.charAt(bit) != (qubit == null ? written[bit] : wanted[qubit])) {
        return Optional.empty();
      }
    }
    int[] qubits =
        IntStream.range(0, wanted.length).filter(qubit -> wanted[qubit] != '.').toArray();
    readout.forShots(qubits);
    int[] modes = readout.modes(qubits);
    char[] symbols = (".".repeat(wanted.length) + newModes).toCharArray();
    IntStream.range(0, qubits.length).forEach(i -> symbols[modes[i]] = wanted[qubits[i]]);
    return logFactor == Double.NEGATIVE_INFINITY
        ? Optional.empty()
        : Optional.of(Outcome.parse(new String(symbols)));
  }
}
