package org.nfnet.cli.internal.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.internal.text.CircuitFormat;

/** Files that a command writes. */
public final class OutFiles {
  private OutFiles() {}

  /** Refuses a file that has no folder to go in, before the work starts. */
  public static void check(String option, @Nullable Path file) {
    Path folder = file == null ? null : file.toAbsolutePath().getParent();
    if (folder != null && !Files.isDirectory(folder)) {
      throw new IllegalArgumentException(
          option + " " + file + ": There is no directory " + folder + ". Create it first.");
    }
  }

  public static void checkCircuit(@Nullable Path file) {
    check("--out", file);
    if (file != null) {
      CircuitFormat.of(file);
    }
  }

  public static void writeCircuit(DynamicCircuit circuit, Path file) throws IOException {
    if (CircuitFormat.of(file) == CircuitFormat.JSON) {
      CircuitFile.writeJson(circuit, file);
    } else {
      CircuitFile.writeQasm(circuit, file);
    }
  }
}
