package org.nfnet.cuda.internal;

import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.Optional;
import org.nfnet.cuda.internal.host.Host;
import org.nfnet.cuda.internal.host.JCudaLoader;
import org.nfnet.error.BackendException;
import org.nfnet.error.BackendUnavailableException;
import org.nfnet.kernel.Backend;
import org.nfnet.kernel.Kernels;

/**
 * The provider of the CUDA kernels. It names no class of JCuda, which fail to load with no driver.
 */
public final class CudaBackend implements Backend {
  private static final int PRIORITY = 100;

  /** Both are assumptions; nothing has been timed on a GPU. */
  private static final double SHARE_OF_PEAK = 0.5;

  private static final double SECONDS_TO_OPEN = 2;

  @Override
  public String name() {
    return "cuda";
  }

  @Override
  public int priority() {
    return PRIORITY;
  }

  @Override
  public Kernels open(Options options) {
    return (Kernels) call("kernel.CudaKernels", "open", options);
  }

  @Override
  public Optional<Outlook> outlook(Options options) {
    return Optional.of(
        new Outlook(
            SHARE_OF_PEAK * (double) call("driver.Device", "peakFlops", options), SECONDS_TO_OPEN));
  }

  /**
   * Calls a static method that takes the device's number, in a class that JCuda's loader defines.
   */
  private static Object call(String type, String method, Options options) {
    Host.current().requireDriver();
    try {
      return JCudaLoader.INSTANCE
          .loadClass("org.nfnet.cuda.internal." + type)
          .getMethod(method, int.class)
          .invoke(null, options.device());
    } catch (InvocationTargetException e) {
      throw explained(Objects.requireNonNull(e.getCause()));
    } catch (ReflectiveOperationException | LinkageError e) {
      throw explained(e);
    }
  }

  private static RuntimeException explained(Throwable failure) {
    if (failure instanceof BackendException e) {
      return new BackendUnavailableException(
          "failed check: "
              + e.getMessage()
              + " Check the driver with nvidia-smi, or use the cpu back end.",
          e);
    }
    if (failure instanceof RuntimeException e) {
      return e;
    }
    // JCuda's message holds whole stack traces; the system's own words name the file at fault.
    String cause =
        failure
            .toString()
            .lines()
            .filter(line -> line.contains(".so") || line.contains(".dll"))
            .findFirst()
            .orElse(failure.toString().lines().findFirst().orElse(""));
    return new BackendUnavailableException(
        "wrong toolkit: a library does not load ("
            + cause.replaceFirst("^java\\.lang\\.\\w+: ", "")
            + "). Mend that installation or set CUDA_HOME to another, or use the cpu back end.",
        failure);
  }
}
