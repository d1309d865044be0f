package org.nfnet.compiler.internal.search;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Memory;
import org.nfnet.compiler.internal.qubit.QubitCircuit;
import org.nfnet.compiler.internal.qubit.QubitStep;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.FrameParts;
import org.nfnet.form.internal.Ring;

/**
 * Finds the frame in which a qubit circuit is free-fermion. Cheap readings come before those with
 * interactions. Each search takes an object of its own.
 */
public final class MatchgateImport {
  private static final int BYTES_PER_QUBIT = 1200;

  /** Exporters round angles to ten decimals, and some to eight digits. */
  private static final double FINE = 1e-8;

  static final double COARSE = 1e-6;
  private static final System.Logger LOG = System.getLogger("org.nfnet.compiler");

  /** How the gates are taken to modes. */
  enum Method {
    CHAINS,
    FIXED_ORDER,
    CARRIED_CLIFFORDS
  }

  /** The choices that led to a reading. */
  record Recipe(
      Stage stage,
      Guess guess,
      double tolerance,
      Interactions interactions,
      Method method,
      boolean takesQubitGates) {}

  public record Found(Imported imported, Recipe recipe, Drawbacks drawbacks) {
    /** Whether the check made its steps itself, as it does where it carries the Clifford gates. */
    public boolean isMadeByTheCheck() {
      return recipe.method == Method.CARRIED_CLIFFORDS;
    }
  }

  /** How far an attempt came. */
  private enum Fit {
    BAD_RUN,
    BAD_ORDER,
    GOOD
  }

  private final QubitCircuit circuit;
  private final double readoutError;
  private final Stage.Reduced whole;
  private final Map<Guess, List<Unitary>> wholeAxes = new EnumMap<>(Guess.class);
  private final List<Attempt> failed = new ArrayList<>();
  private boolean takesQubitGates;
  private @Nullable Found best;

  public MatchgateImport(QubitCircuit circuit, double readoutError) {
    Memory.requireHeap(
        "Importing " + circuit.qubits() + " qubits", (double) BYTES_PER_QUBIT * circuit.qubits());
    this.circuit = circuit;
    this.readoutError = readoutError;
    whole = Stage.NOTHING.of(circuit.qubits(), Run.group(circuit.steps())).orElseThrow();
  }

  /**
   * The cheapest reading; if there is none, the refusal comes from the attempt that nearly fits.
   */
  public Found cheapest() {
    LOG.log(
        System.Logger.Level.DEBUG,
        "Searching for the free fermions of {0} qubits",
        circuit.qubits());
    for (Stage stage : Stage.values()) {
      if (isOver() || (stage == Stage.KNOWN_STATES && best != null)) {
        break;
      }
      stage.of(circuit.qubits(), whole.runs()).ifPresent(this::tryFree);
    }
    return beyondFree().orElseThrow(() -> Culprits.ofNearest(failed).refusal());
  }

  /** The best reading with no shortcut. */
  Optional<Found> complete() {
    tryFree(whole);
    return beyondFree();
  }

  /** A reading in which each input qubit is the mode with its number. */
  Optional<Found> inOrderOfFile() {
    tryOrderOfFile();
    return Optional.ofNullable(best);
  }

  /** A reading with the axes and the modes that a frame has at its end. */
  Optional<Found> endingLike(FrameParts frame) {
    List<Unitary> axes = new ArrayList<>();
    for (int qubit = 0; qubit < circuit.qubits(); qubit++) {
      axes.add(
          Rotations.toGate(frame.end(qubit))
              .times(frame.mode(qubit) < frame.hadamards() ? Unitary.H : Unitary.I)
              .adjoint());
    }
    for (Interactions way :
        List.of(Interactions.WHERE_NEEDED, Interactions.ONLY_SHOWN, Interactions.NO_SWAPS)) {
      attempt(
          whole,
          axes,
          new Recipe(Stage.NOTHING, Guess.OWN_BASIS, COARSE, way, Method.FIXED_ORDER, false),
          Order.endingLike(frame));
    }
    return Optional.ofNullable(best);
  }

  /** The reading that a recipe gives, with no search, if it fits and is good enough. */
  Optional<Found> follow(Recipe recipe, Drawbacks expected) {
    if (recipe.method == Method.CARRIED_CLIFFORDS) {
      tryCliffords();
    } else {
      recipe
          .stage
          .of(circuit.qubits(), whole.runs())
          .ifPresent(
              left -> attempt(left, recipe.guess.axes(circuit.qubits(), left.runs()), recipe));
    }
    return Optional.ofNullable(best).filter(found -> found.drawbacks.equals(expected));
  }

  /** Goes on from the readings with no interaction, for as long as something is missing. */
  private Optional<Found> beyondFree() {
    tryInteracting();
    if (best == null && circuit.steps().stream().anyMatch(QubitStep.Noise.class::isInstance)) {
      takesQubitGates = true;
      tryFree(whole);
      tryInteracting();
    }
    return Optional.ofNullable(best);
  }

  private void tryInteracting() {
    if (lacksSlopes()) {
      tryChainsWithInteractions();
    }
    if (!takesQubitGates
        && (lacksSlopes() || Objects.requireNonNull(best).drawbacks.interactions() > 0)) {
      tryCliffords();
    }
    if (lacksSlopes()) {
      tryOrderOfFile();
    }
  }

  private boolean lacksSlopes() {
    return best == null || best.drawbacks.refusedSlopes() > 0;
  }

  private boolean isOver() {
    return best != null && best.drawbacks.isEnough();
  }

  /** Tries each guess up to the first tolerance that it fits. */
  private void tryFree(Stage.Reduced left) {
    Map<Guess, List<Unitary>> axes =
        left.stage() == Stage.NOTHING ? wholeAxes : new EnumMap<>(Guess.class);
    List<Guess> open = new ArrayList<>(Guess.FREE);
    open.removeIf(guess -> guess == Guess.SHOWN_BY_SLOPES && circuit.variables().isEmpty());
    for (double tolerance :
        left.stage() == Stage.NOTHING ? List.of(FINE, COARSE) : List.of(COARSE)) {
      for (Guess guess : List.copyOf(open)) {
        if (best == null || guess.mayImprove(best.drawbacks)) {
          Recipe recipe =
              new Recipe(
                  left.stage(),
                  guess,
                  tolerance,
                  Interactions.NONE,
                  Method.CHAINS,
                  takesQubitGates);
          if (attempt(
                  left,
                  axes.computeIfAbsent(guess, key -> key.axes(circuit.qubits(), left.runs())),
                  recipe)
              == Fit.GOOD) {
            open.remove(guess);
          }
        }
      }
      if (isOver()) {
        return;
      }
    }
  }

  /** Tries each way to read the runs, since the fewest interactions win. */
  private void tryChainsWithInteractions() {
    for (Guess guess : Guess.INTERACTING) {
      for (Interactions way : EnumSet.complementOf(EnumSet.of(Interactions.NONE))) {
        Fit fit = attempt(guess, way, Method.CHAINS);
        // No way mends a run that breaks the parity, and none has fewer interactions than the
        // first.
        if (fit == Fit.BAD_RUN
            || (fit == Fit.GOOD
                && way == Interactions.WHERE_NEEDED
                && !Objects.requireNonNull(best).drawbacks.interactsOnRing())) {
          break;
        }
      }
      if (isOver()) {
        return;
      }
    }
  }

  private void tryOrderOfFile() {
    for (Guess guess : Guess.INTERACTING) {
      for (Interactions way :
          List.of(Interactions.WHERE_NEEDED, Interactions.ONLY_SHOWN, Interactions.NO_SWAPS)) {
        if (attempt(guess, way, Method.FIXED_ORDER) == Fit.BAD_RUN) {
          break;
        }
      }
      if (isOver()) {
        return;
      }
    }
  }

  private void tryCliffords() {
    CliffordSearch.find(circuit, whole.runs(), readoutError)
        .ifPresent(
            found ->
                keep(
                    found,
                    new Recipe(
                        Stage.NOTHING,
                        Guess.OWN_BASIS,
                        COARSE,
                        Interactions.WHERE_NEEDED,
                        Method.CARRIED_CLIFFORDS,
                        false)));
  }

  /** With interactions on the whole circuit, at the finer tolerance first. */
  private Fit attempt(Guess guess, Interactions way, Method method) {
    List<Unitary> axes =
        wholeAxes.computeIfAbsent(guess, key -> key.axes(circuit.qubits(), whole.runs()));
    Fit fit =
        attempt(whole, axes, new Recipe(Stage.NOTHING, guess, FINE, way, method, takesQubitGates));
    return fit == Fit.GOOD
        ? fit
        : attempt(
            whole, axes, new Recipe(Stage.NOTHING, guess, COARSE, way, method, takesQubitGates));
  }

  private Fit attempt(Stage.Reduced left, List<Unitary> axes, Recipe recipe) {
    return attempt(
        left, axes, recipe, recipe.method == Method.CHAINS ? Order.ALONG_CHAINS : Order.OF_FILE);
  }

  /** Makes an attempt, and keeps its result if that is the best so far. */
  private Fit attempt(Stage.Reduced left, List<Unitary> axes, Recipe recipe, Order order) {
    Attempt attempt =
        new Attempt(
            circuit,
            left,
            axes,
            recipe.tolerance,
            recipe.interactions,
            order,
            recipe.takesQubitGates);
    BackwardPass pass = BackwardPass.through(attempt, 1, true);
    boolean hasBadRun = pass.culprits.failures() > 0;
    List<Ring> rings = hasBadRun ? List.of() : pass.order();
    if (pass.culprits.failures() == 0) {
      keep(Imported.of(attempt, pass, rings, readoutError), recipe);
      return Fit.GOOD;
    }
    boolean isTelling =
        recipe.interactions == Interactions.NONE
            || recipe.interactions
                == (hasBadRun ? Interactions.WHERE_NEEDED : Interactions.ALL_DIAGONAL);
    if (isTelling
        && recipe.tolerance == COARSE
        && recipe.method == Method.CHAINS
        && left.zeros().isEmpty()) {
      failed.add(
          recipe.interactions == Interactions.NONE
              ? attempt
              : new Attempt(
                  circuit,
                  left,
                  axes,
                  COARSE,
                  Interactions.ALL_DIAGONAL,
                  order,
                  recipe.takesQubitGates));
    }
    return hasBadRun ? Fit.BAD_RUN : Fit.BAD_ORDER;
  }

  private void keep(Imported found, Recipe recipe) {
    Drawbacks drawbacks = Drawbacks.of(found);
    if (best == null || drawbacks.isBetterThan(best.drawbacks)) {
      best = new Found(found, recipe, drawbacks);
    }
  }
}
