package org.nfnet.io.internal.matchgate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Memory;
import org.nfnet.io.internal.qubit.QubitCircuit;
import org.nfnet.io.internal.qubit.Unitary;

/**
 * Finds the frame in which a qubit circuit is free-fermion. Attempts that keep all of the circuit
 * come before those that give something up.
 */
public final class MatchgateImport {
  private static final int BYTES_PER_QUBIT = 1200;

  /** Exporters round angles to ten decimals, and some to eight digits. */
  private static final double FINE = 1e-8;

  private static final double COARSE = 1e-6;

  /** Where the field axes may lie, in the order of trying. */
  private enum Guess {
    OWN_BASIS(0),
    HADAMARDS(0),
    SHOWN_BY_GATES(1),
    SHOWN_BY_SLOPES(3);

    /** It is not tried once a result has so few {@link Imported#drawbacks}. */
    final int enough;

    Guess(int enough) {
      this.enough = enough;
    }

    List<Unitary> axes(int qubits, List<Run> runs) {
      return switch (this) {
        case OWN_BASIS -> Collections.nCopies(qubits, Unitary.I);
        case HADAMARDS -> Collections.nCopies(qubits, Unitary.H);
        case SHOWN_BY_GATES -> Axes.of(qubits, runs);
        case SHOWN_BY_SLOPES -> Axes.of(qubits, Axes.nudged(runs));
      };
    }
  }

  private final QubitCircuit circuit;
  private final double readoutError;
  private final List<Attempt> failed = new ArrayList<>();
  private @Nullable Imported best;

  private MatchgateImport(QubitCircuit circuit, double readoutError) {
    this.circuit = circuit;
    this.readoutError = readoutError;
  }

  /** The circuit; if there is none, the refusal comes from the attempt that nearly fits. */
  public static Imported convert(QubitCircuit circuit, double readoutError) {
    Memory.requireHeap(
        "Importing " + circuit.qubits() + " qubits", (double) BYTES_PER_QUBIT * circuit.qubits());
    return new MatchgateImport(circuit, readoutError).find();
  }

  private Imported find() {
    List<Run> runs = Run.group(circuit.steps());
    BitSet none = new BitSet();
    if (!tryAxes(runs, none, none, FINE, COARSE)
        && !tryWithoutLastPhases(runs, none)
        && best == null) {
      KnownStates known = KnownStates.of(circuit.qubits(), runs);
      if (!tryAxes(known.runs(), known.zeros(), none, COARSE)) {
        tryWithoutLastPhases(known.runs(), known.zeros());
      }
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

  private boolean tryWithoutLastPhases(List<Run> runs, BitSet zeros) {
    LastPhases without = LastPhases.of(circuit.qubits(), runs);
    return !without.dropped().isEmpty()
        && tryAxes(without.runs(), zeros, without.dropped(), COARSE);
  }

  /** Tries each guess up to the first tolerance that it fits; tells whether the search is over. */
  private boolean tryAxes(
      List<Run> runs, BitSet zeros, BitSet unknownPhases, double... tolerances) {
    Map<Guess, List<Unitary>> axes = new EnumMap<>(Guess.class);
    Set<Guess> open = EnumSet.allOf(Guess.class);
    if (circuit.variables().isEmpty()) {
      open.remove(Guess.SHOWN_BY_SLOPES);
    }
    for (double tolerance : tolerances) {
      for (Guess guess : Guess.values()) {
        if (open.contains(guess) && !hasBestWithin(guess.enough)) {
          List<Unitary> own = axes.computeIfAbsent(guess, key -> key.axes(circuit.qubits(), runs));
          if (fits(new Attempt(circuit, runs, own, tolerance, zeros, unknownPhases))) {
            open.remove(guess);
          }
        }
      }
      if (hasBestWithin(1)) {
        return true;
      }
    }
    return false;
  }

  private boolean hasBestWithin(int drawbacks) {
    return best != null && best.drawbacks() <= drawbacks;
  }

  /** Makes an attempt, and keeps its result if that is the best so far. */
  private boolean fits(Attempt attempt) {
    BackwardPass pass = BackwardPass.through(attempt, Culprits.Search.FIRST);
    Chain chain = pass.culprits.failures() == 0 ? order(pass) : null;
    if (chain != null && pass.culprits.failures() == 0) {
      Imported found = Imported.of(attempt, pass, chain, readoutError);
      best = hasBestWithin(found.drawbacks()) ? best : found;
      return true;
    }
    if (attempt.tolerance() == COARSE && attempt.zeros().isEmpty()) {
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
                    "is not free-fermion: it couples the wires that start as qubits "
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
