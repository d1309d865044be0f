package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.io.ObservableFile;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;
import picocli.CommandLine.Option;

/** The observables of a command. */
final class ObservableOptions {
  @Option(
      names = "--observable",
      paramLabel = "TEXT",
      description = "A sum such as \"0.5 Z0 Z1 - X2 X3 + 2\". May be repeated.")
  private List<String> texts = new ArrayList<>();

  @Option(
      names = "--observable-file",
      paramLabel = "FILE",
      description = "A file that holds a sum. May be repeated.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--profile",
      paramLabel = "LETTERS",
      description = "A Pauli string at each place along the chain, such as Z or XX.")
  private @Nullable String profile;

  /** Those given as text, then those in files, then the profile. */
  List<Observable> read(int qubits) throws IOException {
    List<Observable> all = new ArrayList<>(texts.stream().map(ObservableFile::parse).toList());
    for (Path file : files) {
      all.add(ObservableFile.read(file));
    }
    for (int first = 0; profile != null && first + profile.length() <= qubits; first++) {
      all.add(
          Observable.builder()
              .add(
                  1,
                  PauliString.of(
                      profile, IntStream.range(first, first + profile.length()).toArray()))
              .build());
    }
    return all;
  }

  /** Short names for a reader. */
  static List<String> names(List<Observable> observables) {
    return observables.stream()
        .map(
            sum ->
                Checks.quote(sum.toString().replaceFirst("^\\+ (1\\.0 )?", "")).replace("\"", ""))
        .toList();
  }
}
