package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.window.TrajectoryPlan;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/**
 * Writes a circuit's steps onto a tape. A condition is a bit, and {@code logic.one} always holds.
 */
final class Recorder {
  /** Which of a mode's Majoranas change sign, as {@link WindowProgram#FLIP} takes them. */
  static final int FIRST = 1;

  static final int SECOND = 2;
  static final int BOTH = FIRST | SECOND;

  final Tape tape;
  final Logic logic;
  final Strings strings;

  /** The first so many bits are those that a shot keeps. */
  final int keptBits;

  private final Job job;
  private final StepList circuit;
  private final Sector sector;
  private final byte[] inputBits;
  private final int[] record;
  private final Map<Operation, Turn> turns = new HashMap<>();

  /** An evolution's modes, and where its matrix stands among the constants. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Turn(int[] modes, int constants) {}

  private Recorder(
      Job job,
      StepList circuit,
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
            state.steps(),
            state.sector().definite(),
            keptBits,
            start.constants(),
            start.bits());
    start.write(recorder.tape, recorder.logic);
    return recorder;
  }

  /** For a window that already holds every mode; a shot keeps the record. */
  static Recorder resuming(Job job, StepList circuit) {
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
   * Writes all steps; the listener is told of each measurement that the tape has just got, and of
   * each tick.
   */
  void play(Listener listener) {
    circuit.steps().forEach(step -> play(step, logic.one, listener));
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

  private void play(Step step, int condition, Listener listener) {
    if (step instanceof Step.Free free) {
      if (free.operation() instanceof Gate gate) {
        apply(gate, free.parameter(), condition);
      } else if (!free.operation().terms().isEmpty()) {
        evolve(free, condition);
      }
    } else if (step instanceof Step.Pauli pauli) {
      pauli(pauli.letter(), pauli.mode(), condition);
    } else if (step instanceof Step.Measure measure) {
      measure(measure, condition, listener);
    } else if (step instanceof Step.Reset reset) {
      decay(reset.mode(), 1, condition, listener);
    } else if (step instanceof Step.Noise noise) {
      noise(noise, condition, listener);
    } else if (step instanceof Step.Mixture mixture) {
      mix(mixture, condition, listener);
    } else if (step instanceof Step.Conditional when) {
      int holds = condition;
      for (int i = 0; i < when.bits().size(); i++) {
        int agrees =
            logic.xor(
                record[when.bits().get(i)],
                when.values().charAt(i) == '1' ? logic.zero : logic.one);
        holds = logic.and(holds, agrees);
      }
      play(when.step(), holds, listener);
    } else if (step instanceof Step.Tick) {
      listener.tick();
    } else if (!(step instanceof Step.Read)) {
      throw step.unknown();
    }
  }

  /** Where the condition fails, the result is 0 and the record keeps what it had. */
  private void measure(Step.Measure step, int condition, Listener listener) {
    int result =
        measure(step.mode(), (1 - step.strength()) / 2, (1 + step.strength()) / 2, condition);
    int bit = step.bit();
    listener.measured(step.mode(), bit != Step.NONE);
    if (bit != Step.NONE) {
      int read = logic.xor(result, logic.chance(circuit.readoutError(), condition));
      int kept = logic.xor(record[bit], logic.and(record[bit], condition));
      record[bit] = logic.xor(read, kept);
    }
  }

  /** One random number picks the branch: each has its own range. */
  private void mix(Step.Mixture mixture, int condition, Listener listener) {
    int key = tape.newBits(1);
    double start = 0;
    for (Step.Errors errors : mixture.errors()) {
      double each = errors.probability();
      for (int i = 0; i < errors.branches().size(); i++) {
        int taken = logic.chance(key, start + i * each, start + (i + 1) * each, condition);
        errors.branches().get(i).forEach(inner -> play(inner, taken, listener));
      }
      start += each * errors.branches().size();
    }
  }

  /**
   * A depolarising X, Y or Z is an X in the first two thirds of its range and a Z in the last two.
   */
  private void noise(Step.Noise noise, int condition, Listener listener) {
    double p = noise.rate().value();
    switch (noise.channel()) {
      case FLIP, DEPHASE ->
          pauli(noise.channel().paulis().charAt(0), noise.mode(), logic.chance(p, condition));
      case DEPOLARIZE -> {
        int key = tape.newBits(1);
        pauli('X', noise.mode(), logic.chance(key, 0, 2 * p / 3, condition));
        pauli('Z', noise.mode(), logic.chance(key, p / 3, p, condition));
      }
      case DAMP -> decay(noise.mode(), p, condition, listener);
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
    flip(mode, letter == 'X' ? SECOND : letter == 'Y' ? FIRST : BOTH, condition);
    strings.flip(mode, letter == 'Z' ? logic.zero : condition);
  }

  void flip(int mode, int majoranas, int condition) {
    if (condition != logic.zero) {
      tape.onMode(WindowProgram.FLIP, mode, majoranas, 0, logic.guard(condition));
    }
  }

  /**
   * The higher mode pays what it owes beyond the lower, for as long as the gate acts. On a ring,
   * each flip also changes the sector: of the two strings, only the last qubit's is left.
   */
  private void apply(Gate gate, int parameter, int condition) {
    int low = Math.min(gate.first(), gate.second());
    int high = Math.max(gate.first(), gate.second());
    int owed =
        KernelForm.closes(gate, sector.rings())
            ? strings.between(high, high + 1)
            : strings.between(low, high);
    flip(high, BOTH, owed);
    tape.gate(
        WindowProgram.GATE | KernelForm.flags(gate),
        gate.first(),
        gate.second(),
        parameter,
        logic.guard(condition));
    flip(high, BOTH, owed);
  }

  /** Likewise, all modes pay what they owe beyond the lowest. */
  private void evolve(Step.Free step, int condition) {
    Turn turn =
        turns.computeIfAbsent(
            step.operation(),
            key -> {
              EvolutionMatrix matrix = EvolutionMatrix.of(job, step, sector);
              return new Turn(matrix.modes(), logic.constants(matrix.rotation()));
            });
    int[] owed = new int[turn.modes.length];
    owed[0] = logic.zero;
    for (int i = 1; i < owed.length; i++) {
      owed[i] = logic.xor(owed[i - 1], strings.between(turn.modes[i - 1], turn.modes[i]));
    }
    pay(turn.modes, owed);
    tape.onBlock(
        WindowProgram.TURN, Majoranas.ofModes(turn.modes), turn.constants, logic.guard(condition));
    pay(turn.modes, owed);
  }

  private void pay(int[] modes, int[] owed) {
    for (int i = 0; i < modes.length; i++) {
      flip(modes[i], BOTH, owed[i]);
    }
  }
}
