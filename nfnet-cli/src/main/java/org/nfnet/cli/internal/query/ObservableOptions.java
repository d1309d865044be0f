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
      description =
          "A Pauli string at each place along the chain, such as Z or XX; n gives the densities.")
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
    if (letters.equalsIgnoreCase("n")) {
      return IntStream.range(0, qubits).mapToObj(ObservableOptions::density).toList();
    }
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

  private static Observable density(int mode) {
    return Observable.builder()
        .add(0.5, PauliString.of(""))
        .add(-0.5, PauliString.of("Z", mode))
        .build();
  }

  /** Short names for a reader, for what {@link #read} gave. */
  List<String> names(List<Observable> observables) {
    int given = texts.size() + files.size();
    return IntStream.range(0, observables.size())
        .mapToObj(
            i ->
                i >= given && "n".equalsIgnoreCase(profile)
                    ? "n" + (i - given)
                    : Text.shortened(
                        i < texts.size() && texts.get(i).contains("^")
                            ? texts.get(i).replaceAll("\\s+", " ")
                            : observables.get(i).toString().replaceFirst("^\\+ (1\\.0 )?", "")))
        .toList();
  }
}
