package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Eigenmodes;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet ground}. */
@Command(
    description = "Prints the ground or thermal energy of a Hamiltonian, its gap and its modes.",
    sortOptions = false)
public final class GroundCommand extends TimedCommand {
  private static final int MODES_SHOWN = 8;
  private static final String RULE =
      "The ground state is degenerate. This one is picked by a weak field that favours 0 (+ in a"
          + " chain of ZZ and X), and then by a fixed generic term.";

  @Mixin private HamiltonianOptions hamiltonian = new HamiltonianOptions();

  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "The inverse temperature, for the thermal state.")
  private @Nullable Double beta;

  @Mixin private ObservableOptions options = new ObservableOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write a circuit that makes the ground state from all zeros, as .json or .qasm.")
  private @Nullable Path file;

  @Override
  Job prepare() throws IOException {
    OutFiles.checkCircuit(file);
    QuadraticHamiltonian sum = QuadraticHamiltonian.of(hamiltonian.read());
    List<Observable> observables = options.read(sum.qubits());
    return (simulator, progress) -> {
      Eigenmodes modes = simulator.diagonalize(sum);
      double energy = beta == null ? modes.groundEnergy() : modes.thermalEnergy(beta);
      double[] values =
          observables.isEmpty()
              ? new double[0]
              : simulator
                  .state(Input.of(beta == null ? modes.groundState() : modes.thermalState(beta)))
                  .expectations(observables);
      return new Result() {
        @Override
        public void writeJson(JsonGenerator json) throws IOException {
          json.writeNumberField("energy", energy);
          json.writeNumberField("gap", modes.gap());
          json.writeBooleanField("degenerate", modes.isDegenerate());
          if (modes.isDegenerate()) {
            json.writeStringField("rule", RULE);
          }
          Report.writeNumbers(json, "modeEnergies", modes.modeEnergies());
          Report.writeNumbers(json, "values", values);
        }

        @Override
        public void writeText(PrintWriter out) {
          out.println("energy = " + Text.number(energy));
          out.println("gap = " + Text.number(modes.gap()));
          Report.writeNumbers(
              out,
              sum.qubits() > MODES_SHOWN ? "lowest mode energies" : "mode energies",
              Arrays.copyOf(modes.modeEnergies(), Math.min(sum.qubits(), MODES_SHOWN)));
          List<String> names = ObservableOptions.names(observables);
          IntStream.range(0, values.length)
              .forEach(i -> out.println(names.get(i) + " = " + Text.number(values[i])));
          if (modes.isDegenerate()) {
            out.println(RULE);
          }
        }

        @Override
        public void saveFiles() throws IOException {
          if (file != null) {
            OutFiles.writeCircuit(simulator.preparation(modes.groundState()), file);
          }
        }
      };
    };
  }
}
