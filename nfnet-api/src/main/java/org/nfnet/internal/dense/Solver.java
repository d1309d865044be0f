package org.nfnet.internal.dense;

import java.util.Optional;

/**
 * Solves for reference outcomes of one input and one measurement, for a job with one vector. The
 * scope owns its matrices.
 */
interface Solver {
  /** The reference, unless its own inverse is larger than this. */
  Optional<Reference> solve(byte[] bits, double mostInverseNorm);

  /** About how far rounding has moved the matrices. */
  double noise();

  /** p = |Pf| or |det| to this power. */
  int power();
}
