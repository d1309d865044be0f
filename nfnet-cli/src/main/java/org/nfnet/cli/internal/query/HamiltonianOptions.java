package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.nfnet.io.ObservableFile;
import org.nfnet.measure.Observable;
import picocli.CommandLine.Option;

/** The Hamiltonian of a command. */
final class HamiltonianOptions {
  @Option(
      names = "--hamiltonian",
      paramLabel = "TEXT",
      description = "A sum such as \"-Z0 Z1 - X0 - X1\" or \"[0^ 1] + [1^ 0]\".")
  private @Nullable String text;

  @Option(
      names = "--hamiltonian-file",
      paramLabel = "FILE",
      description = "A file that holds the sum.")
  private @Nullable Path file;

  Observable read() throws IOException {
    if (text != null && file == null) {
      return ObservableFile.parse(text);
    }
    if (text == null && file != null) {
      return ObservableFile.read(file);
    }
    throw new IllegalArgumentException(
        "One Hamiltonian is needed. Give either --hamiltonian TEXT or --hamiltonian-file FILE.");
  }
}
