package org.nfnet.cli.internal.common;

import java.io.PrintWriter;
import java.util.function.DoubleConsumer;
import org.nfnet.Simulator;
import picocli.CommandLine.Option;

/** Which back end runs a command, and on what. */
public final class BackendOptions {
  enum Name {
    AUTO,
    CPU,
    CUDA
  }

  @Option(
      names = "--backend",
      paramLabel = "auto|cpu|cuda",
      description = "The back end (default: auto).")
  private Name backend = Name.AUTO;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Processor threads (default: one for each core).")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(names = "--device", paramLabel = "N", description = "The number of the GPU (default: 0).")
  private int device;

  public Simulator open() {
    return open(share -> {});
  }

  public Simulator open(DoubleConsumer progress) {
    return Simulator.builder()
        .onProgress(progress)
        .backend(backend.name())
        .threads(threads)
        .device(device)
        .open();
  }

  /** Says so, after the work, if it had to do without OpenBLAS. */
  public static void warnIfSlow(Simulator simulator, PrintWriter messages) {
    String detail = simulator.lastBackend().detail();
    if (detail.contains("; Java alone")) {
      messages.println(
          "nfnet: warning: This ran in" + detail.substring(detail.indexOf("; Java alone") + 1));
    }
  }
}
