package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Estimate;
import org.nfnet.Shots;
import org.nfnet.State;
import org.nfnet.Trajectories;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.cli.internal.common.Report;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A question whose answer is a mean over trajectories, at the end or at each tick. */
abstract class MeanCommand extends QueryCommand {
  @Mixin private ShotOptions shots = new ShotOptions();

  @Option(names = "--series", description = "Give the value at each tick of the circuit.")
  boolean isSeries;

  @Option(
      names = "--plot",
      paramLabel = "FILE",
      description = "Draw the series, as .png, .svg or .pdf.")
  private @Nullable Path plot;

  /** The same question in its three forms. */
  interface Question {
    double[] exact(State state);

    /** For each moment, the estimate of each quantity. */
    List<List<Estimate>> estimates(Trajectories trajectories, Shots shots);
  }

  @Override
  final long steps() {
    return shots.steps();
  }

  /** The job for quantities with these names; the key is that of a single one. */
  final Job job(Subject subject, String key, List<String> names, Question question) {
    OutFiles.check("--plot", plot);
    if (plot != null && !isSeries) {
      throw new IllegalArgumentException("--plot draws a series. Add --series.");
    }
    DynamicCircuit circuit = subject.circuit();
    Shots all = shots.forMeans(circuit);
    return (simulator, progress) -> {
      if (!circuit.isRandom() && !isSeries) {
        return new Means(
            key,
            new Series(
                "",
                new double[1],
                names,
                Arrays.stream(question.exact(subject.state(simulator)))
                    .mapToObj(value -> new double[] {value})
                    .toArray(double[][]::new),
                new double[names.size()][1]));
      }
      List<List<Estimate>> sums = new ArrayList<>();
      ShotOptions.inRounds(
          all,
          circuit.isRandom() ? 1000.0 * (circuit.instructions().size() + names.size()) : 0,
          progress,
          part -> add(sums, question.estimates(subject.trajectories(simulator), part)));
      Function<ToDoubleFunction<Estimate>, double[][]> table =
          number ->
              IntStream.range(0, names.size())
                  .mapToObj(
                      i ->
                          sums.stream()
                              .mapToDouble(moment -> number.applyAsDouble(moment.get(i)))
                              .toArray())
                  .toArray(double[][]::new);
      return new Means(
          key,
          new Series(
              "tick",
              IntStream.range(0, sums.size()).asDoubleStream().toArray(),
              names,
              table.apply(Estimate::value),
              table.apply(Estimate::error)));
    };
  }

  private static void add(List<List<Estimate>> sums, List<List<Estimate>> more) {
    if (sums.isEmpty()) {
      more.forEach(moment -> sums.add(new ArrayList<>(moment)));
      return;
    }
    for (int moment = 0; moment < more.size(); moment++) {
      Iterator<Estimate> next = more.get(moment).iterator();
      sums.get(moment).replaceAll(sum -> sum.plus(next.next()));
    }
  }

  void writeRemark(JsonGenerator json) throws IOException {}

  void writeRemark(PrintWriter out) {}

  private final class Means implements Result {
    private final String key;
    private final Series series;

    Means(String key, Series series) {
      this.key = key;
      this.series = series;
    }

    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      write(json, isSeries ? "series" : key, series.values());
      if (steps() > 0) {
        write(json, isSeries ? "seriesErrors" : "error", series.errors());
        json.writeNumberField("shots", steps());
      }
      writeRemark(json);
    }

    private void write(JsonGenerator json, String name, double[][] numbers) throws IOException {
      if (numbers.length == 1 && isSeries) {
        Report.writeNumbers(json, name, numbers[0]);
      } else if (isSeries) {
        Report.writeRows(json, name, numbers);
      } else if (numbers.length == 1) {
        Report.writeNumber(json, name, numbers[0][0]);
      } else {
        Report.writeNumbers(
            json, name + "s", Arrays.stream(numbers).mapToDouble(row -> row[0]).toArray());
      }
    }

    @Override
    public void writeText(PrintWriter out) {
      if (isSeries) {
        series.writeText(out);
      }
      for (int i = 0; !isSeries && i < series.names().size(); i++) {
        out.println(
            (series.names().size() == 1 ? key : series.names().get(i))
                + " = "
                + Series.withError(series.values()[i][0], series.errors()[i][0]));
      }
      writeRemark(out);
    }

    @Override
    public void saveFiles() throws IOException {
      series.plot(plot);
    }
  }
}
