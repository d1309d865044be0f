package org.nfnet.bench.report;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.nfnet.BackendStatus;
import org.nfnet.bench.work.Baseline;
import org.nfnet.bench.work.Workload;

/** The times as Markdown, with the machine that they come from. */
final class ResultTable {
  private final BackendStatus backend;
  private final double unit;
  private final StringBuilder workloads = new StringBuilder();
  private final StringBuilder baselines = new StringBuilder();

  /** Starts a table, given G in milliseconds. */
  ResultTable(BackendStatus backend, double unit) {
    this.backend = backend;
    this.unit = unit;
    add(Baseline.G, unit);
  }

  void add(Workload workload, double milliseconds) {
    double inUnits = milliseconds / unit;
    workloads.append(
        row(
            workload.label(),
            figure(milliseconds),
            figure(inUnits),
            figure(workload.target()),
            inUnits <= workload.target() ? "yes" : "**no**",
            rate(workload.flops(), milliseconds)));
  }

  void add(Baseline baseline, double milliseconds) {
    baselines.append(
        row(
            baseline.description(),
            figure(milliseconds),
            figure(milliseconds / unit),
            rate(baseline == Baseline.G ? Baseline.UNIT_FLOPS : 0, milliseconds)));
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }

  private static String rate(double flops, double milliseconds) {
    return flops == 0 ? "" : figure(flops / milliseconds / 1e6);
  }

  private static String figure(double value) {
    return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static String processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst()
          .orElse(System.getProperty("os.arch"));
    } catch (IOException e) {
      return System.getProperty("os.arch");
    }
  }

  /**
   * A kernel for an older processor lengthens G, and so flatters each figure that is given in G.
   */
  private static String forcedKernel() {
    String kernel = System.getenv("OPENBLAS_CORETYPE");
    return kernel == null ? "" : " OPENBLAS_CORETYPE is " + kernel + ", so G may be too long.";
  }

  @Override
  public String toString() {
    return String.format(
            Locale.ROOT,
            "%s, %d cores, %s, Java %s. Back end %s: %s.%s\n\n",
            processor(),
            Runtime.getRuntime().availableProcessors(),
            System.getProperty("os.name"),
            System.getProperty("java.version"),
            backend.name(),
            backend.detail(),
            forcedKernel())
        + row("Workload", "ms", "G", "Target (G)", "Reached", "GFLOP/s")
        + "|---|--:|--:|--:|---|--:|\n"
        + workloads
        + "\n"
        + row("Baseline", "ms", "G", "GFLOP/s")
        + "|---|--:|--:|--:|\n"
        + baselines;
  }
}
