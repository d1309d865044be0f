package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Eigenmodes;
import org.nfnet.Filling;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.GaussianState;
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

  private static final String FERMI_RULE =
      "The ground state is degenerate: the last filled orbital and the first empty one have one"
          + " energy. This is one of those states.";

  /** The state that is asked for; it is built only if it is needed. */
  private record Found(Supplier<GaussianState> state, double energy, double gap) {}

  @Mixin private HamiltonianOptions hamiltonian = new HamiltonianOptions();

  @Option(
      names = "--beta",
      paramLabel = "B",
      description = "The inverse temperature, for the thermal state.")
  private @Nullable Double beta;

  @Option(
      names = "--particles",
      paramLabel = "N",
      description =
          "The lowest state with so many particles, if the Hamiltonian keeps their number.")
  private @Nullable Integer particles;

  @Mixin private ObservableOptions options = new ObservableOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description =
          "Write a circuit that makes the ground state from all zeros, as .json or .qasm.")
  private @Nullable Path file;

  private Found find(Eigenmodes modes) {
    if (particles != null) {
      Filling filling = modes.groundState(particles);
      return new Found(filling::state, filling.energy(), filling.gap());
    }
    Double inverse = beta;
    return inverse == null
        ? new Found(modes::groundState, modes.groundEnergy(), modes.gap())
        : new Found(() -> modes.thermalState(inverse), modes.thermalEnergy(inverse), modes.gap());
  }

  @Override
  Job prepare() throws IOException {
    if (beta != null && particles != null) {
      throw new IllegalArgumentException(
          "A thermal state has no fixed number of particles. Leave out --beta or --particles.");
    }
    String rule = particles == null ? RULE : FERMI_RULE;
    OutFiles.checkCircuit(file);
    QuadraticHamiltonian sum = QuadraticHamiltonian.of(hamiltonian.read());
    List<Observable> observables = options.read(sum.qubits());
    return (simulator, progress) -> {
      Eigenmodes modes = simulator.diagonalize(sum);
      Found found = find(modes);
      double[] values =
          observables.isEmpty()
              ? new double[0]
              : simulator.state(Input.of(found.state.get())).expectations(observables);
      return new Result() {
        @Override
        public void writeJson(JsonGenerator json) throws IOException {
          json.writeNumberField("energy", found.energy);
          Report.writeNumber(json, "gap", found.gap);
          json.writeBooleanField("degenerate", found.gap == 0);
          if (found.gap == 0) {
            json.writeStringField("rule", rule);
          }
          if (particles != null) {
            Report.writeNumbers(json, "orbitalEnergies", modes.orbitalEnergies());
          }
          Report.writeNumbers(json, "modeEnergies", modes.modeEnergies());
          Report.writeNumbers(json, "values", values);
        }

        @Override
        public void writeText(PrintWriter out) {
          out.println("energy = " + Text.number(found.energy));
          out.println("gap = " + Text.number(found.gap));
          Report.writeNumbers(
              out,
              sum.qubits() > MODES_SHOWN ? "lowest mode energies" : "mode energies",
              Arrays.copyOf(modes.modeEnergies(), Math.min(sum.qubits(), MODES_SHOWN)));
          List<String> names = options.names(observables);
          IntStream.range(0, values.length)
              .forEach(i -> out.println(names.get(i) + " = " + Text.number(values[i])));
          if (found.gap == 0) {
            out.println(rule);
          }
        }

        @Override
        public void saveFiles() throws IOException {
          if (file != null) {
            OutFiles.writeCircuit(
                simulator.preparation(beta == null ? found.state.get() : modes.groundState()),
                file);
          }
        }
      };
    };
  }
}
