package org.nfnet.cpu.internal;

import java.util.Optional;
import org.nfnet.cpu.internal.dense.CpuDense;
import org.nfnet.cpu.internal.dense.CpuDeterminant;
import org.nfnet.cpu.internal.dense.NativeAlgebra;
import org.nfnet.cpu.internal.pfaffian.CpuBranches;
import org.nfnet.cpu.internal.pfaffian.CpuConditioning;
import org.nfnet.cpu.internal.pfaffian.CpuGather;
import org.nfnet.cpu.internal.pfaffian.CpuPfaffian;
import org.nfnet.cpu.internal.pfaffian.Eliminations;
import org.nfnet.cpu.internal.remap.CpuRemapping;
import org.nfnet.cpu.internal.remap.CpuTConstruction;
import org.nfnet.cpu.internal.rproduct.CpuBand;
import org.nfnet.cpu.internal.rproduct.CpuEvolution;
import org.nfnet.cpu.internal.rproduct.CpuRProduct;
import org.nfnet.cpu.internal.runtime.HeapStorage;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.cpu.internal.vector.CpuStateVector;
import org.nfnet.cpu.internal.window.CpuCovarianceWindow;
import org.nfnet.cpu.internal.window.CpuPairForm;
import org.nfnet.cpu.internal.window.CpuTrajectories;
import org.nfnet.kernel.BandKernel;
import org.nfnet.kernel.BranchKernel;
import org.nfnet.kernel.ConditioningKernel;
import org.nfnet.kernel.CovarianceWindowKernel;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.EvolutionKernel;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.HermitianKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.PairKernel;
import org.nfnet.kernel.RProductKernel;
import org.nfnet.kernel.RemapKernel;
import org.nfnet.kernel.SensitivityKernel;
import org.nfnet.kernel.Storage;
import org.nfnet.kernel.TKernel;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.VectorKernel;
import org.nfnet.kernel.internal.Sensitivity;

/** Wires the CPU kernels to their threads, loops and native libraries. */
final class CpuKernels implements Kernels {
  private final HeapStorage storage;
  private final Workers workers;
  private final Simd simd;
  private final NativeAlgebra algebra;

  CpuKernels(int threads, Simd simd) {
    this.storage = new HeapStorage(threads);
    this.workers = new Workers(threads);
    this.simd = simd;
    this.algebra = new NativeAlgebra(workers);
  }

  @Override
  public String description() {
    return workers.threads()
        + (workers.threads() == 1 ? " thread, " : " threads, ")
        + simd.description()
        + NativeAlgebra.remark();
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public RProductKernel rProduct() {
    return new CpuRProduct(storage, workers, simd);
  }

  @Override
  public TKernel tConstruction() {
    return new CpuTConstruction(storage, workers);
  }

  @Override
  public RemapKernel remapping() {
    return new CpuRemapping(storage, workers);
  }

  @Override
  public CpuPfaffian pfaffian() {
    return new CpuPfaffian(workers, new Eliminations(simd, algebra));
  }

  @Override
  public CpuDeterminant determinant() {
    return new CpuDeterminant(storage, workers, simd, algebra);
  }

  @Override
  public ConditioningKernel conditioning() {
    return new CpuConditioning(storage, workers, new Eliminations(simd, algebra));
  }

  @Override
  public EvolutionKernel evolution() {
    return new CpuEvolution(storage, workers);
  }

  @Override
  public DenseKernel dense() {
    return new CpuDense(storage, workers, simd, algebra);
  }

  @Override
  public Optional<PairKernel> pairForm() {
    return Optional.of(new CpuPairForm(workers, simd));
  }

  @Override
  public Optional<CovarianceWindowKernel> covarianceWindow() {
    return Optional.of(new CpuCovarianceWindow(workers, simd));
  }

  @Override
  public Optional<TrajectoryKernel> trajectories() {
    return Optional.of(new CpuTrajectories(storage, workers, simd, dense()));
  }

  @Override
  public Optional<SensitivityKernel> sensitivity() {
    return Optional.of(new Sensitivity(pfaffian()::pfaffians, determinant()::determinants));
  }

  @Override
  public Optional<HermitianKernel> hermitian() {
    return algebra.isAvailable() ? Optional.of(algebra::hermitianEigenvectors) : Optional.empty();
  }

  @Override
  public Optional<GatherKernel> gather() {
    return Optional.of(new CpuGather(storage, workers, new Eliminations(simd, algebra)));
  }

  @Override
  public Optional<BranchKernel> branches() {
    return Optional.of(new CpuBranches(workers));
  }

  @Override
  public Optional<VectorKernel> stateVector() {
    return Optional.of(new CpuStateVector(workers, simd.amplitudes()));
  }

  @Override
  public Optional<BandKernel> band() {
    return Optional.of(new CpuBand(workers, simd));
  }

  @Override
  public void close() {
    workers.close();
    algebra.close();
    storage.clear();
  }
}
