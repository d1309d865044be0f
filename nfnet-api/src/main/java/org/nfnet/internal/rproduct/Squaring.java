package org.nfnet.internal.rproduct;

import static org.nfnet.kernel.DenseKernel.Transpose.LEFT;
import static org.nfnet.kernel.DenseKernel.Transpose.NEITHER;

import java.util.stream.IntStream;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;

/**
 * Scaling and squaring, for a large generator A. Through AᵀA, the slow part of exp(A) is off by
 * ε‖A‖²; squaring the exponential of A / 2^q brings that down to ε‖A‖.
 */
final class Squaring implements AutoCloseable {
  static final double LARGEST_UNSCALED = 256;

  /** Past this, rounding leaves fewer than six digits of the result. */
  private static final double LARGEST = 1e9;

  private final Kernels kernels;
  private Scope scope;
  private Matrices exponential;

  private Squaring(Kernels kernels, Matrices exponential) {
    this.kernels = kernels;
    this.exponential = exponential;
    scope = new Scope(kernels);
  }

  /** Starts from the exponential of the scaled A, given as E - I = displacementsᵀ W. */
  static Squaring of(Kernels kernels, Matrices displacements, Matrices w, Scope outer) {
    Matrices exponential =
        outer.own(
            kernels
                .rProduct()
                .unitColumns(w.count(), w.rows(), IntStream.range(0, w.rows()).toArray()));
    kernels.dense().addProduct(1, displacements, w, LEFT, exponential);
    return new Squaring(kernels, exponential);
  }

  /** The q for generators whose numbers reach this size: 0 if they are small enough as they are. */
  static int count(double largest) {
    if (largest > LARGEST) {
      throw new LimitExceededException(
          "In an evolution, the time times a parameter is "
              + largest
              + ", so rounding would spoil the result. Keep it below 1e9.");
    }
    return largest <= LARGEST_UNSCALED ? 0 : Math.getExponent(largest);
  }

  /** The exponential so far; it is good until the next {@link #square}. */
  Matrices exponential() {
    return exponential;
  }

  void square() {
    try (Scope previous = scope) {
      scope = new Scope(kernels);
      exponential = scope.product(1, exponential, exponential, NEITHER);
    }
  }

  /** Extends Ā from the stretch of time that E covers to the equal one before: Ā += Eᵀ Ā E. */
  void extend(Matrices generatorAdjoint) {
    try (Scope temporary = new Scope(kernels)) {
      Matrices turned = temporary.product(1, generatorAdjoint, exponential, NEITHER);
      kernels.dense().addProduct(1, exponential, turned, LEFT, generatorAdjoint);
    }
  }

  @Override
  public void close() {
    scope.close();
  }
}
