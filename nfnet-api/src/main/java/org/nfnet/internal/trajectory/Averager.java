package org.nfnet.internal.trajectory;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.Footprint;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.internal.cone.Precedence;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.kernel.CovarianceWindowKernel;
import org.nfnet.kernel.WindowProgram;

/**
 * Writes the program for the mean Γ over all trajectories. Each error turns Γ, so their mean is
 * linear in it. A Pauli also changes the sign of an entry whose string of Z passes its qubit, so a
 * step keeps its place in time on every mode that it spans.
 */
public final class Averager {
  /**
   * A reverse pass divides by the factors of the noise, and may magnify its rounding errors so
   * much.
   */
  private static final double MOST_GAIN = 1000;

  /** The Paulis by their X and Z bits, so that an exclusive or multiplies them. */
  private static final String PAULIS = "IXZY";

  private final Prepared state;
  private final DynamicCircuit circuit;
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

  /** For each mode, the chance of each Pauli that is not yet on the tape. */
  private final double[] @Nullable [] waiting;

  private final Map<DoubleBuffer, Integer> tables = new HashMap<>();
  private final BitSet written = new BitSet();
  private int parameter;

  private Averager(Prepared state, Pass pass) {
    this.state = state;
    this.pass = pass;
    circuit = state.circuit().stepwise().steps();
    start = WindowStart.of(state.input());
    tape = new Tape(circuit.qubits());
    logic = new Logic(tape, start.constants());
    start.write(tape, logic);
    tilts = IntStream.range(0, circuit.qubits()).map(tape::last).toArray();
    int first =
        Arrays.stream(tilts)
            .filter(step -> step != Precedence.NONE)
            .findFirst()
            .orElse(Precedence.NONE);
    Arrays.setAll(tilts, mode -> Math.max(tilts[mode], mode == 0 ? first : tilts[mode - 1]));
    waiting = new double[circuit.qubits()][];
    hasStrings = circuit.instructions().stream().anyMatch(Averager::flipsAQubit);
  }

  /**
   * The program that reads these blocks at the end, or at each tick in turn. It is refused if the
   * circuit has a step whose mean is not linear in Γ.
   */
  public static BlockPlan plan(Prepared state, List<int[]> blocks, boolean isSeries, Pass pass) {
    Averager averager = new Averager(state, pass);
    if (state
        .job()
        .kernels()
        .covarianceWindow()
        .filter(CovarianceWindowKernel::takesNoise)
        .isEmpty()) {
      throw needsShots("This back end has no exact means under noise");
    }
    if (averager.hasStrings && !state.sector().rings().isEmpty()) {
      throw needsShots(
          "The circuit is a ring, and an error may flip a qubit, which changes the parity that the"
              + " ring's last bond depends on");
    }
    IntStream.Builder starts = IntStream.builder();
    int place = 0;
    for (Instruction step : averager.circuit.instructions()) {
      averager.play(step);
      place =
          isSeries && step instanceof Instruction.Tick
              ? averager.read(blocks, place, starts)
              : place;
    }
    if (!isSeries) {
      averager.read(blocks, place, starts);
    }
    averager.tape.wantEachMode();
    double[] constants = averager.logic.allConstants();
    WindowProgram program = averager.tape.narrowest(state.job().circuit());
    return new BlockPlan(
        pass == Pass.FORWARD ? program : withCheckpoints(program, constants),
        constants,
        averager.start.bits(),
        starts.build().toArray());
  }

  /** The refusal of an exact mean, for a cause. */
  public static IllegalArgumentException needsShots(String cause) {
    return new IllegalArgumentException(
        cause
            + ". So this is a mean over trajectories, which needs shots and has no gradient. Give"
            + " some, as in --shots 1000 or shots=1000.");
  }

  private static boolean flipsAQubit(Instruction step) {
    return (step instanceof Instruction.Pauli pauli && pauli.letter() != 'Z')
        || (step instanceof Instruction.Noise noise
            && noise.channel() != Channel.DEPHASE
            && noise.channel() != Channel.DAMP
            && noise.probability() > 0)
        || (step instanceof Instruction.Conditional conditional
            && flipsAQubit(conditional.instruction()))
        || (step instanceof Instruction.Mixture mixture
            && mixture.branches().stream().flatMap(List::stream).anyMatch(Averager::flipsAQubit));
  }

  private void play(Instruction step) {
    if (step instanceof Instruction.Apply apply) {
      apply(apply.operation());
    } else if (step instanceof Instruction.Pauli pauli) {
      error(pauli.qubit(), String.valueOf(pauli.letter()), 1);
    } else if (step instanceof Instruction.Measure measure) {
      measure.bit().ifPresent(written::set);
      error(measure.qubit(), "Z", (1 - Math.sqrt(1 - measure.strength() * measure.strength())) / 2);
    } else if (step instanceof Instruction.Noise noise) {
      if (noise.channel() == Channel.DAMP && noise.probability() > 0) {
        throw needsShots("The circuit damps qubit " + noise.qubit() + ", which is no Pauli noise");
      }
      error(noise.qubit(), noise.channel().paulis(), noise.probability());
    } else if (step instanceof Instruction.Reset reset) {
      throw needsShots("The circuit resets qubit " + reset.qubit() + ", which is no Pauli noise");
    } else if (step instanceof Instruction.Mixture mixture) {
      mix(mixture);
    } else if (step instanceof Instruction.Conditional conditional) {
      conditional.bits().stream()
          .filter(written::get)
          .findFirst()
          .ifPresent(
              bit -> {
                throw needsShots("A step depends on the measurement in bit " + bit);
              });
      if (conditional.values().contains("1")) {
        parameter += Footprint.parameters(step);
      } else {
        play(conditional.instruction());
      }
    } else if (!(step instanceof Instruction.Tick || step instanceof Instruction.Read)) {
      throw Footprint.unknown(step);
    }
  }

  /** One of some Paulis acts, with a probability that they share. */
  private void error(int mode, String letters, double probability) {
    double[] before = Objects.requireNonNullElse(waiting[mode], new double[] {1, 0, 0, 0});
    double[] after = new double[before.length];
    for (int pauli = 0; pauli < after.length; pauli++) {
      after[pauli] += (1 - probability) * before[pauli];
      for (int i = 0; i < letters.length(); i++) {
        after[pauli ^ PAULIS.indexOf(letters.charAt(i))] +=
            probability / letters.length() * before[pauli];
      }
    }
    waiting[mode] = after;
  }

  private void flush(int mode) {
    double[] chances = waiting[mode];
    waiting[mode] = null;
    if (chances != null) {
      write(
          new int[] {2 * mode, 2 * mode + 1},
          tables.computeIfAbsent(
              DoubleBuffer.wrap(chances),
              key -> {
                Blend blend = new Blend(0);
                IntStream.range(0, chances.length)
                    .forEach(
                        pauli ->
                            blend.add(
                                chances[pauli],
                                pauli == 0
                                    ? List.of()
                                    : List.of(new Instruction.Pauli(PAULIS.charAt(pauli), 0))));
                return logic.constants(blend.tables());
              }));
    }
  }

  private void write(int[] majoranas, int constants) {
    tape.follows(tilts[majoranas[majoranas.length - 1] / 2]);
    tape.onBlock(WindowProgram.MIX, majoranas, constants, Tape.ALWAYS);
  }

  /** Gets ready for a step on some modes, which rise. */
  private void reach(int... modes) {
    int low = modes[0];
    int high = modes[modes.length - 1];
    for (int i = 0; i < (hasStrings ? high - low + 1 : modes.length); i++) {
      flush(hasStrings ? low + i : modes[i]);
    }
    for (int mode = low; hasStrings && mode <= high; mode++) {
      tape.passes(mode);
    }
  }

  /** The gates of a mixture belong to the noise, and are no parameters. */
  private void mix(Instruction.Mixture mixture) {
    parameter += Footprint.parameters(mixture);
    List<Instruction> steps = mixture.branches().stream().flatMap(List::stream).toList();
    boolean isSimple =
        steps.stream()
            .allMatch(
                step ->
                    step instanceof Instruction.Pauli
                        || (step instanceof Instruction.Apply apply
                            && apply.operation() instanceof Gate gate
                            && !Footprint.closes(gate, state.sector().rings())));
    int[] modes =
        isSimple
            ? steps.stream().flatMapToInt(Blend::modesOf).distinct().sorted().toArray()
            : new int[0];
    if (!isSimple || modes.length > Blend.MOST_MODES) {
      throw needsShots("A mixture holds more than Paulis and gates on four modes of an open chain");
    }
    if (modes.length > 0) {
      Blend blend = new Blend(modes);
      blend.add(1 - mixture.probability() * mixture.branches().size(), List.of());
      mixture.branches().forEach(branch -> blend.add(mixture.probability(), branch));
      reach(modes);
      write(Majoranas.ofModes(modes), logic.constants(blend.tables()));
    }
  }

  private void apply(Operation operation) {
    int first = parameter;
    for (Gate term : operation.terms()) {
      parameter += term.kind().parameterCount();
    }
    if (operation instanceof Gate gate) {
      reach(Math.min(gate.first(), gate.second()), Math.max(gate.first(), gate.second()));
      tape.gate(
          WindowProgram.GATE | KernelForm.flags(gate),
          gate.first(),
          gate.second(),
          first,
          Tape.ALWAYS);
    } else if (parameter > first) {
      double[] own =
          operation.terms().stream()
              .flatMapToDouble(term -> Arrays.stream(term.parameters()))
              .toArray();
      if (pass == Pass.BOTH_WAYS
          || !state.job().parameters().stream()
              .allMatch(vector -> Arrays.equals(vector, first, parameter, own, 0, own.length))) {
        throw new IllegalArgumentException(
            "A circuit with both noise and an evolution has no gradient, and takes no rows of"
                + " parameters. Write the evolution as gates.");
      }
      Turn turn = Turn.of(state.job(), (Evolution) operation, state.sector());
      reach(turn.modes());
      tape.onBlock(
          WindowProgram.TURN,
          Majoranas.ofModes(turn.modes()),
          logic.constants(turn.rotation()),
          Tape.ALWAYS);
    }
  }

  /** Reads the blocks to the results from a place on, and returns the place after them. */
  private int read(List<int[]> blocks, int from, IntStream.Builder starts) {
    int place = from;
    for (int[] block : blocks) {
      int[] modes = new int[block.length];
      Arrays.setAll(modes, i -> block[i] / 2);
      reach(modes);
      tape.onBlock(
          WindowProgram.READ, Majoranas.onWindow(block, circuit.qubits()), place, Tape.ALWAYS);
      tape.want(modes[modes.length - 1]);
      starts.add(place);
      place = Limits.ARRAY_ENTRIES.check(place + (long) block.length * block.length);
    }
    return place;
  }

  private static WindowProgram withCheckpoints(WindowProgram program, double[] constants) {
    IntStream.Builder steps = IntStream.builder();
    Map<Integer, Double> losses = new HashMap<>();
    double left = MOST_GAIN;
    for (int step = 0; step < program.size(); step++) {
      if (program.code(step) == WindowProgram.MIX) {
        int size = program.second(step);
        left *=
            losses.computeIfAbsent(
                program.argument(step),
                start -> Blend.factors(constants, start, size).map(Math::abs).min().orElseThrow());
      }
      if (left < 1) {
        steps.add(WindowProgram.KEEP).add(0).add(0).add(0);
        left = MOST_GAIN;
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
