package org.nfnet.internal.job;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.nfnet.kernel.Kernels;

/** Where one call runs: on the back end for small work, unless its plan costs enough. */
public final class Placement {
  private final DoubleFunction<Optional<Kernels>> better;
  private final int threads;
  private Kernels kernels;
  private boolean isPlaced;
  private boolean hasMoved;
  private boolean isDryRun;
  private DoubleConsumer progress = share -> {};

  /** The function gives the back end that suits work of so many nanoseconds better, if one does. */
  public Placement(Kernels forSmallWork, DoubleFunction<Optional<Kernels>> better, int threads) {
    this.kernels = forSmallWork;
    this.better = better;
    this.threads = threads;
  }

  /** For work that has one back end. */
  public static Placement on(Kernels kernels, int threads) {
    return new Placement(kernels, nanoseconds -> Optional.empty(), threads);
  }

  /**
   * Picks the back end for work that takes one core so long, before any matrix exists. A call's
   * first plan decides.
   */
  public void place(double nanoseconds) {
    if (!isPlaced) {
      isPlaced = true;
      better
          .apply(nanoseconds)
          .ifPresent(
              device -> {
                kernels = device;
                hasMoved = true;
              });
    }
  }

  /** Gives the call a listener for its progress, and says whether it stops at its plan. */
  public Placement watchedBy(DoubleConsumer listener, boolean stopsAtPlan) {
    progress = listener;
    isDryRun = stopsAtPlan;
    return this;
  }

  boolean isDryRun() {
    return isDryRun;
  }

  /** The one check for a kernel that a back end may lack. */
  public <K> K kernel(Function<Kernels, Optional<K>> optional, String purpose) {
    return optional
        .apply(kernels)
        .orElseThrow(
            () ->
                new Declined(
                    "This back end has no kernel for " + purpose + ". Use the cpu back end."));
  }

  void report(double share) {
    progress.accept(share);
  }

  public Kernels kernels() {
    return kernels;
  }

  public boolean hasMoved() {
    return hasMoved;
  }

  int threads() {
    return threads;
  }
}
