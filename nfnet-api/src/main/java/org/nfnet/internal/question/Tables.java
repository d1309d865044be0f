package org.nfnet.internal.question;

import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.plan.BlockPlanner;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.plan.MeanPlanner;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.BlockRoute;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.kernel.Matrices;
import org.nfnet.measure.Input;

/** All 2^k probabilities of k qubits by conditioning, in O(2^k). */
public final class Tables {
  private Tables() {}

  /** The table, with the first qubit listed as the most significant bit. */
  public static double[] of(Job job, Input input, int[] qubits) {
    Readout readout = new Readout(job.circuit());
    Input prepared = readout.prepare(input);
    Optional<Measurement> gaussian = checked(job, prepared, qubits, 1);
    if (gaussian.isEmpty()) {
      return MeanPlanner.expansion(job, prepared, qubits, Pass.FORWARD).tables(job)[0];
    }
    Measurement measurement = gaussian.get();
    try (Scope scope = new Scope(job)) {
      Matrices gamma =
          BlockPlanner.plan(job, prepared, measurement.majoranas(), Pass.FORWARD, 0)
              .run(job, scope)
              .gamma();
      return table(job, gamma, measurement, readout.conservation(prepared));
    }
  }

  /** Returns the table, and adds the gradient of Σ weight · probability. */
  public static double[] differentiate(
      Job job, Input input, int[] qubits, double[] weights, double[] gradient) {
    Readout readout = new Readout(job.circuit());
    Input prepared = readout.prepare(input);
    Optional<Measurement> gaussian = checked(job, prepared, qubits, 2);
    Checks.weights(weights, 1L << qubits.length);
    if (gaussian.isEmpty()) {
      ParityExpansion expansion = MeanPlanner.expansion(job, prepared, qubits, Pass.BOTH_WAYS);
      expansion.addGradient(job, weights, gradient);
      return expansion.tables(job)[0];
    }
    Measurement measurement = gaussian.get();
    try (Scope scope = new Scope(job)) {
      BlockRoute.Block block =
          BlockPlanner.plan(job, prepared, measurement.majoranas(), Pass.BOTH_WAYS, 0)
              .run(job, scope);
      block.addGradient(
          scope.own(
              job.kernels()
                  .conditioning()
                  .tableAdjoint(block.gamma(), measurement.toPairTable(weights))),
          gradient);
      return table(job, block.gamma(), measurement, readout.conservation(prepared));
    }
  }

  /** The measurement, if it is Gaussian and the input lies in one sector. */
  private static Optional<Measurement> checked(Job job, Input prepared, int[] qubits, int tables) {
    job.expect(Costs.table(Limits.TABLE_QUBITS.check(qubits.length)));
    Readout readout = new Readout(job.circuit());
    int copies = readout.hadamards() > 0 ? 2 * tables : tables;
    Memory.requireHeap(
        "A table of " + qubits.length + " qubits",
        copies * Double.BYTES * Math.pow(2, qubits.length));
    return readout
        .measurement(qubits)
        .filter(one -> one.isGaussian() && Sector.of(job, prepared).isDefinite());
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
