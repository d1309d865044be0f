package org.nfnet.cpu.internal.pfaffian;

import org.nfnet.cpu.internal.dense.NativeAlgebra;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;

/** Makes eliminations, each with the fastest update that this JVM has for its size. */
public record Eliminations(Simd simd, NativeAlgebra algebra) {
  /** Below this, plain loops are done before OpenBLAS has started. */
  private static final int LEAST_FOR_BLAS = 512;

  SkewElimination of(int size, Workers workers) {
    return new SkewElimination(
        size, simd, size >= LEAST_FOR_BLAS && !simd.hasVectors() && algebra.isAvailable(), workers);
  }
}
