package org.nfnet.compiler.internal.search;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.Instruction;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.Step;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * Peels matchgates off a circuit from its end, for one attempt.
 *
 * <p>Each wire carries the one-qubit gate that is still unexplained. It swallows every one-qubit
 * gate before it, so it does not matter to which run an exporter's gate belongs. What is left at
 * the start prepares the input.
 */
final class BackwardPass {
  private static final double RUNS_PER_WIRE = 100;

  final List<Wire> wires;
  final ModeSteps steps;
  final Slopes slopes = new Slopes();
  final Culprits culprits = new Culprits();

  /** What the checker is told, the earliest first. */
  Deque<Claim> claims = new ArrayDeque<>();

  private final double tolerance;
  private final Culprits.Search search;
  private final Interactions interactions;

  private BackwardPass(Attempt attempt, Culprits.Search search) {
    this.search = search;
    interactions = attempt.interactions();
    tolerance = attempt.tolerance();
    wires =
        new ArrayList<>(
            IntStream.range(0, attempt.axes().size())
                .mapToObj(qubit -> new Wire(qubit, attempt.axes().get(qubit)))
                .toList());
    steps = new ModeSteps(wires.size(), tolerance);
  }

  /** Runs the pass; the wires then stand in the order of the input. */
  static BackwardPass through(Attempt attempt, Culprits.Search search) {
    BackwardPass pass = new BackwardPass(attempt, search);
    pass.take(attempt.runs());
    for (int qubit = 0; qubit < pass.wires.size(); qubit++) {
      pass.wires.get(qubit).input = qubit;
      pass.slopes.endStretch(pass.wires.get(qubit), true, pass.steps);
    }
    return pass;
  }

  private void take(List<Run> runs) {
    for (int i = runs.size() - 1;
        i >= 0 && (search != Culprits.Search.FIRST || culprits.failures() == 0);
        i--) {
      Checks.notInterrupted(Thread.currentThread());
      if (runs.get(i).isPair()) {
        peel(runs.get(i));
      } else {
        Run replaced = runs.get(i).replaced();
        if (replaced != null) {
          claims.push(new Piece(replaced, replaced.steps().size()).claim(0, false));
        }
        take(runs.get(i).head());
      }
    }
  }

  /** The steps of a run up to some place, with the wires as they stand there. */
  private final class Piece {
    private final Run run;
    private final int end;
    private final Unitary firstToMode;
    private final Unitary secondToMode;
    private final int later = steps.count();

    Piece(Run run, int end) {
      this.run = run;
      this.end = end;
      firstToMode = wires.get(run.first()).unexplained;
      secondToMode = wires.get(run.second()).unexplained;
    }

    Claim claim(int start, boolean swaps) {
      Claim.Phase omitted = end == run.steps().size() ? run.omitted() : null;
      return new Claim.Pair(
          run.first(),
          run.second(),
          run.couplings(start, omitted == null ? end : end - 1),
          firstToMode,
          secondToMode,
          swaps,
          omitted,
          later);
    }
  }

  /** A piece, and the product of its gates so far with the wires' own. */
  private record Open(Piece piece, Unitary product) {}

  private void take(Step step) {
    if (step instanceof Step.Measure
        || (step instanceof Step.Noise noise && noise.channel() != Channel.DEPOLARIZE)) {
      slopes.interrupt(wires.get(step.qubits().findFirst().orElseThrow()), steps);
    }
    if (!(step instanceof Step.Matrix || step instanceof Step.Block)) {
      claims.push(new Claim.Single(step.qubits().findFirst().orElseThrow(), steps.count()));
    }
    if (step instanceof Step.Matrix gate) {
      slopes.collect(gate, wires.get(gate.first()));
      wires.get(gate.first()).absorb(gate);
    } else if (step instanceof Step.Measure measure) {
      alongField(
          step,
          mode ->
              new Instruction.Measure(
                  mode,
                  measure.bit() == Step.NO_BIT
                      ? OptionalInt.empty()
                      : OptionalInt.of(measure.bit()),
                  1));
    } else if (step instanceof Step.Reset) {
      alongField(step, Instruction.Reset::new);
    } else if (step instanceof Step.Noise noise) {
      noise(noise);
    } else if (step instanceof Step.Evolution evolution) {
      accept(
          new Evolutions(wires, steps, slopes).take(evolution),
          wires.get(step.qubits().findFirst().orElseThrow()),
          step.origin(),
          "is not free-fermion: its terms do not commute, and not all are quadratic in the fermions"
              + " of the gates around it.");
    } else {
      block((Step.Block) step);
    }
  }

  /** A step that tells 0 from 1 is Gaussian only where those are the mode's own states. */
  private void alongField(Step step, IntFunction<Instruction> onMode) {
    Wire wire = wires.get(step.qubits().findFirst().orElseThrow());
    accept(
        wire.isLost ? 0 : wire.unexplained.tilt(),
        wire,
        step.origin(),
        "is not free-fermion: it "
            + (step instanceof Step.Noise ? "is damped" : "acts")
            + " along another axis than its qubit's field axis, which is Z among rxx and rz, and X"
            + " among rzz and rx.");
    steps.flipIf(wire.unexplained.flips(), wire);
    steps.add(() -> onMode.apply(wire.mode));
    steps.flipIf(wire.unexplained.flips(), wire);
    wire.restart(wire.unexplained);
  }

  private void noise(Step.Noise noise) {
    Wire wire = wires.get(noise.qubit());
    IntFunction<Instruction> same =
        mode -> new Instruction.Noise(noise.channel(), mode, noise.probability());
    switch (noise.channel()) {
      case DAMP -> alongField(noise, same);
      case DEPOLARIZE -> steps.add(() -> same.apply(wire.mode));
      case FLIP, DEPHASE ->
          mixture(
              noise,
              pauli -> acceptNoise(steps.local(wire.unexplained.carry(pauli), wire), wire, noise));
    }
  }

  private void mixture(Step.Noise noise, Consumer<Unitary> branch) {
    steps.mixture(
        noise.probability(),
        noise
            .channel()
            .paulis()
            .chars()
            .<Runnable>mapToObj(letter -> () -> branch.accept(Unitary.PAULIS.get(letter - 'X')))
            .toList());
  }

  /** Noise between the gates that make up one matchgate is carried to its end. */
  private void innerNoise(Step.Noise noise, Run run, Unitary toModes) {
    Wire first = wires.get(run.first());
    Wire second = wires.get(run.second());
    acceptNoise(noise.channel() == Channel.DAMP ? 1 : 0, first, noise);
    mixture(
        noise,
        pauli -> {
          Split split =
              Split.of(
                  toModes.carry(
                      noise.qubit() == run.first()
                          ? pauli.tensor(Unitary.I)
                          : Unitary.I.tensor(pauli)));
          steps.matchgate(split.matchgate(), new Chain.Link(first, second, false, noise.origin()));
          acceptNoise(
              split.deviation()
                  + steps.local(split.first(), first)
                  + steps.local(split.second(), second),
              first,
              noise);
        });
  }

  private void acceptNoise(double off, Wire wire, Step.Noise noise) {
    accept(
        off,
        wire,
        noise.origin(),
        "is not free-fermion with the noise "
            + noise.channel()
            + " after it, in the basis that its qubits have there.");
  }

  /** With or without the block, each wire has to come out the same, up to a flip and a phase. */
  private void block(Step.Block block) {
    Map<Integer, Wire> touched =
        block.qubits().distinct().boxed().collect(Collectors.toMap(qubit -> qubit, wires::get));
    Map<Wire, Unitary> after =
        touched.values().stream().collect(Collectors.toMap(wire -> wire, wire -> wire.unexplained));
    steps.when(
        block.condition(),
        steps.apart(
            () -> {
              Deque<Claim> outer = claims;
              claims = new ArrayDeque<>();
              take(Run.group(block.steps()));
              outer.push(new Claim.Block(List.copyOf(claims), steps.count()));
              claims = outer;
              touched.forEach(
                  (qubit, wire) -> {
                    Unitary without = Objects.requireNonNull(after.get(wire));
                    accept(
                        wire.equals(wires.get(qubit))
                            ? steps.local(wire.unexplained.times(without.adjoint()), wire)
                            : 1,
                        wire,
                        block.origin(),
                        "is not free-fermion: under a condition, only matchgates, flips and phases"
                            + " are.");
                    wires.set(qubit, wire);
                    wire.restart(without);
                  });
            }));
  }

  /**
   * Takes a run's noise and slopes, and returns the product that is left. Noise cuts the run
   * wherever the gates after it are a matchgate by themselves.
   */
  private Open gateByGate(Run run, Map<Integer, Unitary> generators) {
    Open open = null;
    for (int i = run.steps().size() - 1; i >= 0; i--) {
      Step step = run.steps().get(i);
      if (step instanceof Step.Noise && !generators.isEmpty()) {
        slopes.endRun(
            new HashMap<>(generators),
            wires.get(run.first()),
            wires.get(run.second()),
            steps,
            run.head().origin());
        generators.clear();
      }
      if (step instanceof Step.Matrix gate && (open != null || !gate.isOneQubit())) {
        Open later = open != null ? open : open(run, i + 1);
        slopes.collect(
            gate, generator -> later.product.carry(gate.widen(generator, run.first())), generators);
        open = new Open(later.piece, later.product.times(gate.on(run.first())));
      } else if (open != null && step instanceof Step.Noise noise && !close(open, i, false)) {
        innerNoise(noise, run, open.product);
      } else {
        open = null;
        take(step);
      }
    }
    return Objects.requireNonNull(open);
  }

  private Open atOnce(Run run) {
    Open open = open(run, run.steps().size());
    return new Open(open.piece, open.product.times(run.matrix()));
  }

  private void peel(Run run) {
    Map<Integer, Unitary> generators = new HashMap<>();
    Open open = run.hasNoise() || run.hasSlopes() ? gateByGate(run, generators) : atOnce(run);
    Wire first = wires.get(run.first());
    Wire second = wires.get(run.second());
    slopes.endRun(generators, first, second, steps, run.head().origin());
    if (!closeKnown(open)
        && !closeInteracting(open)
        && !close(open, 0, search != Culprits.Search.ALL_WITH_SHOWN_SWAPS)) {
      Optional<Split> cure = culprits.blame(run, first, second, tolerance);
      first.restart(cure.map(Split::first).orElse(first.axis));
      second.restart(cure.map(Split::second).orElse(second.axis));
      first.isLost = second.isLost = cure.isEmpty();
    }
  }

  private Open open(Run run, int end) {
    Wire first = wires.get(run.first());
    Wire second = wires.get(run.second());
    slopes.endStretch(first, false, steps);
    slopes.endStretch(second, false, steps);
    return new Open(new Piece(run, end), first.unexplained.tensor(second.unexplained));
  }

  /** Takes the steps from a place on as a matchgate, after a swap or not, if they are one. */
  private boolean close(Open open, int start, boolean mayHideSwap) {
    Run run = open.piece.run;
    Unitary product = open.product;
    Split plain = Split.of(product);
    Split split = plain.deviation() <= tolerance ? plain : Split.of(product.times(Unitary.SWAP));
    boolean swaps = plain.deviation() > tolerance;
    if (split.deviation() > tolerance
        || (swaps
            && !mayHideSwap
            && split.matchgate().coupling() > tolerance
            && run.gates().stream().noneMatch(gate -> gate.matrix().equals(Unitary.SWAP)))) {
      return false;
    }
    add(
        split,
        new Chain.Link(
            wires.get(run.first()), wires.get(run.second()), false, run.head().origin()));
    claims.push(open.piece.claim(start, swaps));
    if (swaps) {
      Collections.swap(wires, run.first(), run.second());
    }
    return true;
  }

  /** Takes any run that keeps the parity, if the attempt allows interactions. */
  private boolean closeInteracting(Open open) {
    Split plain = interactions == Interactions.NONE ? null : Split.of(open.product);
    if (plain == null || plain.matchgate().oddPart() > tolerance) {
      return false;
    }
    Run run = open.piece.run;
    Split swapped = Split.of(open.product.times(Unitary.SWAP));
    boolean swaps = interactions.swaps(plain.matchgate(), swapped.matchgate(), run, tolerance);
    Split split = swaps ? swapped : plain;
    Chain.Link link =
        new Chain.Link(wires.get(run.first()), wires.get(run.second()), false, run.head().origin());
    if (split.deviation() > tolerance) {
      double angle = 2 * split.matchgate().interaction();
      steps.interaction(link, angle);
      split = split.before(angle);
    }
    add(split, link);
    claims.push(open.piece.claim(0, swaps));
    if (swaps) {
      Collections.swap(wires, run.first(), run.second());
    }
    return true;
  }

  private boolean closeKnown(Open open) {
    Run run = open.piece.run;
    Unitary product = open.product;
    Unitary first = run.known().get(run.first());
    Unitary second = run.known().get(run.second());
    Split split =
        second != null
            ? (first != null ? Split.given(product, first, second) : Split.given(product, second))
            : first != null ? Split.given(Unitary.SWAP.carry(product), first) : null;
    if (split == null || split.deviation() > tolerance) {
      return false;
    }
    claims.push(open.piece.claim(0, false));
    int child = second != null ? run.second() : run.first();
    add(
        split,
        new Chain.Link(
            wires.get(run.first() + run.second() - child),
            wires.get(child),
            true,
            run.head().origin()));
    return true;
  }

  private void add(Split split, Chain.Link link) {
    steps.matchgate(split.matchgate(), link);
    link.second().deviation += split.deviation();
    accept(split.deviation(), link.first(), link.origin(), "");
    link.first().restart(split.first());
    link.second().restart(split.second());
  }

  private void accept(double off, Wire wire, Origin origin, String otherwise) {
    if (off > tolerance) {
      culprits.add(origin, otherwise);
      return;
    }
    wire.deviation += off;
    if (wire.deviation > RUNS_PER_WIRE * tolerance && culprits.failures() == 0) {
      culprits.add(
          origin,
          "and many other gates are each nearly a matchgate, but their errors add up to more than"
              + " 1e-4. Export the angles with more digits.");
    }
  }
}
