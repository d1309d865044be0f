package org.nfnet.cli.internal.common;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.internal.text.TextFile;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The circuit file of a command, and the values of its inputs. */
public final class CircuitOptions {
  @Parameters(paramLabel = "CIRCUIT", description = "A circuit file, in JSON or OpenQASM.")
  private Path file = Path.of("");

  @Option(
      names = "--parameter",
      paramLabel = "NAME=VALUE",
      split = ",",
      description = "The value of an input of the file. May be repeated.")
  private Map<String, Double> inputs = new HashMap<>();

  public CircuitFile read() throws IOException {
    return CircuitFile.read(file, inputs);
  }

  public boolean hasInputs() {
    return !inputs.isEmpty();
  }

  /** Does work on the circuit, and puts the file's name before any complaint. */
  public <T> T naming(Supplier<T> work) {
    return TextFile.naming(file, work);
  }
}
