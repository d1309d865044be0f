package org.nfnet.internal.trajectory;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.cone.Precedence;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.kernel.WindowProgram;

/**
 * Writes the program for the mean Γ over all trajectories.
 *
 * <p>Each error turns Γ, so their mean is linear in it. A Pauli also changes the sign of an entry
 * whose string of Z passes its qubit, so a step keeps its place in time on every mode that it
 * spans.
 */
final class Averager {
  /**
   * A reverse pass divides by the factors of the noise, and may magnify its rounding errors so
   * much.
   */
  private static final double MOST_GAIN = 1000;

  private final Prepared state;
  private final Pass pass;
  private final WindowStart start;
  private final Tape tape;
  private final Logic logic;
  private final boolean hasStrings;

  /**
   * For each mode, the last tilt of the input up to it, or else the first. Noise comes after that,
   * since it scales the strings that the border's carriers hold.
   */
  private final int[] tilts;

  /** For each mode, the errors that are not yet on the tape. */
  private final PauliChances[] waiting;

  private final Map<PauliChances, Integer> tables = new HashMap<>();
  private final BitSet writtenBits = new BitSet();

  /** Where each block that has been read begins among the results, and where the next one will. */
  private final IntStream.Builder starts = IntStream.builder();

  private int results;

  private Averager(Prepared state, Pass pass) {
    this.state = state;
    this.pass = pass;
    int modes = state.circuit().qubits();
    start = WindowStart.of(state.input());
    tape = new Tape(modes);
    logic = new Logic(tape, start.constants());
    start.write(tape, logic);
    tilts = IntStream.range(0, modes).map(tape::last).toArray();
    int first =
        Arrays.stream(tilts)
            .filter(step -> step != Precedence.NONE)
            .findFirst()
            .orElse(Precedence.NONE);
    Arrays.setAll(tilts, mode -> Math.max(tilts[mode], mode == 0 ? first : tilts[mode - 1]));
    waiting = new PauliChances[modes];
    Arrays.fill(waiting, PauliChances.NO_ERROR);
    hasStrings = state.circuit().has(Trait.FLIPS);
  }

  /**
   * The program that reads these blocks at the end, or at each tick in turn. It declines a step
   * whose mean is not linear in Γ.
   */
  static BlockPlan plan(Prepared state, List<int[]> blocks, boolean isSeries, Pass pass) {
    Averager averager = new Averager(state, pass);
    for (Step step : state.steps().steps()) {
      averager.play(step);
      if (isSeries && step instanceof Step.Tick) {
        averager.read(blocks);
      }
    }
    if (!isSeries) {
      averager.read(blocks);
    }
    averager.tape.wantEachMode();
    double[] constants = averager.logic.allConstants();
    WindowProgram program = averager.tape.narrowest(state.job().circuit());
    return new BlockPlan(
        pass == Pass.FORWARD ? program : withCheckpoints(program, constants),
        constants,
        averager.start.bits(),
        averager.starts.build().toArray());
  }

  private void play(Step step) {
    if (step instanceof Step.Free free) {
      apply(free);
    } else if (step instanceof Step.Pauli pauli) {
      addError(pauli.mode(), String.valueOf(pauli.letter()), 1);
    } else if (step instanceof Step.Measure measure) {
      if (measure.bit() != Step.NONE) {
        writtenBits.set(measure.bit());
      }
      // With its result forgotten, a measurement scales X and Y by √(1 - strength²).
      addError(
          measure.mode(), "Z", (1 - Math.sqrt(1 - measure.strength() * measure.strength())) / 2);
    } else if (step instanceof Step.Noise noise) {
      if (noise.channel() == Channel.DAMP && noise.rate().value() > 0) {
        throw new Declined(
            "The circuit damps qubit " + noise.mode() + ", which is no Pauli noise.");
      }
      addError(noise.mode(), noise.channel().paulis(), noise.rate().value());
    } else if (step instanceof Step.Reset reset) {
      throw new Declined("The circuit resets qubit " + reset.mode() + ", which is no Pauli noise.");
    } else if (step instanceof Step.Mixture mixture) {
      mix(mixture);
    } else if (step instanceof Step.Conditional when) {
      for (int bit : when.bits()) {
        if (writtenBits.get(bit)) {
          throw new Declined("A step depends on the measurement in bit " + bit + ".");
        }
      }
      if (!when.values().contains("1")) {
        play(when.step());
      }
    } else if (!(step instanceof Step.Mark)) {
      throw step.unknown();
    }
  }

  private void addError(int mode, String letters, double probability) {
    waiting[mode] = waiting[mode].then(letters, probability);
  }

  private void flush(int mode) {
    PauliChances chances = waiting[mode];
    waiting[mode] = PauliChances.NO_ERROR;
    if (!chances.equals(PauliChances.NO_ERROR)) {
      write(
          new int[] {mode}, tables.computeIfAbsent(chances, own -> logic.constants(own.tables())));
    }
  }

  private void write(int[] modes, int constants) {
    tape.follows(tilts[modes[modes.length - 1]]);
    tape.onBlock(WindowProgram.MIX, Majoranas.ofModes(modes), constants, Tape.ALWAYS);
  }

  /** Gets ready for a step on some modes, which rise. */
  private void reach(int... modes) {
    if (!hasStrings) {
      Arrays.stream(modes).forEach(this::flush);
      return;
    }
    IntStream.rangeClosed(modes[0], modes[modes.length - 1]).forEach(this::flush);
    IntStream.rangeClosed(modes[0], modes[modes.length - 1]).forEach(tape::passes);
  }

  private void mix(Step.Mixture mixture) {
    List<Step> steps = mixture.steps();
    boolean isSimple = steps.stream().allMatch(this::isPauliOrOpenGate);
    int[] modes =
        isSimple
            ? steps.stream().flatMapToInt(AveragedErrors::modesOf).distinct().sorted().toArray()
            : new int[0];
    if (!isSimple || modes.length > AveragedErrors.MOST_MODES) {
      throw new Declined(
          "A mixture holds more than Paulis and gates on four modes of an open chain.");
    }
    if (modes.length > 0) {
      AveragedErrors mean = new AveragedErrors(modes);
      double none = 1;
      for (Step.Errors errors : mixture.errors()) {
        errors.branches().forEach(branch -> mean.add(errors.probability(), branch));
        none -= errors.probability() * errors.branches().size();
      }
      mean.add(none, List.of());
      reach(modes);
      write(modes, logic.constants(mean.tables()));
    }
  }

  private boolean isPauliOrOpenGate(Step step) {
    return step instanceof Step.Pauli
        || (step instanceof Step.Free free
            && free.operation() instanceof Gate gate
            && !KernelForm.closes(gate, state.sector().rings()));
  }

  private void apply(Step.Free step) {
    if (step.operation() instanceof Gate gate) {
      reach(Math.min(gate.first(), gate.second()), Math.max(gate.first(), gate.second()));
      tape.gate(
          WindowProgram.GATE | KernelForm.flags(gate),
          gate.first(),
          gate.second(),
          step.parameter(),
          Tape.ALWAYS);
    } else if (!step.operation().terms().isEmpty()) {
      if (pass == Pass.BOTH_WAYS
          || !state.job().parameters().stream().allMatch(vector -> step.at(vector).equals(step))) {
        throw new Declined(
            "With an evolution in a noisy circuit, it has no gradient and takes no rows of"
                + " parameters. Write the evolution as gates.");
      }
      EvolutionMatrix matrix = EvolutionMatrix.of(state.job(), step, state.sector());
      reach(matrix.modes());
      tape.onBlock(
          WindowProgram.TURN,
          Majoranas.ofModes(matrix.modes()),
          logic.constants(matrix.rotation()),
          Tape.ALWAYS);
    }
  }

  private void read(List<int[]> blocks) {
    for (int[] block : blocks) {
      int[] modes = Arrays.stream(block).map(majorana -> majorana / 2).toArray();
      reach(modes);
      tape.onBlock(
          WindowProgram.READ, Majoranas.onWindow(block, waiting.length), results, Tape.ALWAYS);
      tape.want(modes[modes.length - 1]);
      starts.add(results);
      results = Limits.ARRAY_ENTRIES.check(results + (long) block.length * block.length);
    }
  }

  /** Keeps Γ wherever the noise since the last such place has shrunk it too far to be undone. */
  private static WindowProgram withCheckpoints(WindowProgram program, double[] constants) {
    IntStream.Builder steps = IntStream.builder();
    Map<Integer, Double> leastFactors = new HashMap<>();
    double gainLeft = MOST_GAIN;
    for (int step = 0; step < program.size(); step++) {
      if (program.code(step) == WindowProgram.MIX) {
        int size = program.second(step);
        gainLeft *=
            leastFactors.computeIfAbsent(
                program.argument(step),
                start ->
                    AveragedErrors.factors(constants, start, size)
                        .map(Math::abs)
                        .min()
                        .orElseThrow());
      }
      if (gainLeft < 1) {
        steps.add(WindowProgram.KEEP).add(0).add(0).add(0);
        gainLeft = MOST_GAIN;
      }
      steps
          .add(program.code(step))
          .add(program.first(step))
          .add(program.second(step))
          .add(program.argument(step));
    }
    return new WindowProgram(
        program.width(), steps.build().toArray(), program.reads(), program.resultSize());
  }
}
