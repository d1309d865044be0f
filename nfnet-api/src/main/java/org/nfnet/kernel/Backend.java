package org.nfnet.kernel;

import java.util.Optional;
import org.nfnet.error.BackendUnavailableException;

/**
 * A provider of kernels, found by {@link java.util.ServiceLoader}. Constructing one must be cheap
 * and load no native code.
 */
public interface Backend {
  /** The name that users ask for, in lower case. */
  String name();

  /** The rank in automatic selection, where the highest that opens is taken; the CPU has 0. */
  int priority();

  /**
   * Takes hold of the hardware.
   *
   * @throws BackendUnavailableException with the reason and the remedy, if it cannot run here
   */
  Kernels open(Options options);

  /**
   * What {@code auto} may expect of a device, found with far less work than opening it. Without it,
   * all large work goes there.
   *
   * @throws BackendUnavailableException if it cannot run here
   */
  default Optional<Outlook> outlook(Options options) {
    return Optional.empty();
  }

  /**
   * Estimates for a device.
   *
   * @param flopsPerSecond the rate in double precision that large jobs may reach
   * @param secondsToOpen what loading its libraries takes
   */
  record Outlook(double flopsPerSecond, double secondsToOpen) {}

  /** What the user asked for. The engine implements this; back ends read it. */
  interface Options {
    /** The most processor threads that one call may use. */
    int threads();

    /** The number of the device to use, from 0. */
    int device();
  }
}
