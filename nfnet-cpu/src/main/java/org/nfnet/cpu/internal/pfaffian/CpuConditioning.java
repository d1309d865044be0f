package org.nfnet.cpu.internal.pfaffian;

import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.kernel.ConditioningKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;

/** Shares tables out by their first bits, and samples by groups of shots. */
public final class CpuConditioning implements ConditioningKernel {
  /** One task takes a subtree of this many qubits. */
  private static final int QUBITS_PER_TASK = 14;

  private static final int FLOPS_PER_OUTCOME = 200;

  /** Above this size a shared prefix saves less than its copies cost. */
  private static final int LARGEST_SHARED_SIZE = 256;

  private final Storage storage;
  private final Workers workers;
  private final Eliminations eliminations;

  public CpuConditioning(Storage storage, Workers workers, Eliminations eliminations) {
    this.storage = storage;
    this.workers = workers;
    this.eliminations = eliminations;
  }

  @Override
  public double[] table(Matrices covariance) {
    int qubits = covariance.rows() / 2;
    int below = Math.min(qubits, QUBITS_PER_TASK);
    double[] table = new double[1 << qubits];
    workers.forEachWithScratch(
        1 << (qubits - below),
        (double) FLOPS_PER_OUTCOME * (1 << below),
        () -> {
          OutcomeTree tree = new OutcomeTree(HeapMatrices.data(covariance), qubits);
          return prefix -> tree.fill(table, prefix, below);
        });
    return table;
  }

  @Override
  public Matrices tableAdjoint(Matrices covariance, double[] weights) {
    Matrices adjoint = storage.zeros(1, covariance.rows(), covariance.rows());
    OutcomeTree tree = new OutcomeTree(HeapMatrices.data(covariance), covariance.rows() / 2);
    new OutcomeTreeAdjoint(tree, weights).writeTo(HeapMatrices.data(adjoint));
    return adjoint;
  }

  @Override
  public byte[] sample(Matrices covariance, double[] uniforms) {
    int size = covariance.rows();
    int shots = uniforms.length / (size / 2);
    int group =
        size > LARGEST_SHARED_SIZE ? 1 : (shots + workers.threads() - 1) / workers.threads();
    int groups = (shots + group - 1) / group;
    boolean many = groups >= workers.threads();
    byte[] bits = new byte[uniforms.length];
    (many ? workers : Workers.ALONE)
        .forEachWithScratch(
            groups,
            group * SkewElimination.flops(size),
            () -> {
              ShotTree tree =
                  new ShotTree(
                      covariance,
                      uniforms,
                      bits,
                      () -> eliminations.of(size, many ? Workers.ALONE : workers));
              return task -> tree.draw(task * group, Math.min(shots, (task + 1) * group));
            });
    return bits;
  }
}
