package org.nfnet.internal.route;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.Draws;

/** A way to exact samples. */
public interface ShotRoute {
  /** Turns random numbers into the bits that are measured, shot after shot. */
  interface Source {
    byte[] draw(Draws draws);
  }

  /**
   * The entries that each shot of a batch holds, where the kernel does not cut the batch itself.
   */
  default double entriesPerShot() {
    return 1;
  }

  /** Does what all shots share; the scope owns that. */
  Source open(Job job, Scope scope);
}
