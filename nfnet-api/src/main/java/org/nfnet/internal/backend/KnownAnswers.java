package org.nfnet.internal.backend;

import java.util.List;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.error.BackendException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Placement;
import org.nfnet.internal.question.Probabilities;
import org.nfnet.internal.route.Detail;
import org.nfnet.kernel.Kernels;
import org.nfnet.measure.Query;

/** A quick check that reaches the gates, an eigenproblem, a product, a Pfaffian and an LU. */
final class KnownAnswers {
  private static final double GATE_ANGLE = 0.3;
  private static final double EVOLUTION_ANGLE = 0.4;
  private static final double TOLERANCE = 1e-12;

  private KnownAnswers() {}

  /** A particle that hops through the angle θ is found on the other mode with p = sin²θ. */
  static void check(Kernels kernels) {
    Circuit hop =
        Circuit.builder(2)
            .conserving(0, 1, 0, 0, GATE_ANGLE, 0)
            .evolve(Hamiltonian.of(Gate.conserving(0, 1, 0, 0, 1, 0)), EVOLUTION_ANGLE)
            .build();
    double expected = Math.pow(Math.sin(GATE_ANGLE + EVOLUTION_ANGLE), 2);
    List<Query> queries = List.of(Query.parse("10", "01"), Query.parse("10", ".1"));
    for (double log :
        Probabilities.logarithms(
            Probabilities.of(new Job(Placement.on(kernels), hop), queries, Detail.NONE)[0])) {
      if (!(Math.abs(Math.exp(log) - expected) < TOLERANCE)) {
        throw new BackendException(
            "A probability of " + expected + " came out as " + Math.exp(log) + ".", null);
      }
    }
  }
}
