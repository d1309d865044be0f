package org.nfnet.cuda.internal.kernel;

import java.util.Optional;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceStorage;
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

/** Wires the CUDA kernels to their device. */
public final class CudaKernels implements Kernels {
  private final Device device;

  private CudaKernels(Device device) {
    this.device = device;
  }

  public static Kernels open(int ordinal) {
    return new CudaKernels(Device.open(ordinal));
  }

  @Override
  public String description() {
    return device.description();
  }

  @Override
  public Storage storage() {
    return new DeviceStorage(device);
  }

  @Override
  public RProductKernel rProduct() {
    return new CudaRProduct(device);
  }

  @Override
  public TKernel tConstruction() {
    return new CudaTConstruction(device);
  }

  @Override
  public RemapKernel remapping() {
    return new CudaRemapping(device);
  }

  @Override
  public CudaPfaffian pfaffian() {
    return new CudaPfaffian(device);
  }

  @Override
  public CudaDeterminant determinant() {
    return new CudaDeterminant(device);
  }

  @Override
  public ConditioningKernel conditioning() {
    return new CudaConditioning(device);
  }

  @Override
  public EvolutionKernel evolution() {
    return new CudaEvolution(device);
  }

  @Override
  public DenseKernel dense() {
    return new CudaDense(device);
  }

  @Override
  public Optional<PairKernel> pairForm() {
    return Optional.of(new CudaPairForm(device));
  }

  @Override
  public Optional<CovarianceWindowKernel> covarianceWindow() {
    return Optional.of(new CudaCovarianceWindow(device));
  }

  @Override
  public Optional<TrajectoryKernel> trajectories() {
    return Optional.of(new CudaTrajectories(device));
  }

  @Override
  public Optional<SensitivityKernel> sensitivity() {
    return Optional.of(new Sensitivity(pfaffian()::pfaffians, determinant()::determinants));
  }

  @Override
  public Optional<HermitianKernel> hermitian() {
    return Optional.of(new CudaHermitian(device));
  }

  @Override
  public Optional<GatherKernel> gather() {
    return Optional.of(new CudaGather(device));
  }

  @Override
  public Optional<BranchKernel> branches() {
    return Optional.of(new CudaBranches(device));
  }

  @Override
  public Optional<VectorKernel> stateVector() {
    return Optional.of(new CudaStateVector(device));
  }

  @Override
  public Optional<BandKernel> band() {
    return Optional.of(new CudaBand(device));
  }

  @Override
  public void close() {
    device.close();
  }
}
