package org.nfnet.kernel;

import java.util.Optional;

/** An open back end: its memory and its kernels, in the order of the pipeline. */
public interface Kernels extends AutoCloseable {
  /** One line on the hardware in use. */
  String description();

  /** The memory that holds matrices between kernels. */
  Storage storage();

  /** Kernel 1: gates applied to columns. */
  RProductKernel rProduct();

  /** Kernel 2: the rows of T for the measured modes. */
  TKernel tConstruction();

  /** Kernel 3: from T, the input and the outcome to the matrix M. */
  RemapKernel remapping();

  /** Kernel 4: batched Pfaffians. */
  PfaffianKernel pfaffian();

  /** The cheaper route for outcomes of all qubits. */
  DeterminantKernel determinant();

  /** Tables and samples. */
  ConditioningKernel conditioning();

  /** The parts of a continuous evolution. */
  EvolutionKernel evolution();

  /** Products and eigenvectors. */
  DenseKernel dense();

  /** Amplitudes of shallow circuits. Without it, the dense routes answer and report their error. */
  default Optional<PairKernel> pairForm() {
    return Optional.empty();
  }

  /** Tables and means of shallow circuits. Without it, the dense routes answer. */
  default Optional<CovarianceWindowKernel> covarianceWindow() {
    return Optional.empty();
  }

  /** Shots of shallow circuits, and all that has measurements or noise in mid-circuit. */
  default Optional<TrajectoryKernel> trajectories() {
    return Optional.empty();
  }

  /** Cheap error estimates. Without it, the engine takes them from whole inverses. */
  default Optional<SensitivityKernel> sensitivity() {
    return Optional.empty();
  }

  /** The modes of hopping matrices. Without it, real matrices of twice the size give them. */
  default Optional<HermitianKernel> hermitian() {
    return Optional.empty();
  }

  /**
   * Pfaffians of parts of one matrix. Without it, each outcome of a batch takes a whole
   * elimination, and there are no complex Pfaffians.
   */
  default Optional<GatherKernel> gather() {
    return Optional.empty();
  }

  /** The sum over the branches of interactions. Without it, they have no exact answers. */
  default Optional<BranchKernel> branches() {
    return Optional.empty();
  }

  /** A state vector of the live modes. Without it, interactions have only the sum over branches. */
  default Optional<VectorKernel> stateVector() {
    return Optional.empty();
  }

  /** Steps of a banded Γ. Without it, every quench is diagonalised, and none may be open. */
  default Optional<BandKernel> band() {
    return Optional.empty();
  }

  /** Frees every thread and all native and device memory. No kernel is running or runs later. */
  @Override
  void close();
}
