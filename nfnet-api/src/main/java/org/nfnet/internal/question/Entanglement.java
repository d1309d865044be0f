package org.nfnet.internal.question;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.plan.Costs;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Region;
import org.nfnet.internal.rproduct.Entropies;
import org.nfnet.measure.Input;

/** The entropy of some modes of a circuit's output. */
public final class Entanglement {
  private Entanglement() {}

  /** The Rényi entropy of this order, in nats, of the modes that the qubits read. */
  public static double entropy(Job job, Input input, int[] qubits, double order) {
    Input prepared = new Readout(job.circuit()).prepare(input);
    int[] majoranas = Region.of(job.circuit(), prepared, qubits).majoranas();
    job.expect(Costs.spectrum(majoranas.length));
    return Entropies.of(
        job, 1, majoranas.length, CircuitMatrices.block(job, prepared, majoranas), order)[0];
  }
}
