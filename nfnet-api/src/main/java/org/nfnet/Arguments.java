package org.nfnet;

import java.util.Arrays;
import java.util.List;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.Circuit;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
import org.nfnet.measure.PauliString;
import org.nfnet.measure.Query;

/** Checks that the arguments of a question fit its circuit. */
final class Arguments {
  private Arguments() {}

  static void input(int qubits, Input input) {
    Checks.width("input", input, input.qubits(), qubits);
  }

  static void outcome(int qubits, Outcome outcome) {
    Checks.width("outcome", outcome, outcome.qubits(), qubits);
  }

  /** A copy of the queries, each as wide as the circuit. */
  static List<Query> queries(Circuit circuit, List<Query> queries) {
    List<Query> copy = List.copyOf(queries);
    for (Query query : copy) {
      input(circuit.qubits(), query.input());
      outcome(circuit.qubits(), query.outcome());
    }
    return copy;
  }

  /** Vectors to stand in place of the circuit's parameters. */
  static List<double[]> vectors(Circuit circuit, double[][] vectors) {
    for (int vector = 0; vector < vectors.length; vector++) {
      if (vectors[vector].length != circuit.parameterCount()) {
        throw new IllegalArgumentException(
            "Vector "
                + vector
                + " has "
                + vectors[vector].length
                + " parameters. Give "
                + circuit.parameterCount()
                + ", as the circuit has.");
      }
      for (int i = 0; i < vectors[vector].length; i++) {
        if (!Limits.isAngle(vectors[vector][i])) {
          throw Limits.notAnAngle("Parameter " + i + " of vector " + vector, vectors[vector][i]);
        }
      }
    }
    return List.of(vectors);
  }

  static void observable(int qubits, Observable observable) {
    for (PauliString string : observable.terms().keySet()) {
      if (Arrays.stream(string.qubits()).anyMatch(qubit -> qubit >= qubits)) {
        throw new IllegalArgumentException(
            "The term "
                + Checks.quote(string)
                + " names a qubit that is out of range. Use 0 to "
                + (qubits - 1)
                + ".");
      }
    }
  }
}
