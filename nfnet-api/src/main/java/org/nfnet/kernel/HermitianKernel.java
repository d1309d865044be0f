package org.nfnet.kernel;

/** The eigenproblem of a Hamiltonian that keeps the particle number. */
public interface HermitianKernel {
  /**
   * Replaces a Hermitian matrix H by orthonormal rows v with vH = λv, and returns their λ, rising.
   * Each entry is its real and then its imaginary part. The largest is of about size 1.
   */
  double[] eigenvectors(double[] hermitian, int size);
}
