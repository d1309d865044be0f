package org.nfnet;

import java.util.Arrays;
import java.util.List;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.form.internal.Weighted;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;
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
  static List<Query> queries(int qubits, List<Query> queries) {
    List<Query> copy = List.copyOf(queries);
    for (Query query : copy) {
      input(qubits, query.input());
      outcome(qubits, query.outcome());
    }
    return copy;
  }

  /** Copies of vectors that stand in place of a circuit's parameters. */
  static List<double[]> vectors(StepList circuit, double[][] vectors) {
    for (int vector = 0; vector < vectors.length; vector++) {
      Checks.parameterCount("Vector " + vector, vectors[vector].length, circuit.parameterCount());
      for (int i = 0; i < vectors[vector].length; i++) {
        if (!Limits.isAngle(vectors[vector][i])) {
          throw Limits.notAnAngle("Parameter " + i + " of vector " + vector, vectors[vector][i]);
        }
      }
    }
    return Arrays.stream(vectors).map(double[]::clone).toList();
  }

  static List<Observable> observables(int qubits, List<Observable> observables) {
    observables.forEach(observable -> observable(qubits, observable));
    return observables;
  }

  static void observable(int qubits, Observable observable) {
    for (MajoranaProduct product : Weighted.products(observable).keySet()) {
      if (product.modes() > qubits) {
        throw new IllegalArgumentException(
            "The term "
                + Checks.quote(product)
                + " names a qubit that is out of range. Use 0 to "
                + (qubits - 1)
                + ".");
      }
    }
  }
}
