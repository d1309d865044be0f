package org.nfnet.io;

import java.io.IOException;
import java.nio.file.Path;
import org.nfnet.io.internal.observable.ObservableReader;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.measure.Observable;

/** Reads an observable. */
public final class ObservableFile {
  private ObservableFile() {}

  /**
   * Reads a sum as {@link Observable#parse} does, on one line or with a term on each. The weight
   * and the factors may be cells of a table. Comments after {@code #}, and headings above the first
   * term, are skipped.
   */
  public static Observable read(Path file) throws IOException {
    return TextFile.parse(file, ObservableReader::read);
  }

  /**
   * Reads a sum as {@link Observable#parse} does, or as Qiskit, OpenFermion, PennyLane or Cirq
   * print it, each in its own bit order. The sum may be in fermion operators, as in {@code 0.5 [0^
   * 1] + 0.5 [1^ 0]}, which the Jordan-Wigner map turns into Pauli strings. Files may hold these
   * too.
   */
  public static Observable parse(String text) {
    return ObservableReader.parse(TextFile.normalize(text));
  }
}
