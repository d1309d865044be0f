package org.nfnet.kernel;

/**
 * Shots of Γ on a window, each with its own classical bits. The bits start at 0, and no step sets
 * one that an earlier step has read or set.
 *
 * <p>A measurement gives 0 if its bit's number is below the probability of 0, as in {@link
 * ConditioningKernel#sample}. For the result's operator α|0⟩⟨0| + β|1⟩⟨1|, let m = (α² - β²) / (α²
 * + β²), g = Γ[0,1] and d = 1 + mg. The rest of Γ gains m (v uᵀ - u vᵀ) / d, the mode's rows u and
 * v are scaled by √(1 - m²) / d, and g becomes (g + m) / d.
 */
public interface TrajectoryKernel {
  /** Runs each shot from an empty window, and keeps so many of its first bits. */
  Results run(WindowProgram program, WindowItem item, Draws draws, int keptBits);

  /** An empty window of so many slots, as one matrix with two rows or more for each. */
  Matrices window(int width);

  /** Runs one shot on a window of the program's width, which it changes. */
  Results resume(
      Matrices window, WindowProgram program, WindowItem item, Draws draws, int keptBits);

  /**
   * What a batch gives, shot after shot.
   *
   * @param bits those that are kept
   * @param numbers what {@link WindowProgram#READ} gave
   * @param logWeights ln of the probability of all that {@link WindowProgram#SELECT} chose. A
   *     negligible choice gives -∞ and leaves Γ as it was
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Results(byte[] bits, double[] numbers, double[] logWeights) {}
}
