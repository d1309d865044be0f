package org.nfnet.compiler.internal.search;

import java.util.Collections;
import java.util.List;
import org.nfnet.compiler.internal.qubit.Unitary;

/** Where the field axes may lie. */
enum Guess {
  OWN_BASIS,
  HADAMARDS,
  SHOWN_BY_GATES,
  SHOWN_BY_SLOPES,
  BEFORE_LAST_GATES,
  /** Z at the start, carried through the runs. */
  FROM_START;

  /** In the order of trying, for a circuit with no interaction and for one with some. */
  static final List<Guess> FREE = List.of(OWN_BASIS, HADAMARDS, SHOWN_BY_GATES, SHOWN_BY_SLOPES);

  static final List<Guess> INTERACTING =
      List.of(OWN_BASIS, HADAMARDS, BEFORE_LAST_GATES, FROM_START, SHOWN_BY_GATES);

  /** Whether it may do better than a result with these drawbacks. */
  boolean mayImprove(Drawbacks best) {
    return switch (this) {
      case OWN_BASIS, HADAMARDS -> !best.isEnough() || best.isReordered();
      case SHOWN_BY_GATES, BEFORE_LAST_GATES, FROM_START -> !best.isEnough();
      case SHOWN_BY_SLOPES -> best.refusedSlopes() > 0;
    };
  }

  List<Unitary> axes(int qubits, List<Run> runs) {
    return switch (this) {
      case OWN_BASIS -> Collections.nCopies(qubits, Unitary.I);
      case HADAMARDS -> Collections.nCopies(qubits, Unitary.H);
      case SHOWN_BY_GATES -> Axes.of(qubits, runs);
      case SHOWN_BY_SLOPES -> Axes.of(qubits, Axes.nudged(runs));
      case BEFORE_LAST_GATES -> Axes.beforeLastGates(qubits, runs);
      case FROM_START -> Axes.fromStart(qubits, runs);
    };
  }
}
