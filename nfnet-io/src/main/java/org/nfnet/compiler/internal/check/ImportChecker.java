package org.nfnet.compiler.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.TurnedSum;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.measure.PauliString;

/**
 * Walks a source and its import side by side from the start, in time linear in their steps.
 *
 * <p>At each moment, the modes' state is the qubits' state after a one-qubit gate on each. The
 * frame gives those gates at both ends, and the claims give them in between. Each step of the
 * source, seen through them, has to equal the steps that stand for it. The differences add up to a
 * bound on the distance between the two circuits.
 */
public final class ImportChecker {
  private static final String OUT_OF_TURN = "a step of the source is taken out of turn";

  private final Verdict verdict = new Verdict();
  private final FrameParts frame;
  private final Unclaimed imported;
  private final ModeAction action;
  private final Knowledge knowledge;

  /** The line that each qubit holds. */
  private final Line[] lines;

  private final Line[] byMode;
  private Pending pending;

  /** Noise inside a run, with the product of the gates before it. */
  private record InnerNoise(QubitStep.Noise noise, Unitary before) {}

  private ImportChecker(QubitCircuit source, StepList circuit, int[] stepsInLast) {
    frame = FrameParts.of(circuit.frame());
    imported =
        new Unclaimed(
            circuit.steps().stream().filter(step -> !(step instanceof Step.Read)).toList(),
            stepsInLast,
            verdict);
    action = new ModeAction(source.qubits(), frame.rings());
    knowledge = new Knowledge(action, verdict);
    pending = new Pending(source.steps());
    lines = new Line[source.qubits()];
    Arrays.setAll(
        lines, qubit -> new Line(frame.inputMode(qubit), Rotations.toGate(frame.start(qubit))));
    byMode = new Line[lines.length];
    Arrays.stream(lines).forEach(line -> byMode[line.mode] = line);
  }

  /**
   * Returns a bound on the distance between the two in norm, or refuses the import.
   *
   * @param stepsInLast for each value of {@link Claim#later}, how many steps follow
   */
  public static double check(
      QubitCircuit source, StepList circuit, List<Claim> claims, int[] stepsInLast) {
    ImportChecker checker = new ImportChecker(source, circuit, stepsInLast);
    checker.start(source);
    claims.forEach(checker::check);
    checker.end();
    checker.verdict.require(
        source
            .finalReads()
            .equals(circuit.steps().stream().filter(Step.Read.class::isInstance).toList()),
        "the final measurements differ");
    return checker.verdict.error();
  }

  private void start(QubitCircuit source) {
    for (int qubit = 0; qubit < lines.length; qubit++) {
      verdict.require(
          frame.resets(qubit) == source.resets().get(qubit), "other qubits begin with a reset");
      if (frame.needsZero(qubit)) {
        knowledge.know(lines[qubit], lines[qubit].toMode.carry(Knowledge.ZERO));
      }
    }
  }

  private void end() {
    verdict.require(
        imported.takeRest().isEmpty(), "it has steps that stand for none of the source's");
    for (int qubit = 0; qubit < lines.length; qubit++) {
      Line line = catchUp(qubit);
      Unitary toQubit =
          Rotations.toGate(frame.end(qubit))
              .times(line.mode < frame.hadamards() ? Unitary.H : Unitary.I);
      verdict.require(line.mode == frame.mode(qubit), "a qubit ends on another mode");
      verdict.add(
          toQubit.times(line.toMode).distance(Unitary.I), line, "a qubit ends in another basis");
      if (line.omittedAxis != null) {
        verdict.require(frame.hasUnknownPhase(qubit), "a phase is left out with no remark");
        verdict.add(
            toQubit.carry(line.omittedAxis).distance(Unitary.Z),
            line,
            "a phase that was left out is not diagonal");
      }
    }
    verdict.require(pending.isEmpty(), "steps of the source are left over");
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

  /** The run's own steps come first, and then a mixture for each noise inside it. */
  private void pair(Claim.Pair claim) {
    Line one = catchUp(claim.first());
    Line other = catchUp(claim.second());
    Line first = claim.swaps() ? other : one;
    Line second = claim.swaps() ? one : other;
    lines[claim.first()] = first;
    lines[claim.second()] = second;
    Unitary fromModes = first.toMode.tensor(second.toMode).adjoint();
    List<InnerNoise> noises = new ArrayList<>();
    Unitary product =
        takeRun(claim, claim.swaps() ? Unitary.SWAP.times(fromModes) : fromModes, noises);
    first.toMode = claim.firstToMode();
    second.toMode = claim.secondToMode();
    Deque<Step> own = new ArrayDeque<>(imported.takeFor(claim));
    Unitary kept =
        compare(
            first.toMode.tensor(second.toMode).times(product),
            upToMixture(own),
            claim.omitted(),
            first,
            second);
    verdict.require(noises.size() == claim.noiseBases().size(), "a run has other noise");
    for (int i = 0; i < noises.size(); i++) {
      QubitStep.Noise noise = noises.get(i).noise;
      Unitary basis = claim.noiseBases().get(i);
      verdict.require(
          basis.isUnitary() && (noise.channel() == Channel.DEPOLARIZE || basis.equals(Unitary.I)),
          "noise is taken in another basis");
      Unitary toEnd = kept.times(noises.get(i).before.adjoint());
      mixture(
          noise,
          own.poll(),
          pauli -> toEnd.carry(noise.widen(basis.carry(pauli), claim.first())),
          first,
          second.mode);
      knowledge.forget(first);
      knowledge.forget(second);
      verdict.add(
          action.of(upToMixture(own), first.mode, second.mode).distance(Unitary.IDENTITY),
          first,
          "a gate stands among the errors of a run");
    }
    verdict.require(own.isEmpty(), "a run has more noise than its source");
  }

  /** Takes a claim's steps from the source, and returns their gates times a start. */
  private Unitary takeRun(Claim.Pair claim, Unitary start, List<InnerNoise> noises) {
    Unitary product = start;
    for (int gates = 0; gates < claim.gates(); ) {
      QubitStep step = verdict.present(pending.take(claim.first(), claim.second()), OUT_OF_TURN);
      verdict.at(step.origin());
      if (step instanceof QubitStep.Noise noise) {
        noises.add(new InnerNoise(noise, product));
      } else if (step instanceof QubitStep.Matrix gate
          && isOn(claim, gate.first())
          && isOn(claim, gate.second())) {
        product = gate.on(claim.first()).times(product);
        gates += gate.isOneQubit() ? 0 : 1;
      } else {
        throw verdict.failed("a run holds a step that is no gate on its pair");
      }
    }
    return product;
  }

  private static boolean isOn(Claim.Pair claim, int qubit) {
    return qubit == claim.first() || qubit == claim.second();
  }

  private static List<Step> upToMixture(Deque<Step> steps) {
    List<Step> taken = new ArrayList<>(2);
    while (!steps.isEmpty() && !(steps.element() instanceof Step.Mixture)) {
      taken.add(steps.remove());
    }
    return taken;
  }

  /**
   * Compares the source's matrix with the imported steps on all states that can meet them, and
   * returns it less what is omitted.
   */
  private Unitary compare(
      Unitary whole, List<Step> own, Claim.@Nullable Phase omitted, Line first, Line second) {
    Unitary possible = Knowledge.possible(first, second);
    knowledge.follow(whole, possible, first, operator -> operator.tensor(Unitary.I));
    knowledge.follow(whole, possible, second, Unitary.I::tensor);
    Unitary kept =
        omitted == null
            ? whole
            : knowledge
                .omit(omitted.firstAxis(), first)
                .tensor(knowledge.omit(omitted.secondAxis(), second))
                .rotation(-omitted.angle())
                .times(whole);
    ModeAction.Found found = action.of(own, first.mode, second.mode);
    verdict.add(found.error(), first, "a gate acts beyond the modes of its run");
    double off = found.matrix().times(possible).distance(kept.times(possible));
    verdict.add(off, first, "a run has another matrix");
    second.error += found.error() + off;
    return kept;
  }

  private void mixture(
      QubitStep.Noise noise,
      @Nullable Step step,
      UnaryOperator<Unitary> onModes,
      Line first,
      int second) {
    List<Unitary> paulis = noise.paulis();
    if (!(step instanceof Step.Mixture mixture) || mixture.errors().size() != 1) {
      throw verdict.failed("some noise has no mixture");
    }
    Step.Errors errors = mixture.errors().get(0);
    verdict.require(
        errors.branches().size() == paulis.size()
            && errors.share() == 1.0 / paulis.size()
            && errors.rate().value() == noise.rate().value(),
        "a mixture has other probabilities");
    for (int i = 0; i < paulis.size(); i++) {
      verdict.add(
          action
              .of(errors.branches().get(i), first.mode, second)
              .distance(onModes.apply(paulis.get(i))),
          first,
          "an error has another matrix");
    }
  }

  /** A step on one mode may stand between two flips. */
  private void single(Claim.Single claim) {
    Line line = catchUp(claim.qubit());
    List<Line> held =
        verdict
            .present(pending.next(claim.qubit()), OUT_OF_TURN)
            .qubits()
            .distinct()
            .mapToObj(this::catchUp)
            .toList();
    QubitStep step = verdict.present(pending.take(claim.qubit(), claim.qubit()), OUT_OF_TURN);
    verdict.at(step.origin());
    List<Step> own = imported.takeFor(claim);
    held.forEach(knowledge::release);
    if (step instanceof QubitStep.Evolution evolution) {
      verdict.add(difference(evolution, own), line, "an evolution has another Hamiltonian");
      return;
    }
    verdict.require(own.size() % 2 == 1, "a measurement, a reset or noise is missing");
    int middle = own.size() / 2;
    own.subList(0, middle).forEach(this::absorb);
    if (step instanceof QubitStep.Noise noise && own.get(middle) instanceof Step.Mixture) {
      mixture(
          noise,
          own.get(middle),
          pauli -> line.toMode.carry(pauli).tensor(Unitary.I),
          line,
          ModeAction.NO_MODE);
    } else {
      verdict.require(
          isSame(step, own.get(middle), line.mode), "a measurement, a reset or noise differs");
      boolean hasAxis =
          !(step instanceof QubitStep.Noise noise && noise.channel() == Channel.DEPOLARIZE);
      verdict.add(
          hasAxis ? line.toMode.carry(Unitary.Z).minus(Unitary.Z).norm() : 0,
          line,
          "a step acts along another axis");
    }
    own.subList(middle + 1, own.size()).forEach(this::absorb);
  }

  /** A flip tells X from Y, so it always has to be a mixture. */
  private static boolean isSame(QubitStep source, Step step, int mode) {
    if (source instanceof QubitStep.Noise noise) {
      return step instanceof Step.Noise own
          && own.channel() == noise.channel()
          && own.channel() != Channel.FLIP
          && own.mode() == mode
          && own.rate().value() == noise.rate().value();
    }
    return source instanceof QubitStep.Measure measure
        ? step.equals(new Step.Measure(mode, measure.bit(), 1))
        : source instanceof QubitStep.Reset && step.equals(new Step.Reset(mode));
  }

  /** Two evolutions differ by no more than their Hamiltonians do. */
  private double difference(QubitStep.Evolution source, List<Step> own) {
    if (own.size() != 1
        || !(own.get(0) instanceof Step.Free free && free.operation() instanceof Evolution found)
        || found.time() != 1) {
      throw verdict.failed("an evolution is missing");
    }
    Map<PauliString, Double> difference = new HashMap<>(action.sum(found.terms()));
    verdict
        .present(
            TurnedSum.of(source.terms(), qubit -> lines[qubit].toMode),
            "an evolution has too many terms on the modes")
        .forEach(
            (string, weight) -> {
              int[] modes =
                  Arrays.stream(string.qubits()).map(qubit -> lines[qubit].mode).toArray();
              difference.merge(
                  PauliString.of(string.letters(), modes), -weight.number(), Double::sum);
            });
    return difference.values().stream().mapToDouble(Math::abs).sum();
  }

  /** A gate on one mode changes just how its qubit is seen. Returns that mode. */
  private int absorb(Step step) {
    int mode =
        step instanceof Step.Pauli pauli
            ? pauli.mode()
            : step instanceof Step.Free free
                ? free.operation().terms().get(0).first()
                : ModeAction.NO_MODE;
    verdict.require(mode != ModeAction.NO_MODE, "a step stands where only a flip or a phase may");
    Line line = byMode[mode];
    verdict.require(
        line.known == null && line.omittedAxis == null, "a flip or a phase meets a shortcut");
    ModeAction.Found found = action.of(List.of(step), mode, ModeAction.NO_MODE);
    line.toMode = found.matrix().withSecondZero().times(line.toMode);
    verdict.add(found.error(), line, "a phase acts beyond its mode");
    return mode;
  }

  /** With or without the block, each qubit has to end on the same mode, seen in the same way. */
  private void block(Claim.Block claim) {
    if (!(pending.nextClassical().orElse(null) instanceof QubitStep.Block block)) {
      throw verdict.failed("a condition stands where the source has none");
    }
    verdict.at(block.origin());
    int[] qubits = block.qubits().distinct().toArray();
    List<Line> held = Arrays.stream(qubits).mapToObj(this::catchUp).toList();
    List<Unitary> without = held.stream().map(line -> line.toMode).toList();
    verdict.require(pending.takeClassical().isPresent(), OUT_OF_TURN);
    held.forEach(knowledge::release);
    Pending outer = pending;
    pending = new Pending(block.steps());
    imported.enter(block.condition());
    for (Step entry : imported.takeFor(claim)) {
      verdict.require(held.contains(byMode[absorb(entry)]), "a condition acts on another mode");
    }
    claim.body().forEach(this::check);
    for (int i = 0; i < qubits.length; i++) {
      Line line = catchUp(qubits[i]);
      verdict.require(line.equals(held.get(i)), "a condition moves a qubit to another mode");
      verdict.add(
          line.toMode.distance(without.get(i)),
          line,
          "a condition leaves a qubit in another basis");
      line.toMode = without.get(i);
    }
    verdict.require(pending.isEmpty(), "steps under a condition are left over");
    imported.leave();
    pending = outer;
  }
}
