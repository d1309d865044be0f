package org.nfnet.internal.interaction;

import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.kernel.BranchKernel;

/** Counts the branches of one call, for its limit, its place and its progress. */
final class Meter {
  /** Two chains of 2^32 each. */
  private static final double MOST_BRANCHES = 0x1.01p33;

  private static final double NANOSECONDS_PER_BRANCH = 100;

  private final Job job;
  private final double total;
  private double done;

  /** Places the call, which goes through so many branches in all; 0 if that is not known. */
  Meter(Job job, double total) {
    this.job = job;
    this.total = total;
    job.place(nanoseconds(total));
  }

  static double nanoseconds(double branches) {
    return NANOSECONDS_PER_BRANCH * branches;
  }

  /** Refuses one answer that takes too many branches of a skeleton's kicks. */
  static void require(double branches, Skeleton skeleton) {
    if (branches > MOST_BRANCHES && !skeleton.kicks().isEmpty()) {
      String first =
          ((Lowered.Interacting) skeleton.state().circuit())
              .source()
              .origin(skeleton.kicks().get(0).number());
      throw new LimitExceededException(
          skeleton.kicks().size()
              + " interactions count for this answer, the first at "
              + first
              + ". An exact one would take "
              + (Double.isFinite(branches)
                  ? "about 2^" + Math.getExponent(branches)
                  : "more than 2^1000")
              + " branches (each interaction doubles them or more), and the limit is about 2^32."
              + " Use fewer steps or a more local observable; in place of a mean, take shots, where"
              + " an interaction costs a factor of 2 and not 4; or ask for means to second order,"
              + " with expect --perturb or expectation(..., perturb=True). Below about 30 qubits, a"
              + " state-vector simulator is the better tool.");
    }
  }

  BranchKernel kernel() {
    return job.kernels()
        .branches()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "This back end cannot sum over interactions. Use the cpu back end."));
  }

  void advance(long branches) {
    Job.checkInterrupt();
    done += branches;
    if (total > 0) {
      job.report(Math.min(1, done / total));
    }
  }
}
