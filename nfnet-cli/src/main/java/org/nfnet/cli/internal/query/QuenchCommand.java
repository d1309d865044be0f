package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Eigenmodes;
import org.nfnet.QuadraticHamiltonian;
import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Memory;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.plot.Charts;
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
  private static final int MOST_TIMES = 1_000_000;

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
    double[] times = times();
    List<Observable> observables = options.read(start.qubits());
    int[] qubits = block == null ? new int[0] : QubitList.parse(block, start.qubits());
    if (observables.isEmpty() && block == null) {
      throw new IllegalArgumentException(
          "Nothing is asked. Add --observable TEXT, --profile Z or --entropy A-B.");
    }
    Memory.requireHeap("Keeping the values", 16.0 * times.length * observables.size());
    return (simulator, progress) -> {
      Eigenmodes modes = simulator.diagonalize(QuadraticHamiltonian.of(sum, start.qubits()));
      return result(
          times,
          ObservableOptions.names(observables),
          observables.isEmpty() ? new double[0][] : modes.quench(start, times, observables),
          block == null ? null : modes.quenchEntropy(start, times, order, qubits),
          simulator.state(start).isBlock(qubits));
    };
  }

  private Result result(
      double[] times,
      List<String> names,
      double[][] values,
      double @Nullable [] entropy,
      boolean isBlock) {
    Series means =
        new Series("time", times, names, values, new double[values.length][times.length]);
    Series all =
        entropy == null
            ? means
            : new Series(
                "time",
                times,
                Stream.concat(names.stream(), Stream.of("entropy")).toList(),
                Stream.concat(Arrays.stream(values), Stream.<double[]>of(entropy))
                    .toArray(double[][]::new),
                new double[values.length + 1][times.length]);
    return new Result() {
      @Override
      public void writeJson(JsonGenerator json) throws IOException {
        Report.writeNumbers(json, "times", times);
        Report.writeRows(json, "values", values);
        if (entropy != null) {
          Report.writeNumbers(json, "entropy", entropy);
          json.writeStringField("entropyOf", isBlock ? "qubits" : "fermions");
        }
      }

      @Override
      public void writeText(PrintWriter out) {
        all.writeText(out);
        if (!isBlock) {
          out.println(EntropyCommand.OF_FERMIONS);
        }
      }

      @Override
      public void saveFiles() throws IOException {
        (values.length < Charts.MOST_CURVES ? all : means).plot(plot);
      }
    };
  }

  /** Decimal arithmetic keeps 0:1:0.1 from missing its end. */
  private double[] times() {
    String number = "\\s*[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?\\s*";
    boolean isRange = range.contains(":");
    List<String> parts = List.of(range.split(isRange ? ":" : ",", -1));
    if (parts.stream().allMatch(part -> part.matches(number))) {
      List<BigDecimal> given = parts.stream().map(part -> new BigDecimal(part.strip())).toList();
      if (!isRange) {
        return given.stream().mapToDouble(BigDecimal::doubleValue).toArray();
      }
      double steps =
          given.size() == 3
              ? given.get(1).subtract(given.get(0)).doubleValue() / given.get(2).doubleValue()
              : -1;
      if (steps >= 0 && steps < MOST_TIMES) {
        return DoubleStream.concat(
                IntStream.range(0, (int) Math.ceil(steps - 1e-9))
                    .mapToDouble(
                        i ->
                            given
                                .get(0)
                                .add(given.get(2).multiply(BigDecimal.valueOf(i)))
                                .doubleValue()),
                DoubleStream.of(given.get(1).doubleValue()))
            .toArray();
      }
    }
    throw new IllegalArgumentException(
        "--times "
            + Checks.quote(range)
            + " cannot stand. Give FROM:TO:STEP for up to a million times, as in 0:10:0.1, or a"
            + " list.");
  }
}
