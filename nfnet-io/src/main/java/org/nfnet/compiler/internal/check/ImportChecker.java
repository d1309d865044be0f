package org.nfnet.compiler.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Instruction;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Interaction;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Step;
import org.nfnet.compiler.internal.qubit.TurnedSum;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.measure.PauliString;

/**
 * Walks a source and its import side by side from the start, in time linear in their steps.
 *
 * <p>At each moment, the modes' state is the qubits' state after a one-qubit gate on each. The
 * frame gives those gates at both ends, and the claims give them in between. Each step of the
 * source, seen through them, has to equal the instructions that stand for it. The differences add
 * up to a bound on the distance between the two circuits.
 */
public final class ImportChecker {
  /** A sound search stays well below both; more means that it has gone wrong. */
  private static final double LARGEST_STEP_ERROR = 5e-5;

  private static final double LARGEST_MODE_ERROR = 1e-3;

  /** A state that is this near to a known one counts as known; the gap counts as error. */
  private static final double KNOWN = 1e-9;

  private static final Unitary ZERO = Unitary.I.plus(Unitary.Z).scaled(0.5, 0);

  private final FrameParts frame;
  private final Instructions instructions;
  private final ModeAction action;

  /** The line that each qubit holds. */
  private final Line[] lines;

  private final Line[] byMode;

  private Pending pending;
  private Origin place = new Origin("step", 0, "the start of the circuit");
  private double error;

  /** Those that no run has claimed yet. */
  private final Deque<Interaction> interactions;

  private ImportChecker(QubitCircuit source, InteractingCircuit whole) {
    DynamicCircuit imported = whole.free();
    interactions = new ArrayDeque<>(whole.interactions());
    frame = FrameParts.of(imported.operationsAlone().frame());
    instructions =
        new Instructions(
            imported.instructions().stream()
                .filter(step -> !(step instanceof Instruction.Read))
                .toList());
    action = new ModeAction(source.qubits(), frame.rings());
    pending = new Pending(source.steps());
    lines = new Line[source.qubits()];
    Arrays.setAll(
        lines, qubit -> new Line(frame.inputMode(qubit), Rotations.toGate(frame.start(qubit))));
    byMode = new Line[lines.length];
    Arrays.stream(lines).forEach(line -> byMode[line.mode] = line);
  }

  /** Returns a bound on the distance between the two in norm, or refuses the import. */
  public static double check(QubitCircuit source, InteractingCircuit imported, List<Claim> claims) {
    ImportChecker checker = new ImportChecker(source, imported);
    checker.start(source);
    claims.forEach(checker::check);
    checker.end(source, imported.free());
    return checker.error;
  }

  private void start(QubitCircuit source) {
    for (int qubit = 0; qubit < lines.length; qubit++) {
      require(frame.resets(qubit) == source.resets().get(qubit));
      if (frame.needsZero(qubit)) {
        know(lines[qubit], lines[qubit].toMode.carry(ZERO));
      }
    }
  }

  private void end(QubitCircuit source, DynamicCircuit imported) {
    require(takeAllBut(0).isEmpty() && interactions.isEmpty());
    for (int qubit = 0; qubit < lines.length; qubit++) {
      Line line = catchUp(qubit);
      Unitary toQubit =
          Rotations.toGate(frame.end(qubit))
              .times(line.mode < frame.hadamards() ? Unitary.H : Unitary.I);
      require(line.mode == frame.mode(qubit));
      add(toQubit.times(line.toMode).distance(Unitary.I), line);
      if (line.omittedAxis != null) {
        require(frame.hasUnknownPhase(qubit));
        add(toQubit.carry(line.omittedAxis).distance(Unitary.Z), line);
      }
    }
    require(pending.isEmpty());
    require(
        source.readings().stream()
            .filter(reading -> reading.bit() != Step.NO_BIT)
            .map(reading -> new Instruction.Read(reading.qubit(), reading.bit()))
            .toList()
            .equals(
                imported.instructions().stream()
                    .filter(Instruction.Read.class::isInstance)
                    .toList()));
  }

  private void check(Claim claim) {
    Checks.notInterrupted(Thread.currentThread());
    if (claim instanceof Claim.Pair pair) {
      pair(pair);
    } else if (claim instanceof Claim.Single single) {
      single(single);
    } else {
      block((Claim.Block) claim);
    }
  }

  /** A qubit's line, after the one-qubit gates that it has next. */
  private Line catchUp(int qubit) {
    lines[qubit].toMode = lines[qubit].toMode.times(pending.takeOneQubitGates(qubit).adjoint());
    return lines[qubit];
  }

  private void pair(Claim.Pair claim) {
    Line one = catchUp(claim.first());
    Line other = catchUp(claim.second());
    Line first = claim.swaps() ? other : one;
    Line second = claim.swaps() ? one : other;
    lines[claim.first()] = first;
    lines[claim.second()] = second;
    Unitary product = first.toMode.tensor(second.toMode).adjoint();
    product = claim.swaps() ? Unitary.SWAP.times(product) : product;
    List<Step.Noise> noises = new ArrayList<>();
    List<Unitary> beforeNoises = new ArrayList<>();
    for (int gates = 0; gates < claim.gates(); ) {
      Step step = present(pending.take(claim.first(), claim.second()));
      place = step.origin();
      if (step instanceof Step.Noise noise) {
        noises.add(noise);
        beforeNoises.add(product);
      } else if (step instanceof Step.Matrix gate
          && isOn(claim, gate.first())
          && isOn(claim, gate.second())) {
        product = gate.on(claim.first()).times(product);
        gates += gate.isOneQubit() ? 0 : 1;
      } else {
        throw mismatch();
      }
    }
    first.toMode = claim.firstToMode();
    second.toMode = claim.secondToMode();
    Unitary whole = first.toMode.tensor(second.toMode).times(product);
    List<Instruction> own = takeAllBut(claim.later());
    int gates = own.size() - noises.size();
    require(gates >= 0);
    Unitary kept = compare(whole, own.subList(0, gates), claim.omitted(), first, second);
    for (int i = 0; i < noises.size(); i++) {
      Step.Noise noise = noises.get(i);
      Unitary toEnd = kept.times(beforeNoises.get(i).adjoint());
      mixture(
          noise,
          own.get(gates + i),
          pauli ->
              toEnd.carry(
                  noise.qubit() == claim.first()
                      ? pauli.tensor(Unitary.I)
                      : Unitary.I.tensor(pauli)),
          first,
          second.mode);
      forget(first);
      forget(second);
    }
  }

  /**
   * The instructions before so many last ones, without the gates of zeros that stand in for a
   * derivative.
   */
  private List<Instruction> takeAllBut(int later) {
    return present(instructions.takeAllBut(later)).stream()
        .filter(
            step ->
                !(step instanceof Instruction.Apply apply
                    && apply.operation() instanceof Gate gate
                    && Arrays.stream(gate.parameters()).allMatch(number -> number == 0)))
        .toList();
  }

  private static boolean isOn(Claim.Pair claim, int qubit) {
    return qubit == claim.first() || qubit == claim.second();
  }

  /**
   * Compares the source's matrix with the instructions on all states that can meet them, and
   * returns it less what is omitted.
   */
  private Unitary compare(
      Unitary whole,
      List<Instruction> own,
      Claim.@Nullable Phase omitted,
      Line first,
      Line second) {
    Unitary possible =
        first.known == null && second.known == null
            ? Unitary.IDENTITY
            : Objects.requireNonNullElse(first.known, Unitary.I)
                .tensor(Objects.requireNonNullElse(second.known, Unitary.I));
    follow(whole, possible, first, operator -> operator.tensor(Unitary.I));
    follow(whole, possible, second, Unitary.I::tensor);
    Unitary kept =
        omitted == null
            ? whole
            : omit(omitted.firstAxis(), first)
                .tensor(omit(omitted.secondAxis(), second))
                .rotation(-omitted.angle())
                .times(whole);
    ModeAction.Found found = action.of(own, first.mode, second.mode);
    double off =
        found.error()
            + interaction(first, second)
                .times(found.matrix())
                .times(possible)
                .distance(kept.times(possible));
    add(off, first);
    second.error += off;
    return kept;
  }

  /**
   * The interaction that stands right after a run's instructions, if one does. It has to be on the
   * run's modes.
   */
  private Unitary interaction(Line first, Line second) {
    if (interactions.isEmpty() || interactions.element().place() != instructions.taken()) {
      return Unitary.IDENTITY;
    }
    Interaction next = interactions.remove();
    require(Set.of(next.first(), next.second()).equals(Set.of(first.mode, second.mode)));
    return Unitary.Z.rotation(-next.angle()).phased(-next.angle() / 2).controlled();
  }

  /** Takes what is known of a line through a matrix. An omitted phase has to stay on its line. */
  private void follow(Unitary whole, Unitary possible, Line line, UnaryOperator<Unitary> placed) {
    if (line.omittedAxis != null) {
      Unitary moved = whole.times(placed.apply(line.omittedAxis)).times(possible);
      line.omittedAxis = axisOf(moved.times(whole.adjoint()), placed);
      add(moved.minus(placed.apply(line.omittedAxis).times(whole).times(possible)).norm(), line);
    }
    if (line.known != null) {
      Unitary state = Unitary.I.plus(axisOf(whole.carry(possible), placed)).scaled(0.5, 0);
      double leak = placed.apply(Unitary.I.minus(state)).times(whole).times(possible).norm();
      if (leak <= KNOWN) {
        add(leak, line);
        know(line, state);
      } else {
        forget(line);
      }
    }
  }

  /** The unit combination of X, Y and Z that an operator has on one qubit. */
  private static Unitary axisOf(Unitary operator, UnaryOperator<Unitary> placed) {
    double[] v =
        Unitary.PAULIS.stream()
            .mapToDouble(pauli -> operator.component(placed.apply(pauli)))
            .toArray();
    return Rotations.turnToZ(v[0], v[1], v[2]).adjoint().carry(Unitary.Z);
  }

  /** Notes an omitted phase on a line, and returns its axis on the mode. */
  private Unitary omit(Unitary axis, Line line) {
    Unitary onMode = line.toMode.carry(axis);
    if (line.omittedAxis != null) {
      add(onMode.distance(line.omittedAxis), line);
    }
    line.omittedAxis = onMode;
    forget(line);
    return onMode;
  }

  private void know(Line line, Unitary state) {
    line.known = state;
    double gap = state.minus(ZERO).norm();
    action.setEmpty(line.mode, gap <= KNOWN);
    add(gap <= KNOWN ? 2 * gap : 0, line);
  }

  private void forget(Line line) {
    line.known = null;
    action.setEmpty(line.mode, false);
  }

  private void mixture(
      Step.Noise noise,
      Instruction instruction,
      UnaryOperator<Unitary> onModes,
      Line first,
      int second) {
    String paulis = noise.channel().paulis();
    if (!(instruction instanceof Instruction.Mixture mixture)
        || mixture.branches().size() != paulis.length()
        || mixture.probability() != noise.probability() / paulis.length()) {
      throw mismatch();
    }
    for (int branch = 0; branch < paulis.length(); branch++) {
      ModeAction.Found found = action.of(mixture.branches().get(branch), first.mode, second);
      add(
          found.error()
              + found
                  .matrix()
                  .distance(onModes.apply(Unitary.PAULIS.get(paulis.charAt(branch) - 'X'))),
          first);
    }
  }

  private void single(Claim.Single claim) {
    Line line = catchUp(claim.qubit());
    List<Line> held =
        present(pending.next(claim.qubit())).qubits().distinct().mapToObj(this::catchUp).toList();
    Step step = present(pending.take(claim.qubit(), claim.qubit()));
    place = step.origin();
    List<Instruction> own = takeAllBut(claim.later());
    if (step instanceof Step.Evolution evolution) {
      require(held.stream().allMatch(one -> one.omittedAxis == null));
      held.forEach(this::forget);
      add(difference(evolution, own), line);
      return;
    }
    require(line.omittedAxis == null && own.size() % 2 == 1);
    forget(line);
    int middle = own.size() / 2;
    own.subList(0, middle).forEach(this::absorb);
    if (step instanceof Step.Noise noise && own.get(middle) instanceof Instruction.Mixture) {
      mixture(
          noise,
          own.get(middle),
          pauli -> line.toMode.carry(pauli).tensor(Unitary.I),
          line,
          ModeAction.NO_MODE);
    } else {
      require(own.get(middle).equals(onMode(step, line.mode)));
      boolean hasAxis =
          !(step instanceof Step.Noise noise && noise.channel() == Channel.DEPOLARIZE);
      add(hasAxis ? line.toMode.carry(Unitary.Z).minus(Unitary.Z).norm() : 0, line);
      // Of the channels, only this one tells X from Y.
      require(!(step instanceof Step.Noise noise && noise.channel() == Channel.FLIP));
    }
    own.subList(middle + 1, own.size()).forEach(this::absorb);
  }

  /** Two evolutions differ by no more than their Hamiltonians do. */
  private double difference(Step.Evolution source, List<Instruction> own) {
    if (own.size() != 1
        || !(own.get(0) instanceof Instruction.Apply apply
            && apply.operation() instanceof Evolution found)
        || found.time() != 1) {
      throw mismatch();
    }
    Map<PauliString, Double> difference = new HashMap<>(action.sum(found.terms()));
    present(TurnedSum.of(source.terms(), qubit -> lines[qubit].toMode))
        .forEach(
            (string, weight) ->
                difference.merge(
                    PauliString.of(
                        string.letters(),
                        Arrays.stream(string.qubits()).map(qubit -> lines[qubit].mode).toArray()),
                    -weight.number(),
                    Double::sum));
    return difference.values().stream().mapToDouble(Math::abs).sum();
  }

  private Instruction onMode(Step step, int mode) {
    if (step instanceof Step.Measure measure) {
      return new Instruction.Measure(
          mode,
          measure.bit() == Step.NO_BIT ? OptionalInt.empty() : OptionalInt.of(measure.bit()),
          1);
    } else if (step instanceof Step.Noise noise) {
      return new Instruction.Noise(noise.channel(), mode, noise.probability());
    }
    require(step instanceof Step.Reset);
    return new Instruction.Reset(mode);
  }

  /** A gate on one mode changes just how its qubit is seen. Returns that mode. */
  private int absorb(Instruction instruction) {
    int mode =
        instruction instanceof Instruction.Pauli pauli
            ? pauli.qubit()
            : instruction instanceof Instruction.Apply apply
                ? apply.operation().terms().get(0).first()
                : ModeAction.NO_MODE;
    require(mode != ModeAction.NO_MODE);
    Line line = byMode[mode];
    require(line.known == null && line.omittedAxis == null);
    ModeAction.Found found = action.of(List.of(instruction), mode, ModeAction.NO_MODE);
    line.toMode = found.matrix().withSecondZero().times(line.toMode);
    add(found.error(), line);
    return mode;
  }

  /** With or without the block, each qubit has to end on the same mode, seen in the same way. */
  private void block(Claim.Block claim) {
    if (!(present(pending.nextClassical()) instanceof Step.Block block)) {
      throw mismatch();
    }
    place = block.origin();
    int[] qubits = block.qubits().distinct().toArray();
    List<Line> held = Arrays.stream(qubits).mapToObj(this::catchUp).toList();
    List<Unitary> without = held.stream().map(line -> line.toMode).toList();
    require(
        pending.takeClassical().isPresent()
            && held.stream().allMatch(line -> line.omittedAxis == null));
    held.forEach(this::forget);
    Pending outer = pending;
    pending = new Pending(block.steps());
    instructions.enter(block.condition());
    List<Instruction> entry = present(instructions.takeAllBut(claim.later()));
    Set<Integer> modes = held.stream().map(line -> line.mode).collect(Collectors.toSet());
    for (Instruction instruction : entry) {
      require(modes.contains(absorb(instruction)));
    }
    claim.body().forEach(this::check);
    for (int i = 0; i < qubits.length; i++) {
      Line line = catchUp(qubits[i]);
      require(line.equals(held.get(i)));
      add(line.toMode.distance(without.get(i)), line);
      line.toMode = without.get(i);
    }
    require(pending.isEmpty());
    instructions.leave();
    pending = outer;
  }

  private void add(double off, Line line) {
    error += off;
    line.error += off;
    require(off <= LARGEST_STEP_ERROR && line.error <= LARGEST_MODE_ERROR);
  }

  private <T> T present(Optional<T> found) {
    return found.orElseThrow(this::mismatch);
  }

  private void require(boolean holds) {
    if (!holds) {
      throw mismatch();
    }
  }

  private IllegalArgumentException mismatch() {
    return place.refusal(
        "is refused: the free-fermion circuit that was found failed its check against the source at"
            + " or after this step. If the angles are rounded, export them with more digits;"
            + " otherwise please report the circuit.");
  }
}
