package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.plan.BlockPlanner;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.rproduct.Spectrum;
import org.nfnet.kernel.Matrices;
import org.nfnet.measure.Input;

/** The entropy of a block, from the eigenvalues ±iν of its covariance matrix. */
public final class Entanglement {
  private static final double LARGEST_TILT = 1e-8;

  private Entanglement() {}

  /** The sum of the binary entropies of (1 + ν) / 2, in nats, for the given qubits. */
  public static double entropy(Job job, Input input, int[] qubits) {
    Readout readout = new Readout(job.circuit());
    Input prepared = readout.prepare(input);
    if (!isNearlyBasisState(prepared)) {
      throw new IllegalArgumentException(
          "Entropy is exact only where the free-fermion gates start from a basis state, but here"
              + " they start from "
              + Checks.quote(prepared)
              + ". "
              + readout.basisAdvice());
    }
    int[] modes = Arrays.stream(readout.modes(qubits)).sorted().toArray();
    if (modes[modes.length - 1] - modes[0] >= modes.length) {
      throw new IllegalArgumentException(
          "Entropy is exact only for neighbouring modes, but swaps have moved these qubits apart."
              + " Choose a block that the swaps keep together.");
    }
    job.expect(Costs.spectrum(2 * modes.length));
    try (Scope scope = new Scope(job)) {
      Matrices gamma =
          BlockPlanner.plan(
                  job,
                  prepared,
                  Majoranas.ofModes(modes),
                  Pass.FORWARD,
                  8.0 * modes.length * modes.length)
              .run(job, scope)
              .gamma();
      double[] eachTwice =
          job.kernels().storage().download(Spectrum.of(job.kernels(), gamma, scope).s());
      return Arrays.stream(eachTwice).map(nu -> binaryEntropy((1 - nu) / 2)).sum() / 2;
    }
  }

  /** A tilt of ε, as a rounded angle leaves, moves the entropy by about ε²: below rounding here. */
  private static boolean isNearlyBasisState(Input input) {
    return IntStream.range(0, input.qubits())
        .mapToObj(input::blochVector)
        .allMatch(vector -> Math.hypot(vector[0], vector[1]) <= LARGEST_TILT);
  }

  private static double binaryEntropy(double p) {
    return p <= 0 ? 0 : -p * Math.log(p) - (1 - p) * Math.log1p(-p);
  }
}
