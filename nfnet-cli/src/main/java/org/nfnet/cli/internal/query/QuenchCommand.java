package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.Quench;
import org.nfnet.check.internal.Memory;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.plot.Charts;
import org.nfnet.internal.job.Job;
import org.nfnet.io.internal.text.QubitList;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code nfnet quench}. */
@Command(
    description = "Prints means and an entropy at many times after a quench.",
    sortOptions = false)
public final class QuenchCommand extends TimedCommand {
  @Mixin private HamiltonianOptions hamiltonian = new HamiltonianOptions();

  @Option(
      names = "--input",
      paramLabel = "X",
      description = "One of 0 1 + - r l for each qubit (default: all 0).")
  private @Nullable String input;

  @Option(
      names = "--times",
      paramLabel = "FROM:TO:STEP",
      required = true,
      description = "The times, with both ends; or a list such as 0,1,10.")
  private String range = "";

  @Mixin private BathOptions bath = new BathOptions();
  @Mixin private ObservableOptions options = new ObservableOptions();

  @Option(
      names = "--entropy",
      paramLabel = "LIST",
      description = "Add the entropy of these qubits, as in 0-4.")
  private @Nullable String block;

  @Option(
      names = "--order",
      paramLabel = "A",
      description = "Its Renyi order (default: 1, von Neumann's).")
  private double order = 1;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the curves, or a heat map of more than six, as .png, .svg or .pdf.")
  private @Nullable Path plot;

  @Override
  Job prepare() throws IOException {
    OutFiles.check("--plot", plot);
    Observable sum = hamiltonian.read();
    Input start = input == null ? Input.zeros(Math.max(1, sum.qubits())) : Input.parse(input);
    double[] times = Times.parse(range);
    List<Observable> observables = options.read(start.qubits());
    int[] qubits = block == null ? new int[0] : QubitList.parse(block, start.qubits());
    if (observables.isEmpty() && block == null) {
      throw new IllegalArgumentException(
          "Nothing is asked. Add --observable TEXT, --profile Z or --entropy A-B.");
    }
    Memory.requireHeap("Keeping the values", 16.0 * times.length * observables.size());
    return (simulator, progress) -> {
      Quench quench =
          simulator.quench(
              QuadraticHamiltonian.of(sum, start.qubits()), start, bath.read(start.qubits()));
      Series means =
          Series.exact(
              times,
              options.names(observables),
              observables.isEmpty() ? new double[0][] : quench.expectations(times, observables));
      if (block == null) {
        return result(means, means);
      }
      Series all = means.with("entropy", quench.entropies(times, order, qubits));
      return result(means, all)
          .followedBy(new EntropyRemark(simulator.state(start).isBlock(qubits)));
    };
  }

  /** All the quantities are the means, and then the entropy if it is wanted. */
  private Result result(Series means, Series all) {
    int count = means.names().size();
    return new Result() {
      @Override
      public void writeJson(JsonGenerator json) throws IOException {
        Report.writeNumbers(json, "times", means.times());
        Report.writeRows(json, "values", means.values());
        if (block != null) {
          Report.writeNumbers(json, "entropy", all.values()[count]);
        }
      }

      @Override
      public void writeText(PrintWriter out) {
        all.writeText(out);
      }

      @Override
      public void saveFiles() throws IOException {
        (count < Charts.MOST_CURVES ? all : means).plot(plot);
      }
    };
  }
}
