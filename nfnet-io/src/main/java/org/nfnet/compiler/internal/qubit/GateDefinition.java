package org.nfnet.compiler.internal.qubit;

import java.util.Arrays;
import java.util.Map;

/** A gate that can be called: a standard one, or one that a file defines. */
public interface GateDefinition {
  /** Receives what a call expands to, in order. */
  interface Sink {
    /**
     * A matrix on one qubit or two, with its slopes as in {@link QubitStep.Matrix}. On no qubit, it
     * is a global phase times the identity.
     */
    void accept(Unitary matrix, Map<Integer, Unitary> slopes, int[] qubits);

    /** A call on two qubits has ended, and it is no part of another such call. */
    default void pairEnded(int[] qubits) {}

    /** What follows comes from this statement of a definition. */
    default void comesFrom(Origin statement) {}
  }

  int parameterCount();

  int qubitCount();

  /** About how many steps one call takes to expand, known without expanding it. */
  double cost();

  /** How many definitions lie below this one. */
  int depth();

  /**
   * Whether all versions and tools give it the same global phase, which shows under a control or a
   * root.
   */
  boolean phaseAgreed();

  void expand(Value[] arguments, int[] qubits, boolean inverse, Sink sink);

  /** Expands a call, and tells the sink if it was one on two qubits. */
  default void call(Value[] arguments, int[] qubits, boolean inverse, Sink sink) {
    if (qubits.length == 2
        ? qubits[0] == qubits[1]
        : qubits.length > 2 && Arrays.stream(qubits).distinct().count() < qubits.length) {
      throw new IllegalArgumentException("The gate gets one qubit twice. Give different qubits.");
    }
    Sink insidePair =
        new Sink() {
          @Override
          public void accept(Unitary matrix, Map<Integer, Unitary> slopes, int[] on) {
            sink.accept(matrix, slopes, on);
          }

          @Override
          public void comesFrom(Origin statement) {
            sink.comesFrom(statement);
          }
        };
    expand(arguments, qubits, inverse, qubits.length == 2 ? insidePair : sink);
    if (qubits.length == 2) {
      sink.pairEnded(qubits);
    }
  }

  default void checkCounts(String name, int parameters, int qubits) {
    // A gate on no qubits is a global phase, to which some tools give operands.
    if (parameters != parameterCount() || (qubits != qubitCount() && qubitCount() > 0)) {
      throw new IllegalArgumentException(
          "The gate "
              + name
              + " has "
              + parameters
              + " parameters and "
              + qubits
              + " qubits here. Give it "
              + parameterCount()
              + " and "
              + qubitCount()
              + ".");
    }
  }
}
