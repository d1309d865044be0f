package org.nfnet.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.io.internal.json.CircuitJsonReader;
import org.nfnet.io.internal.json.CircuitJsonWriter;
import org.nfnet.io.internal.matchgate.MatchgateImport;
import org.nfnet.io.internal.matchgate.QubitCircuit;
import org.nfnet.io.internal.qasm.QasmReader;
import org.nfnet.io.internal.text.TextFile;
import org.nfnet.io.internal.text.WholeFile;

/** A circuit read from an nfnet-circuit JSON file or from OpenQASM. It is immutable. */
public final class CircuitFile {
  private final Circuit circuit;
  private final int[] measuredQubits;

  private CircuitFile(Circuit circuit, int[] measuredQubits) {
    this.circuit = circuit;
    this.measuredQubits = Checks.qubitsOrAll(measuredQubits, circuit.qubits());
  }

  /** Reads a file; its content tells which format it has. */
  public static CircuitFile read(Path file) throws IOException {
    return TextFile.parse(file, CircuitFile::parseNormalized);
  }

  /** Reads the text of a file in either format. */
  public static CircuitFile parse(String text) {
    return parseNormalized(TextFile.normalize(text));
  }

  private static CircuitFile parseNormalized(String clean) {
    int first =
        clean
            .chars()
            .filter(symbol -> !Character.isWhitespace(symbol))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "The file is empty. Give a circuit in JSON or OpenQASM."));
    if (first == '{' || first == '[') {
      return new CircuitFile(CircuitJsonReader.read(clean), new int[0]);
    }
    QubitCircuit program = QasmReader.read(clean);
    return new CircuitFile(MatchgateImport.convert(program), program.measuredQubits());
  }

  /**
   * Writes a circuit as JSON that reads back bit for bit. The file is written whole or not at all.
   */
  public static void write(Circuit circuit, Path file) throws IOException {
    WholeFile.writeText(file, writer -> write(circuit, writer));
  }

  /** Writes a circuit as JSON that reads back bit for bit, and leaves the writer open. */
  public static void write(Circuit circuit, Writer writer) throws IOException {
    CircuitJsonWriter.write(circuit, writer);
  }

  /** The circuit. */
  public Circuit circuit() {
    return circuit;
  }

  /** The qubits that the file measures, in rising order; all of them if it measures none. */
  public int[] measuredQubits() {
    return measuredQubits.clone();
  }
}
