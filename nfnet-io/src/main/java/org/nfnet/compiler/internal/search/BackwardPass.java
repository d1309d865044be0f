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
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Channel;
import org.nfnet.circuit.internal.Step;
import org.nfnet.compiler.internal.check.Claim;
import org.nfnet.compiler.internal.qubit.Origin;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.Ring;

/**
 * Peels matchgates off a circuit from its end, for one attempt.
 *
 * <p>Each wire carries the one-qubit gate that is still unexplained. It swallows every one-qubit
 * gate before it, so it does not matter to which run an exporter's gate belongs. What is left at
 * the start prepares the input.
 */
final class BackwardPass {
  private static final double RUNS_PER_WIRE = 100;

  final List<Wire> wires = new ArrayList<>();
  final ModeSteps steps;
  final Slopes slopes = new Slopes();
  final Culprits culprits = new Culprits();

  /** What the checker is told, the earliest first. */
  Deque<Claim> claims = new ArrayDeque<>();

  private final Attempt attempt;
  private final double tolerance;
  private final boolean mayHideSwaps;
  private final PauliErrors errors;
  private int runsLeft;

  private BackwardPass(Attempt attempt, boolean mayHideSwaps) {
    this.attempt = attempt;
    this.mayHideSwaps = mayHideSwaps;
    tolerance = attempt.tolerance();
    attempt.axes().forEach(axis -> wires.add(new Wire(wires.size(), axis)));
    steps = new ModeSteps(wires.size(), tolerance);
    errors = new PauliErrors(steps, tolerance, attempt.takesQubitGates() && wires.size() > 1);
    runsLeft = attempt.reduced().runs().size();
  }

  /**
   * Runs the pass until so many steps have failed. At its end, the wires stand in the order of the
   * input.
   */
  static BackwardPass through(Attempt attempt, int mostFailures, boolean mayHideSwaps) {
    BackwardPass pass = new BackwardPass(attempt, mayHideSwaps);
    pass.advance(mostFailures);
    return pass;
  }

  int runsLeft() {
    return runsLeft;
  }

  /** Goes on to the start whatever fails, and orders the wires. */
  void finish() {
    advance(Integer.MAX_VALUE);
    List<Ring> unused = order();
  }

  private void advance(int mostFailures) {
    while (runsLeft > 0 && culprits.failures() < mostFailures) {
      take(attempt.reduced().runs().get(--runsLeft));
    }
    for (int qubit = 0; runsLeft == 0 && qubit < wires.size(); qubit++) {
      wires.get(qubit).input = qubit;
      slopes.endStretch(wires.get(qubit), true, steps);
    }
  }

  /** Gives the wires their modes, and returns the rings. */
  List<Ring> order() {
    List<Ring> rings = attempt.order().apply(this);
    boolean isOrdered = culprits.failures() == 0;
    for (Chain.Stretch string : steps.strings()) {
      if ((isOrdered || string.wires().size() > 2) && !string.fits(rings)) {
        culprits.add(
            string.origin(),
            "is not free-fermion here: a string of it crosses the bond that closes a ring.");
      }
    }
    return rings;
  }

  private void take(Run run) {
    Checks.notInterrupted(Thread.currentThread());
    if (run.isPair()) {
      peel(run);
      return;
    }
    Run replaced = run.replaced();
    if (replaced != null) {
      claims.push(new Piece(replaced, replaced.steps().size()).claim(0, false));
    }
    take(run.head());
  }

  /** The steps of a run up to some place, with the wires as they stand there. */
  private final class Piece {
    private final Run run;
    private final int end;
    private final Unitary firstToMode;
    private final Unitary secondToMode;
    private final int later = steps.count();
    private final Deque<Unitary> noiseBases = new ArrayDeque<>();

    /** The product of its gates so far with the wires' own. */
    private Unitary product;

    Piece(Run run, int end) {
      this.run = run;
      this.end = end;
      firstToMode = first().unexplained;
      secondToMode = second().unexplained;
      product = firstToMode.tensor(secondToMode);
    }

    Wire first() {
      return wires.get(run.first());
    }

    Wire second() {
      return wires.get(run.second());
    }

    Chain.Link link() {
      return new Chain.Link(first(), second(), false, run.head().origin());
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
          List.copyOf(noiseBases),
          later);
    }
  }

  private void take(QubitStep step) {
    if (step instanceof QubitStep.Matrix gate) {
      slopes.collect(gate, wires.get(gate.first()));
      wires.get(gate.first()).absorb(gate);
      return;
    } else if (step instanceof QubitStep.Block block) {
      block(block);
      return;
    }
    int qubit = step.qubits().findFirst().orElseThrow();
    Wire wire = wires.get(qubit);
    if (!(step instanceof QubitStep.Evolution
        || (step instanceof QubitStep.Noise noise && noise.channel() == Channel.DEPOLARIZE))) {
      slopes.interrupt(wire, steps);
    }
    claims.push(new Claim.Single(qubit, steps.count()));
    if (step instanceof QubitStep.Measure measure) {
      alongField(step, wire, mode -> new Step.Measure(mode, measure.bit(), 1));
    } else if (step instanceof QubitStep.Reset) {
      alongField(step, wire, Step.Reset::new);
    } else if (step instanceof QubitStep.Noise noise) {
      IntFunction<Step> same = mode -> new Step.Noise(noise.channel(), mode, noise.rate());
      switch (noise.channel()) {
        case DAMP -> alongField(noise, wire, same);
        case DEPOLARIZE -> steps.add(() -> same.apply(wire.mode));
        case FLIP, DEPHASE -> acceptNoise(errors.addOnWire(noise, wire), wire, noise);
      }
    } else {
      accept(
          new Evolutions(wires, steps, slopes).take((QubitStep.Evolution) step),
          wire,
          step.origin(),
          "is not free-fermion: its terms do not commute, and not all are quadratic in the fermions"
              + " of the gates around it.");
    }
  }

  /** A step that tells 0 from 1 is Gaussian only where those are the mode's own states. */
  private void alongField(QubitStep step, Wire wire, IntFunction<Step> onMode) {
    accept(
        wire.isLost ? 0 : wire.unexplained.tilt(),
        wire,
        step.origin(),
        "is not free-fermion: it "
            + (step instanceof QubitStep.Noise ? "is damped" : "acts")
            + " along another axis than its qubit's field axis, which is Z among rxx and rz, and X"
            + " among rzz and rx.");
    steps.flipIf(wire.unexplained.flips(), wire);
    steps.add(() -> onMode.apply(wire.mode));
    steps.flipIf(wire.unexplained.flips(), wire);
    wire.restart(wire.unexplained);
  }

  private void acceptNoise(double off, Wire wire, QubitStep.Noise noise) {
    accept(
        off,
        wire,
        noise.origin(),
        "is not free-fermion with the noise "
            + noise.channel()
            + " after it, in the basis that its qubits have there.");
  }

  /** With or without the block, each wire has to come out the same, up to a flip and a phase. */
  private void block(QubitStep.Block block) {
    Map<Integer, Wire> touched =
        block.qubits().distinct().boxed().collect(Collectors.toMap(qubit -> qubit, wires::get));
    touched.values().forEach(wire -> slopes.interrupt(wire, steps));
    Map<Wire, Unitary> after =
        touched.values().stream().collect(Collectors.toMap(wire -> wire, wire -> wire.unexplained));
    steps.when(
        block.condition(),
        steps.apart(
            () -> {
              Deque<Claim> outer = claims;
              claims = new ArrayDeque<>();
              List<Run> body = Run.group(block.steps());
              for (int i = body.size() - 1; i >= 0; i--) {
                take(body.get(i));
              }
              touched.values().forEach(wire -> slopes.interrupt(wire, steps));
              outer.push(new Claim.Block(List.copyOf(claims), steps.count()));
              claims = outer;
              touched.forEach(
                  (qubit, wire) ->
                      rejoin(qubit, wire, Objects.requireNonNull(after.get(wire)), block.origin()));
            }));
  }

  private void rejoin(int qubit, Wire wire, Unitary without, Origin origin) {
    accept(
        wire.equals(wires.get(qubit))
            ? steps.local(wire.unexplained.times(without.adjoint()), wire)
            : 1,
        wire,
        origin,
        "is not free-fermion: under a condition, only matchgates, interactions, flips and phases"
            + " are.");
    wires.set(qubit, wire);
    wire.restart(without);
  }

  private void peel(Run run) {
    Map<Integer, Unitary> generators = new HashMap<>();
    Piece piece = run.hasNoise() || run.hasSlopes() ? gateByGate(run, generators) : atOnce(run);
    endSlopes(piece, generators);
    if (!closeKnown(piece) && !closeInteracting(piece, 0) && !close(piece, 0, mayHideSwaps)) {
      Wire first = piece.first();
      Wire second = piece.second();
      Optional<Split> cure = culprits.blame(run, first, second, tolerance);
      first.restart(cure.map(Split::first).orElse(first.axis));
      second.restart(cure.map(Split::second).orElse(second.axis));
      first.isLost = second.isLost = cure.isEmpty();
    }
  }

  private Piece atOnce(Run run) {
    Piece piece = open(run, run.steps().size());
    piece.product = piece.product.times(run.matrix());
    return piece;
  }

  /** Takes a run's noise and slopes, and returns the piece that is left. */
  private Piece gateByGate(Run run, Map<Integer, Unitary> generators) {
    Piece piece = null;
    for (int i = run.steps().size() - 1; i >= 0; i--) {
      QubitStep step = run.steps().get(i);
      if (step instanceof QubitStep.Matrix gate && (piece != null || !gate.isOneQubit())) {
        piece = piece != null ? piece : open(run, i + 1);
        Unitary later = piece.product;
        slopes.collect(
            gate, generator -> later.carry(gate.widen(generator, run.first())), generators);
        piece.product = later.times(gate.on(run.first()));
      } else if (piece == null
          || !(step instanceof QubitStep.Noise noise && carries(piece, noise, i, generators))) {
        piece = null;
        take(step);
      }
    }
    return Objects.requireNonNull(piece);
  }

  /**
   * Noise cuts a run wherever the gates after it are a matchgate by themselves. Otherwise it is
   * carried to the piece's end, unless only a cut with an interaction keeps it free-fermion.
   */
  private boolean carries(
      Piece piece, QubitStep.Noise noise, int place, Map<Integer, Unitary> generators) {
    endSlopes(piece, generators);
    if (close(piece, place, false)) {
      return false;
    }
    PauliErrors.Carried carried = errors.carry(noise, piece.product, piece.run.first());
    if (carried.deviation() > tolerance && closeInteracting(piece, place)) {
      return false;
    }
    piece.noiseBases.push(carried.basis());
    acceptNoise(errors.add(noise, carried, piece.link()), piece.first(), noise);
    return true;
  }

  private void endSlopes(Piece piece, Map<Integer, Unitary> generators) {
    slopes.endRun(
        new HashMap<>(generators),
        piece.link(),
        attempt.interactions() != Interactions.NONE,
        steps);
    generators.clear();
  }

  private Piece open(Run run, int end) {
    slopes.endStretch(wires.get(run.first()), false, steps);
    slopes.endStretch(wires.get(run.second()), false, steps);
    return new Piece(run, end);
  }

  /** Takes the steps from a place on as a matchgate, after a swap or not, if they are one. */
  private boolean close(Piece piece, int start, boolean mayHideSwap) {
    Split plain = Split.of(piece.product);
    boolean swaps = plain.deviation() > tolerance;
    Split split = swaps ? Split.of(piece.product.times(Unitary.SWAP)) : plain;
    boolean hidesSwap =
        swaps
            && split.matchgate().coupling() > tolerance
            && piece.run.gates().stream().noneMatch(gate -> gate.matrix().equals(Unitary.SWAP));
    if (split.deviation() > tolerance
        || (hidesSwap && !mayHideSwap)
        || (swaps && attempt.interactions() == Interactions.NO_SWAPS)) {
      return false;
    }
    settle(piece, start, split, swaps);
    return true;
  }

  /** Takes any steps that keep the parity, if the attempt allows interactions. */
  private boolean closeInteracting(Piece piece, int start) {
    Split plain = attempt.interactions() == Interactions.NONE ? null : Split.of(piece.product);
    if (plain == null || plain.matchgate().oddPart() > tolerance) {
      return false;
    }
    Split swapped = Split.of(piece.product.times(Unitary.SWAP));
    boolean swaps =
        attempt.interactions().swaps(plain.matchgate(), swapped.matchgate(), piece.run, tolerance);
    Split split = swaps ? swapped : plain;
    if (split.deviation() > tolerance) {
      double angle = 2 * split.matchgate().interaction();
      steps.interaction(piece.link(), angle);
      split = split.before(angle);
    }
    settle(piece, start, split, swaps);
    return true;
  }

  private void settle(Piece piece, int start, Split split, boolean swaps) {
    add(split, piece.link());
    claims.push(piece.claim(start, swaps));
    if (swaps) {
      Collections.swap(wires, piece.run.first(), piece.run.second());
    }
  }

  /** Takes a run that is a matchgate on the states that its qubits are known to have. */
  private boolean closeKnown(Piece piece) {
    Run run = piece.run;
    Unitary first = run.known().get(run.first());
    Unitary second = run.known().get(run.second());
    Split split;
    if (second != null) {
      split =
          first != null
              ? Split.given(piece.product, first, second)
              : Split.given(piece.product, second);
    } else if (first != null) {
      split = Split.given(Unitary.SWAP.carry(piece.product), first);
    } else {
      return false;
    }
    if (split.deviation() > tolerance) {
      return false;
    }
    claims.push(piece.claim(0, false));
    Wire child = second != null ? piece.second() : piece.first();
    add(
        split,
        new Chain.Link(
            second != null ? piece.first() : piece.second(), child, true, run.head().origin()));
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
