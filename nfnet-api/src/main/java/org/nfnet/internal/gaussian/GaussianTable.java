package org.nfnet.internal.gaussian;

import java.util.Arrays;
import java.util.Optional;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Conservation;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.BlockWork;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Values;
import org.nfnet.kernel.Matrices;

/**
 * All 2^k probabilities of k qubits by conditioning Γ, in O(2^k).
 *
 * @param laws what makes forbidden outcomes exactly 0
 */
record GaussianTable(BlockWork block, Measurement measurement, Optional<Conservation> laws)
    implements Values.OneByOne {
  private static final int MOST_EXPANDED_QUBITS = 18;
  private static final double MOST_EXPANSION_FLOPS = 1e12;

  static Priced<Values> plan(Prepared state, int[] qubits, Pass pass) {
    Measurement measurement =
        state
            .readout()
            .measurement(qubits)
            .filter(one -> one.isGaussian() && state.sector().isDefinite())
            .orElse(null);
    if (measurement == null) {
      return fromMeans(state, qubits, pass);
    }
    return BlockPlanner.plan(state, measurement.majoranas(), pass, 0)
        .plus(Prices.table(qubits.length))
        .map(block -> new GaussianTable(block, measurement, state.conservation()));
  }

  /** The table of qubits whose measurement is not Gaussian. */
  static Priced<Values> fromMeans(Prepared state, int[] qubits, Pass pass) {
    int k = qubits.length;
    int[] modes = state.readout().modes(qubits);
    int uncut =
        state.sector().isDefinite()
            ? 2 + 2 * Arrays.stream(modes).max().orElse(0)
            : 2 * state.circuit().qubits();
    int size =
        new Localiser(state, LightCone.Purpose.of(pass, LightCone.Purpose.VALUE))
            .longest(modes, uncut);
    if (k > MOST_EXPANDED_QUBITS || Math.pow(2, k) * Math.pow(size, 3) / 3 > MOST_EXPANSION_FLOPS) {
      throw new LimitExceededException(
          "These "
              + k
              + " qubits cannot be read as modes here. In an Ising circuit only the first qubits of"
              + " the chain can, and on a ring whose input mixes even and odd parity only all"
              + " together. They take 2^"
              + k
              + " Pfaffians of size up to "
              + size
              + ". Measure fewer qubits, measure all from the start of the chain, or take"
              + " samples.");
    }
    return ParityExpansion.of(new GaussianRoute(), state, qubits, pass);
  }

  @Override
  public double[] evaluateOne(Job one) {
    try (Scope scope = new Scope(one)) {
      return table(one, block.run(one, scope).gamma());
    }
  }

  @Override
  public double[] differentiateOne(Job one, double[] weights, double[] gradient) {
    try (Scope scope = new Scope(one)) {
      BlockWork.Block found = block.run(one, scope);
      found.addGradient(
          scope.own(
              one.kernels()
                  .conditioning()
                  .tableAdjoint(found.gamma(), measurement.toPairTable(weights))),
          gradient);
      return table(one, found.gamma());
    }
  }

  /** The kernel's table, in the order of the qubits' own bits. */
  private double[] table(Job job, Matrices gamma) {
    double[] table = measurement.toQubitTable(job.kernels().conditioning().table(gamma));
    laws.ifPresent(own -> own.clearForbidden(table));
    return table;
  }
}
