package org.nfnet.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.interaction.ExactProbabilities;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.BlockPlanner;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.plan.MeanPlanner;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.BlockRoute;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.kernel.Matrices;

/** All 2^k probabilities of k qubits by conditioning, in O(2^k). */
public final class Tables {
  private Tables() {}

  /** The table, with the first qubit listed as the most significant bit. */
  public static double[] of(Prepared state, int[] qubits) {
    if (state.circuit() instanceof Lowered.Interacting) {
      return ExactProbabilities.table(state, qubits);
    }
    if (state.circuit() instanceof Lowered.Stochastic) {
      return Arrays.stream(Records.summed(state, Records.outcomes(state, qubits)))
          .mapToDouble(p -> Math.exp(p.log()))
          .toArray();
    }
    return ofEachVector(state, qubits).get(0);
  }

  /** The table of a unitary circuit for each of the job's vectors, from one plan. */
  public static List<double[]> ofEachVector(Prepared state, int[] qubits) {
    Job job = state.job();
    Optional<Measurement> gaussian = checked(state, qubits, job.count());
    if (gaussian.isEmpty()) {
      return List.of(job.place(MeanPlanner.expansion(state, qubits, Pass.FORWARD)).tables(job));
    }
    BlockRoute route = block(state, gaussian.get(), Pass.FORWARD);
    List<double[]> tables = new ArrayList<>();
    job.forEachVector(
        (one, vector) -> {
          try (Scope scope = new Scope(one)) {
            tables.add(
                table(one, route.run(one, scope).gamma(), gaussian.get(), state.conservation()));
          }
        });
    return tables;
  }

  /**
   * For any weights, work that returns the table and adds the gradient of Σ weight · probability.
   */
  public static Function<double[], Differentiation<double[]>> gradients(
      Prepared state, int[] qubits) {
    Optional<Measurement> gaussian = checked(state, qubits, 2);
    if (gaussian.isEmpty()) {
      ParityExpansion expansion =
          state.job().place(MeanPlanner.expansion(state, qubits, Pass.BOTH_WAYS));
      return weights ->
          (job, gradient) -> {
            Checks.weights(weights, 1L << qubits.length);
            expansion.addGradient(job, weights, gradient);
            return expansion.tables(job)[0];
          };
    }
    Measurement measurement = gaussian.get();
    BlockRoute route = block(state, measurement, Pass.BOTH_WAYS);
    return weights ->
        (job, gradient) -> {
          Checks.weights(weights, 1L << qubits.length);
          try (Scope scope = new Scope(job)) {
            BlockRoute.Block block = route.run(job, scope);
            block.addGradient(
                scope.own(
                    job.kernels()
                        .conditioning()
                        .tableAdjoint(block.gamma(), measurement.toPairTable(weights))),
                gradient);
            return table(job, block.gamma(), measurement, state.conservation());
          }
        };
  }

  private static BlockRoute block(Prepared state, Measurement measurement, Pass pass) {
    return state
        .job()
        .place(
            BlockPlanner.plan(state, measurement.majoranas(), pass, 0)
                .map(route -> route, Costs.table(measurement.modes().length)));
  }

  /** The measurement, if it is Gaussian and the input lies in one sector. */
  private static Optional<Measurement> checked(Prepared state, int[] qubits, int tables) {
    int copies = state.readout().hadamards() > 0 ? 2 * tables : tables;
    Memory.requireHeap(
        "A table of " + qubits.length + " qubits",
        copies * Double.BYTES * Math.pow(2, Limits.TABLE_QUBITS.check(qubits.length)));
    return state
        .readout()
        .measurement(qubits)
        .filter(one -> one.isGaussian() && state.sector().isDefinite());
  }

  /** Orders the kernel's table by the qubits' own bits, and makes forbidden outcomes exactly 0. */
  private static double[] table(
      Job job, Matrices gamma, Measurement measurement, Optional<Conservation> laws) {
    double[] table = measurement.toQubitTable(job.kernels().conditioning().table(gamma));
    int k = gamma.rows() / 2;
    int forbidden =
        IntStream.rangeClosed(0, k)
            .filter(ones -> laws.isPresent() && laws.get().forbids(k, ones))
            .map(ones -> 1 << ones)
            .sum();
    for (int index = 0; forbidden != 0 && index < table.length; index++) {
      if ((forbidden >> Integer.bitCount(index) & 1) == 1) {
        table[index] = 0;
      }
    }
    return table;
  }
}
