package org.nfnet.internal.rproduct;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Matrices;

/** A run of gates with no evolution between them: one kernel call. */
final class GateStep implements SweepStep {
  /** A generator, its exponential and its modes. */
  private static final int ENTRIES_PER_GATE = 24;

  private final TermList gates;

  GateStep(TermList gates) {
    this.gates = gates;
  }

  @Override
  public void apply(Job job, Matrices columns) {
    job.kernels().rProduct().apply(forKernel(job), columns);
  }

  @Override
  public void adjoint(Job job, Matrices columns, Matrices adjoints, double[] gradient) {
    gates.addGradient(
        job.kernels().rProduct().adjoint(forKernel(job), columns, adjoints), gradient);
  }

  @Override
  public double workingEntries(int columns, Pass pass) {
    return (ENTRIES_PER_GATE + pass.choose(0, Gates.GENERATOR_SIZE)) * gates.modes().length / 2;
  }

  /** One for the product, and the rounding of the angle. */
  @Override
  public void addRounding(double[] vector, double[] byMode) {
    gates.forEachSize(vector, (mode, squares) -> byMode[mode] += 1 + Math.sqrt(squares) / 2);
  }

  private Gates forKernel(Job job) {
    return gates.gates(gates.modes(), job.parameters(), 0);
  }
}
