package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.cli.internal.common.Text;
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
    if (profile != null) {
      all.addAll(alongChain(profile, qubits));
    }
    return all;
  }

  private static List<Observable> alongChain(String letters, int qubits) {
    if (letters.isEmpty() || letters.length() > qubits) {
      throw new IllegalArgumentException(
          "--profile "
              + Checks.quote(letters)
              + " does not fit. Give 1 to "
              + qubits
              + " letters.");
    }
    return IntStream.rangeClosed(0, qubits - letters.length())
        .mapToObj(first -> IntStream.range(first, first + letters.length()).toArray())
        .map(places -> Observable.builder().add(1, PauliString.of(letters, places)).build())
        .toList();
  }

  /** Short names for a reader. */
  static List<String> names(List<Observable> observables) {
    return observables.stream()
        .map(sum -> Text.shortened(sum.toString().replaceFirst("^\\+ (1\\.0 )?", "")))
        .toList();
  }
}
