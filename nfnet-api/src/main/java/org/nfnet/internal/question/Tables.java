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
    Measurement measurement = checked(job, readout, qubits, 1);
    Input prepared = readout.prepare(input);
    if (!measurement.isGaussian()) {
      return MeanPlanner.expansion(job, prepared, qubits).tables(job)[0];
    }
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
    Measurement measurement = checked(job, readout, qubits, 2);
    Checks.weights(weights, 1L << qubits.length);
    Input prepared = readout.prepare(input);
    if (!measurement.isGaussian()) {
      ParityExpansion expansion = MeanPlanner.expansion(job, prepared, qubits);
      expansion.addGradient(job, weights, gradient);
      return expansion.tables(job)[0];
    }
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

  private static Measurement checked(Job job, Readout readout, int[] qubits, int tables) {
    job.expect(Costs.table(Limits.TABLE_QUBITS.check(qubits.length)));
    Measurement measurement = readout.measurement(qubits);
    int copies = measurement.shiftedModes() > 0 ? 2 * tables : tables;
    Memory.requireHeap(
        "A table of " + qubits.length + " qubits",
        copies * Double.BYTES * Math.pow(2, qubits.length));
    return measurement;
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
