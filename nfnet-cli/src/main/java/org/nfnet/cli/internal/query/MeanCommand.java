package org.nfnet.cli.internal.query;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.Estimate;
import org.nfnet.Shots;
import org.nfnet.Trajectories;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.cli.internal.common.OutFiles;
import org.nfnet.internal.job.Job;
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

  /** The same question in its two forms. */
  interface Question {

    List<Estimate> atEnd(Trajectories trajectories, Shots shots);

    /** For each tick, the estimate of each quantity. */
    List<List<Estimate>> atTicks(Trajectories trajectories, Shots shots);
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
    StepList circuit = StepList.of(subject.circuit());
    Shots all = shots.orNone();
    double each = circuit.isRandom() ? 1000.0 * (circuit.steps().size() + names.size()) : 0;
    return (simulator, progress) -> {
      Trajectories runs = subject.state(simulator).trajectories();
      if (isSeries) {
        List<List<Estimate>> ticks =
            Rounds.sum(
                all,
                each,
                progress,
                part -> question.atTicks(runs, part),
                pairwise(pairwise(Estimate::plus)));
        return new TickMeans(Series.ofTicks(names, ticks), steps(), plot);
      }

      List<Estimate> means =
          Rounds.sum(
              all, each, progress, part -> question.atEnd(runs, part), pairwise(Estimate::plus));
      return new FinalMeans(
          key,
          names,
          means.stream().mapToDouble(Estimate::value).toArray(),
          means.stream().mapToDouble(Estimate::error).toArray(),
          steps());
    };
  }

  private static <T> BinaryOperator<List<T>> pairwise(BinaryOperator<T> plus) {
    return (one, other) ->
        IntStream.range(0, one.size()).mapToObj(i -> plus.apply(one.get(i), other.get(i))).toList();
  }
}
