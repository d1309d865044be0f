package org.nfnet.cli.internal.setup;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.nfnet.BackendStatus;
import org.nfnet.Simulator;
import org.nfnet.check.internal.Limits;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.cli.internal.common.Output;
import org.nfnet.cli.internal.common.Progress;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.error.BackendException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet backends}. */
@Command(description = "Lists the back ends, and says why one cannot run.", sortOptions = false)
public final class BackendsCommand implements Callable<Integer> {
  @Option(
      names = "--check",
      description = "Compare CUDA with the CPU across sizes, and print errors and times.")
  private boolean check;

  @Option(
      names = "--qubits",
      paramLabel = "N",
      description = "The largest size that --check tries (default: 1024).")
  private int mostQubits = 1024;

  @Option(
      names = "--device",
      paramLabel = "N",
      description = "The GPU that --check uses (default: 0).")
  private int device;

  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws IOException {
    List<BackendStatus> backends = Simulator.backends();
    List<CrossCheck.Row> rows = new ArrayList<>();
    try {
      if (check) {
        compare(rows);
      }
    } finally {
      output.print(new Listing(backends, rows));
    }
    if (!rows.stream().allMatch(CrossCheck.Row::agrees)) {
      throw new BackendException(
          "CUDA and the CPU disagree. Use --backend cpu, and report this table.", null);
    }
    return 0;
  }

  private void compare(List<CrossCheck.Row> rows) {
    int[] sizes = CrossCheck.sizes(Counts.require("--qubits", mostQubits, Limits.QUBITS.most()));
    try (Simulator cuda = Simulator.builder().backend("cuda").device(device).open();
        Simulator cpu = Simulator.open("cpu");
        Progress progress = output.progress(sizes.length)) {
      for (int qubits : sizes) {
        rows.addAll(CrossCheck.run(cpu, cuda, qubits));
        progress.advance(1);
      }
    }
  }

  private record Listing(List<BackendStatus> backends, List<CrossCheck.Row> rows)
      implements Report {
    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      json.writeArrayFieldStart("backends");
      for (BackendStatus backend : backends) {
        json.writeStartObject();
        json.writeStringField("name", backend.name());
        json.writeBooleanField("available", backend.available());
        json.writeStringField("detail", backend.detail());
        json.writeEndObject();
      }
      json.writeEndArray();
      if (rows.isEmpty()) {
        return;
      }
      json.writeArrayFieldStart("checks");
      for (CrossCheck.Row row : rows) {
        json.writeStartObject();
        json.writeStringField("work", row.work());
        json.writeNumberField("qubits", row.qubits());
        json.writeNumberField("error", row.error());
        json.writeBooleanField("agrees", row.agrees());
        json.writeNumberField("cpuSeconds", row.cpuSeconds());
        json.writeNumberField("cudaSeconds", row.cudaSeconds());
        json.writeEndObject();
      }
      json.writeEndArray();
    }

    @Override
    public void writeText(PrintWriter out) {
      for (BackendStatus backend : backends) {
        out.printf(
            Locale.ROOT,
            "%-5s %-14s %s%n",
            backend.name(),
            backend.available() ? "available" : "not available",
            backend.detail());
      }
      if (!rows.isEmpty()) {
        out.printf(
            Locale.ROOT,
            "%n%-18s %6s %9s %10s %10s%n",
            "work",
            "qubits",
            "error",
            "cpu ms",
            "cuda ms");
      }
      for (CrossCheck.Row row : rows) {
        out.printf(
            Locale.ROOT,
            "%-18s %6d %9.1e %10.2f %10.2f%s%n",
            row.work(),
            row.qubits(),
            row.error(),
            1000 * row.cpuSeconds(),
            1000 * row.cudaSeconds(),
            row.agrees() ? "" : "  FAILED");
      }
    }
  }
}
