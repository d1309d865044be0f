package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Memory;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * Finds the frame in which a qubit circuit is free-fermion. Attempts that keep all of the circuit
 * come before those that give something up.
 */
public final class MatchgateImport {
  private static final int BYTES_PER_QUBIT = 1200;

  /** Exporters round angles to ten decimals, and some to eight digits. */
  private static final double FINE = 1e-8;

  private static final double COARSE = 1e-6;

  private static final System.Logger LOG = System.getLogger("org.nfnet.compiler");

  /** What the search leaves out of a circuit, in the order of trying. */
  enum Stage {
    NOTHING,
    LAST_PHASES,
    KNOWN_STATES,
    BOTH;

    /** The runs that remain; empty if that is nothing new. */
    Optional<Reduced> of(int qubits, List<Run> runs) {
      Reduced start = new Reduced(this, runs, new BitSet(), new BitSet());
      if (this == KNOWN_STATES || this == BOTH) {
        KnownStates known = KnownStates.of(qubits, runs);
        start = new Reduced(this, known.runs(), known.zeros(), new BitSet());
      }
      if (this == NOTHING || this == KNOWN_STATES) {
        return Optional.of(start);
      }
      LastPhases without = LastPhases.of(qubits, start.runs);
      return Optional.of(new Reduced(this, without.runs(), start.zeros, without.dropped()))
          .filter(left -> !left.unknownPhases.isEmpty());
    }
  }

  private record Reduced(Stage stage, List<Run> runs, BitSet zeros, BitSet unknownPhases) {}

  /** The choices that led to an import, and how good that is. */
  public record Recipe(
      Stage stage, Guess guess, double tolerance, Interactions interactions, Drawbacks drawbacks) {}

  public record Found(Imported imported, Recipe recipe) {}

  /** Where the field axes may lie, in the order of trying. */
  enum Guess {
    OWN_BASIS,
    HADAMARDS,
    SHOWN_BY_GATES,
    SHOWN_BY_SLOPES,
    /** This is tried only with interactions. */
    BEFORE_LAST_GATES;

    /** Whether it may do better than a result with these drawbacks. */
    boolean mayImprove(Drawbacks best) {
      return switch (this) {
        case OWN_BASIS, HADAMARDS -> !best.isEnough() || best.isReordered();
        case SHOWN_BY_GATES, BEFORE_LAST_GATES -> !best.isEnough();
        case SHOWN_BY_SLOPES -> best.refusedSlopes() > 0;
      };
    }

    List<Unitary> axes(int qubits, List<Run> runs) {
      return switch (this) {
        case OWN_BASIS -> Collections.nCopies(qubits, Unitary.I);
        case HADAMARDS -> Collections.nCopies(qubits, Unitary.H);
        case SHOWN_BY_GATES -> Axes.of(qubits, runs);
        case BEFORE_LAST_GATES -> Axes.beforeLastGates(qubits, runs);
        case SHOWN_BY_SLOPES -> Axes.of(qubits, Axes.nudged(runs));
      };
    }
  }

  private final QubitCircuit circuit;
  private final double readoutError;
  private final List<Attempt> failed = new ArrayList<>();
  private @Nullable Found best;

  private MatchgateImport(QubitCircuit circuit, double readoutError) {
    this.circuit = circuit;
    this.readoutError = readoutError;
  }

  /** The circuit; if there is none, the refusal comes from the attempt that nearly fits. */
  public static Found convert(QubitCircuit circuit, double readoutError) {
    Memory.requireHeap(
        "Importing " + circuit.qubits() + " qubits", (double) BYTES_PER_QUBIT * circuit.qubits());
    return new MatchgateImport(circuit, readoutError).find();
  }

  /** The import that a recipe gives, with no search, if it fits and is as good as before. */
  static Optional<Found> follow(Recipe recipe, QubitCircuit circuit, double readoutError) {
    MatchgateImport one = new MatchgateImport(circuit, readoutError);
    return recipe
        .stage
        .of(circuit.qubits(), Run.group(circuit.steps()))
        .filter(
            left ->
                one.fits(
                    left,
                    recipe.guess,
                    recipe.guess.axes(circuit.qubits(), left.runs),
                    recipe.tolerance,
                    recipe.interactions))
        .map(left -> one.best)
        .filter(found -> found.recipe.equals(recipe));
  }

  private Found find() {
    LOG.log(
        System.Logger.Level.DEBUG,
        "Searching for the free fermions of {0} qubits",
        circuit.qubits());
    List<Run> runs = Run.group(circuit.steps());
    for (Stage stage : Stage.values()) {
      if (isOver() || (stage == Stage.KNOWN_STATES && best != null)) {
        break;
      }
      stage.of(circuit.qubits(), runs).ifPresent(this::tryAxes);
    }
    if (best == null) {
      tryInteractions(Stage.NOTHING.of(circuit.qubits(), runs).orElseThrow());
    }
    if (best == null) {
      throw Stream.of(Culprits.Search.ALL_WITH_SHOWN_SWAPS, Culprits.Search.ALL)
          .flatMap(search -> failed.stream().map(attempt -> culprits(attempt, search)))
          .min(Comparator.comparingInt(Culprits::failures))
          .orElseThrow()
          .refusal();
    }
    return best;
  }

  /** Tries each guess up to the first tolerance that it fits. */
  private void tryAxes(Reduced left) {
    Map<Guess, List<Unitary>> axes = new EnumMap<>(Guess.class);
    Set<Guess> open = EnumSet.range(Guess.OWN_BASIS, Guess.SHOWN_BY_SLOPES);
    if (circuit.variables().isEmpty()) {
      open.remove(Guess.SHOWN_BY_SLOPES);
    }
    for (double tolerance : left.stage == Stage.NOTHING ? List.of(FINE, COARSE) : List.of(COARSE)) {
      for (Guess guess : List.copyOf(open)) {
        if ((best == null || guess.mayImprove(best.recipe.drawbacks))
            && fits(
                left,
                guess,
                axes.computeIfAbsent(guess, key -> key.axes(circuit.qubits(), left.runs)),
                tolerance,
                Interactions.NONE)) {
          open.remove(guess);
        }
      }
      if (isOver()) {
        return;
      }
    }
  }

  /** Tries each way to read the runs, since the fewest interactions win. */
  private void tryInteractions(Reduced all) {
    for (Guess guess :
        List.of(Guess.OWN_BASIS, Guess.HADAMARDS, Guess.BEFORE_LAST_GATES, Guess.SHOWN_BY_GATES)) {
      List<Unitary> axes = guess.axes(circuit.qubits(), all.runs);
      for (Interactions way : EnumSet.complementOf(EnumSet.of(Interactions.NONE))) {
        boolean fits = fits(all, guess, axes, FINE, way) || fits(all, guess, axes, COARSE, way);
        // No other way has fewer than this one.
        if (fits
            && way == Interactions.WHERE_NEEDED
            && best != null
            && !best.recipe.drawbacks.interactsOnRing()) {
          break;
        }
      }
      if (isOver()) {
        return;
      }
    }
  }

  private boolean isOver() {
    return best != null && best.recipe.drawbacks.isEnough();
  }

  /** Makes an attempt, and keeps its result if that is the best so far. */
  private boolean fits(
      Reduced left, Guess guess, List<Unitary> axes, double tolerance, Interactions way) {
    Attempt attempt =
        new Attempt(circuit, left.runs, axes, tolerance, left.zeros, left.unknownPhases, way);
    BackwardPass pass = BackwardPass.through(attempt, Culprits.Search.FIRST);
    Chain chain = pass.culprits.failures() == 0 ? order(pass) : null;
    if (chain != null && pass.culprits.failures() == 0) {
      Imported found = Imported.of(attempt, pass, chain, readoutError);
      Drawbacks drawbacks = Drawbacks.of(found);
      if (best == null || drawbacks.isBetterThan(best.recipe.drawbacks)) {
        best = new Found(found, new Recipe(left.stage, guess, tolerance, way, drawbacks));
      }
      return true;
    }
    if (attempt.tolerance() == COARSE
        && attempt.zeros().isEmpty()
        && (way == Interactions.NONE || way == Interactions.ALL_DIAGONAL)) {
      failed.add(attempt);
    }
    return false;
  }

  private static Culprits culprits(Attempt attempt, Culprits.Search search) {
    BackwardPass pass = BackwardPass.through(attempt, search);
    order(pass);
    return pass.culprits;
  }

  private static Chain order(BackwardPass pass) {
    Chain chain = Chain.of(pass.wires, pass.steps.links());
    chain
        .refused()
        .forEach(
            link ->
                pass.culprits.add(
                    link.origin(),
                    "is not free-fermion: it couples what start as qubits "
                        + link.first().input
                        + " and "
                        + link.second().input
                        + ", which are not neighbours, since one of them has two others."));
    pass.steps.strings().stream()
        .filter(string -> !chain.holds(string))
        .forEach(
            string ->
                pass.culprits.add(
                    string.origin(),
                    "is not free-fermion here: a string of it crosses the bond that closes a"
                        + " ring."));
    return chain;
  }
}
