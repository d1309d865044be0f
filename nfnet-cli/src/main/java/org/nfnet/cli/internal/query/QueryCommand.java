package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.NoiseModel;
import org.nfnet.cli.internal.common.CircuitOptions;
import org.nfnet.internal.job.Job;
import org.nfnet.io.CircuitFile;
import org.nfnet.measure.Input;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A question about a circuit from a file. */
abstract class QueryCommand extends TimedCommand {
  /** An import that moves the circuit by more than this says so. */
  private static final double NOTABLE_IMPORT_ERROR = 1e-8;

  @Mixin CircuitOptions file = new CircuitOptions();

  @Option(
      names = "--input",
      paramLabel = "X",
      description = "One of 0 1 + - r l for each qubit, as in 10x500 (default: all 0).")
  private @Nullable String input;

  @Option(
      names = "--noise",
      paramLabel = "LIST",
      description =
          "Noise after every two-qubit gate, as in depolarize=0.001,damp=0.002,readout=0.01; also"
              + " flip and dephase.")
  private @Nullable String noise;

  private double importError;

  /** What is asked about. */
  record Subject(CircuitFile source, InteractingCircuit circuit, Input input) {

    State state(Simulator simulator) {
      return simulator.run(circuit, input);
    }
  }

  abstract Job prepare(Subject subject) throws IOException;

  @Override
  final Job prepare() throws IOException {
    CircuitFile clean = file.read();
    NoiseModel model = noise == null ? null : NoiseModel.parse(noise);
    CircuitFile source = model == null ? clean : file.naming(() -> clean.noisy(model));
    importError = source.importError();
    if (importError > NOTABLE_IMPORT_ERROR) {
      output
          .messages()
          .printf(
              Locale.ROOT,
              "nfnet: The file's angles are rounded; the import moved the circuit by up to %.1e.%n",
              importError);
    }
    InteractingCircuit circuit = source.interactingCircuit();
    Job job =
        prepare(
            new Subject(
                source,
                circuit,
                input == null ? Input.zeros(circuit.qubits()) : Input.parse(input)));
    return (simulator, progress) -> file.naming(() -> job.run(simulator, progress));
  }

  @Override
  final void writeFurtherFields(JsonGenerator json) throws IOException {
    if (importError > 0) {
      json.writeNumberField("importError", importError);
    }
  }
}
