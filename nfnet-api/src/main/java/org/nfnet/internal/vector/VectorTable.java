package org.nfnet.internal.vector;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Values;

/** The probabilities of all outcomes of some modes, as sums of squares in one vector. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VectorTable(Itinerary itinerary, int[] modes) implements Values.OneByOne {
  static Priced<Values> plan(Prepared state, int[] qubits, Pass pass) {
    Memory.requireHeap(
        "A table of " + qubits.length + " qubits",
        Double.BYTES * Math.pow(2, qubits.length) * state.job().count());
    Itinerary itinerary = Itinerary.toOutcomes(state, qubits, pass, false);
    Survey survey = new Survey(itinerary, pass, mode -> false);
    survey.passes(Prices.VECTOR_RESIZE);
    return survey.offer(new VectorTable(itinerary, state.readout().modes(qubits)));
  }

  @Override
  public double[] evaluateOne(Job one) {
    try (Run run = new Run(itinerary, one, Pass.FORWARD)) {
      run.runAll();
      return table(run.ket().parts(), run.basis().keys(modes));
    }
  }

  private double[] table(double[] parts, IntToLongFunction keys) {
    double[] table = new double[1 << modes.length];
    for (int x = 0, size = parts.length / 2; x < size; x++) {
      table[(int) keys.applyAsLong(x)] += parts[x] * parts[x] + parts[size + x] * parts[size + x];
    }
    return table;
  }

  @Override
  public double[] differentiateOne(Job one, double[] weights, double[] gradient) {
    try (Run run = new Run(itinerary, one, Pass.BOTH_WAYS)) {
      run.runAll();
      double[] parts = run.ket().parts();
      IntToLongFunction keys = run.basis().keys(modes);
      double[] table = table(parts, keys);
      double[] weighted = new double[parts.length];
      Arrays.setAll(
          weighted, i -> 2 * weights[(int) keys.applyAsLong(i % (parts.length / 2))] * parts[i]);
      try (Register adjoint = Register.of(one, weighted)) {
        run.walkBack(adjoint, gradient);
      }
      return table;
    }
  }
}
