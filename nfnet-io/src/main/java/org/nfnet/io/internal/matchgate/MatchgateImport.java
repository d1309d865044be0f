package org.nfnet.io.internal.matchgate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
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
    if (!tryAxes(runs, FINE, none, none)
        && !tryAxes(runs, COARSE, none, none)
        && !tryWithoutLastPhases(runs, none)
        && best == null) {
      KnownStates known = KnownStates.of(circuit.qubits(), runs);
      if (!tryAxes(known.runs(), COARSE, known.zeros(), none)) {
        tryWithoutLastPhases(known.runs(), known.zeros());
      }
    }
    if (best == null) {
      throw Stream.of(Culprits.Search.ALL_WITH_SHOWN_SWAPS, Culprits.Search.ALL)
          .flatMap(
              search ->
                  failed.stream()
                      .map(
                          attempt -> {
                            BackwardPass pass = BackwardPass.through(attempt, search);
                            order(pass);
                            return pass.culprits;
                          }))
          .min(Comparator.comparingInt(Culprits::failures))
          .orElseThrow()
          .refusal();
    }
    return best;
  }

  private boolean tryWithoutLastPhases(List<Run> runs, BitSet zeros) {
    LastPhases without = LastPhases.of(circuit.qubits(), runs);
    return !without.dropped().isEmpty()
        && tryAxes(without.runs(), COARSE, zeros, without.dropped());
  }

  /**
   * Tries the file's own basis, that of Hadamards, and the axes that the gates show; tells whether
   * the search is over.
   */
  private boolean tryAxes(List<Run> runs, double tolerance, BitSet zeros, BitSet unknownPhases) {
    IntPredicate within = drawbacks -> best != null && best.drawbacks() <= drawbacks;
    Consumer<List<Unitary>> attempt =
        axes -> attempt(new Attempt(circuit, runs, axes, tolerance, zeros, unknownPhases));
    attempt.accept(Collections.nCopies(circuit.qubits(), Unitary.I));
    if (!within.test(0)) {
      attempt.accept(Collections.nCopies(circuit.qubits(), Unitary.H));
    }
    if (!within.test(1)) {
      attempt.accept(Axes.of(circuit.qubits(), runs));
    }
    if (!within.test(3) && !circuit.variables().isEmpty()) {
      attempt.accept(Axes.of(circuit.qubits(), Axes.nudged(runs)));
    }
    return within.test(1);
  }

  private void attempt(Attempt attempt) {
    BackwardPass pass = BackwardPass.through(attempt, Culprits.Search.FIRST);
    Chain chain = pass.culprits.failures() == 0 ? order(pass) : null;
    if (chain != null && pass.culprits.failures() == 0) {
      Imported found = Imported.of(attempt, pass, chain, readoutError);
      best = best == null || found.drawbacks() < best.drawbacks() ? found : best;
    } else if (attempt.tolerance() == COARSE && attempt.zeros().isEmpty()) {
      failed.add(attempt);
    }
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
    return chain;
  }
}
