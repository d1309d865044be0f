package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.window.TrajectoryPlan;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/**
 * Writes a circuit's instructions onto a tape. A condition is a bit, and {@code logic.one} always
 * holds.
 */
final class Recorder {
  /**
   * Which of a mode's two Majoranas change sign under X, Y and Z, beside the string of Z above it.
   */
  private static final int[] FLIPS = {2, 1, 3};

  final Tape tape;
  final Logic logic;
  final Strings strings;

  /** The first so many bits are those that a shot keeps. */
  final int keptBits;

  private final Job job;
  private final DynamicCircuit circuit;
  private final Sector sector;
  private final byte[] inputBits;
  private final int[] record;
  private final Map<Evolution, Turn> turns = new HashMap<>();
  private final Map<Turn, Integer> rotations = new HashMap<>();

  private int parameter;

  private Recorder(
      Job job,
      DynamicCircuit circuit,
      Sector sector,
      int keptBits,
      double[] firstConstants,
      byte[] inputBits) {
    this.job = job;
    this.circuit = circuit;
    this.sector = sector;
    this.keptBits = keptBits;
    this.inputBits = inputBits;
    tape = new Tape(circuit.qubits());
    tape.newBits(keptBits);
    logic = new Logic(tape, firstConstants);
    strings = new Strings(logic, circuit.qubits());
    record = new int[circuit.bits()];
    Arrays.fill(record, logic.zero);
  }

  /** For modes that enter from a prepared input. */
  static Recorder from(Prepared state, int keptBits) {
    WindowStart start = WindowStart.of(state.input());
    Recorder recorder =
        new Recorder(
            state.job(),
            state.circuit().stepwise().steps(),
            state.sector().definite(),
            keptBits,
            start.constants(),
            start.bits());
    start.write(recorder.tape, recorder.logic);
    return recorder;
  }

  /** For a window that already holds every mode; a shot keeps the record. */
  static Recorder resuming(Job job, DynamicCircuit circuit) {
    return new Recorder(
        job, circuit, new Sector(List.of(), List.of()), circuit.bits(), new double[0], new byte[0]);
  }

  /** What the program reads. It can be called once, when the tape is complete. */
  WindowItem item() {
    return new WindowItem(
        sector.apply(job).parameters().get(0), logic.allConstants(), inputBits, 0);
  }

  /** The program for the complete tape. */
  TrajectoryPlan plan() {
    return new TrajectoryPlan(tape.narrowest(job.circuit()), item(), tape.bits(), keptBits);
  }

  /**
   * Writes all instructions; the listener is told of each measurement that the tape has just got,
   * and of each tick.
   */
  void play(Listener listener) {
    circuit.instructions().forEach(step -> play(step, logic.one, listener));
  }

  interface Listener {
    /** A mode was measured, into the record or not. */
    default void measured(int mode, boolean isKept) {}

    default void tick() {}
  }

  /** The bit that holds one of the record's. */
  int recorded(int bit) {
    return record[bit];
  }

  /** Puts a bit into one of those that a shot keeps. */
  void keep(int bit, int place, int mode) {
    tape.xor(bit, logic.zero, place, Tape.ALWAYS);
    tape.want(mode);
  }

  private void play(Instruction step, int condition, Listener listener) {
    if (step instanceof Instruction.Apply apply) {
      apply(apply.operation(), condition);
    } else if (step instanceof Instruction.Pauli pauli) {
      pauli(pauli.letter(), pauli.qubit(), condition);
    } else if (step instanceof Instruction.Measure measure) {
      int result =
          measure(
              measure.qubit(),
              (1 - measure.strength()) / 2,
              (1 + measure.strength()) / 2,
              condition);
      listener.measured(measure.qubit(), measure.bit().isPresent());
      measure
          .bit()
          .ifPresent(
              bit ->
                  record[bit] =
                      logic.xor(
                          logic.xor(result, logic.chance(circuit.readoutError(), condition)),
                          logic.xor(record[bit], logic.and(record[bit], condition))));
    } else if (step instanceof Instruction.Reset reset) {
      decay(reset.qubit(), 1, condition, listener);
    } else if (step instanceof Instruction.Noise noise) {
      noise(noise, condition, listener);
    } else if (step instanceof Instruction.Mixture mixture) {
      int key = tape.newBits(1);
      for (int i = 0; i < mixture.branches().size(); i++) {
        int taken =
            logic.chance(
                key, i * mixture.probability(), (i + 1) * mixture.probability(), condition);
        mixture.branches().get(i).forEach(inner -> play(inner, taken, listener));
      }
    } else if (step instanceof Instruction.Conditional conditional) {
      int holds = condition;
      for (int i = 0; i < conditional.bits().size(); i++) {
        holds =
            logic.and(
                holds,
                logic.xor(
                    record[conditional.bits().get(i)],
                    conditional.values().charAt(i) == '1' ? logic.zero : logic.one));
      }
      play(conditional.instruction(), holds, listener);
    } else if (step instanceof Instruction.Tick) {
      listener.tick();
    } else if (!(step instanceof Instruction.Read)) {
      throw Footprint.unknown(step);
    }
  }

  /**
   * A depolarising X, Y or Z is an X in the first two thirds of its range and a Z in the last two.
   */
  private void noise(Instruction.Noise noise, int condition, Listener listener) {
    double p = noise.probability();
    switch (noise.channel()) {
      case FLIP, DEPHASE ->
          pauli(noise.channel().paulis().charAt(0), noise.qubit(), logic.chance(p, condition));
      case DEPOLARIZE -> {
        int key = tape.newBits(1);
        pauli('X', noise.qubit(), logic.chance(key, 0, 2 * p / 3, condition));
        pauli('Z', noise.qubit(), logic.chance(key, p / 3, p, condition));
      }
      case DAMP -> decay(noise.qubit(), p, condition, listener);
    }
  }

  private void decay(int mode, double probability, int condition, Listener listener) {
    int jumped = measure(mode, 0, probability, condition);
    listener.measured(mode, false);
    pauli('X', mode, jumped);
  }

  /**
   * Returns the bit of the result, given the chance of a 1 if the mode is empty and if it is full.
   */
  int measure(int mode, double ifEmpty, double ifFull, int condition) {
    int result = tape.newBits(1);
    tape.onMode(
        WindowProgram.MEASURE, mode, result, logic.pair(ifEmpty, ifFull), logic.guard(condition));
    return result;
  }

  private void pauli(char letter, int mode, int condition) {
    flip(mode, FLIPS[letter - 'X'], condition);
    strings.flip(mode, letter == 'Z' ? logic.zero : condition);
  }

  void flip(int mode, int majoranas, int condition) {
    if (condition != logic.zero) {
      tape.onMode(WindowProgram.FLIP, mode, majoranas, 0, logic.guard(condition));
    }
  }

  /** The modes pay what they owe beyond the lowest of them, for as long as the operation acts. */
  private void apply(Operation operation, int condition) {
    if (operation instanceof Gate gate) {
      int high = Math.max(gate.first(), gate.second());
      // On a ring, each flip also changes the sector: of the two strings, only the last qubit's is
      // left.
      int owed =
          Footprint.closes(gate, sector.rings())
              ? strings.between(high, high + 1)
              : strings.between(Math.min(gate.first(), gate.second()), high);
      flip(high, 3, owed);
      tape.gate(
          WindowProgram.GATE | KernelForm.flags(gate),
          gate.first(),
          gate.second(),
          parameter,
          logic.guard(condition));
      flip(high, 3, owed);
    } else if (!operation.terms().isEmpty()) {
      Turn turn = turns.computeIfAbsent((Evolution) operation, key -> Turn.of(job, key, sector));
      int[] modes = turn.modes();
      int[] owed = new int[modes.length];
      Arrays.setAll(
          owed,
          i ->
              i == 0
                  ? logic.zero
                  : logic.xor(owed[i - 1], strings.between(modes[i - 1], modes[i])));
      Runnable pay =
          () -> IntStream.range(0, modes.length).forEach(i -> flip(modes[i], 3, owed[i]));
      pay.run();
      tape.onBlock(
          WindowProgram.TURN,
          Majoranas.ofModes(modes),
          rotations.computeIfAbsent(turn, key -> logic.constants(key.rotation())),
          logic.guard(condition));
      pay.run();
    }
    parameter += operation.terms().stream().mapToInt(term -> term.kind().parameterCount()).sum();
  }
}
