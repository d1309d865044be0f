package org.nfnet.cli.internal.setup;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.nfnet.cli.internal.common.CircuitOptions;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.cli.internal.common.Output;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.internal.text.CircuitFormat;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet convert}. */
@Command(description = "Writes a circuit as JSON or OpenQASM 3.", sortOptions = false)
public final class ConvertCommand implements Callable<Integer>, Report {
  @Mixin private CircuitOptions circuit = new CircuitOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      required = true,
      description = "The new file, ending in .json or .qasm.")
  private Path file = Path.of("");

  @Mixin private Output output = new Output();

  @Override
  public Integer call() throws IOException {
    OutFiles.checkCircuit(file);
    CircuitFile source = circuit.read();
    if (CircuitFormat.of(file) == CircuitFormat.QASM) {
      source.exportQasm(file);
    } else {
      CircuitFile.writeJson(source.interactingCircuit(), file);
    }
    output.print(this);
    return 0;
  }

  @Override
  public void writeJson(JsonGenerator json) throws IOException {
    json.writeStringField("out", file.toString());
  }

  @Override
  public void writeText(PrintWriter out) {
    out.println("Wrote " + file);
  }
}
