package org.nfnet.cli.internal.train;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.nfnet.Simulator;
import org.nfnet.cli.internal.common.BackendOptions;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.cli.internal.common.Output;
import org.nfnet.cli.internal.common.Progress;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.cli.internal.common.Text;
import org.nfnet.train.Adam;
import org.nfnet.train.TrainingListener;
import org.nfnet.train.TrainingResult;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Trains a study from one or more starts, keeps the best, and reports it. */
abstract class StudyCommand implements Callable<Integer> {
  private static final int MOST_STEPS = 10_000_000;
  private static final int MOST_STARTS = 100_000;
  private static final double BETA2 = 0.999;

  @Option(names = "--steps", paramLabel = "N", description = "Steps from each start.")
  private @Nullable Integer steps;

  @Option(names = "--rate", paramLabel = "R", description = "Adam's learning rate.")
  private @Nullable Double rate;

  @Option(
      names = "--starts",
      paramLabel = "N",
      description = "Random starts, of which the best is kept.")
  private @Nullable Integer starts;

  @Option(names = "--seed", paramLabel = "S", description = "The seed of the starts (default: 0).")
  private long seed;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Where to write the trained circuit, the history and the pictures.")
  private @Nullable Path directory;

  @Mixin private BackendOptions backend = new BackendOptions();
  @Mixin private Output output = new Output();

  /** Reads the command's own options and files. */
  abstract Study study() throws IOException;

  @Override
  public final Integer call() throws IOException {
    Study study = study();
    Study.Defaults defaults = study.defaults();
    int stepCount = Counts.require("--steps", steps == null ? defaults.steps() : steps, MOST_STEPS);
    int startCount =
        Counts.require("--starts", starts == null ? defaults.starts() : starts, MOST_STARTS);
    Adam adam =
        Adam.withRate(rate == null ? defaults.rate() : rate).withBetas(defaults.beta1(), BETA2);
    Run best;
    try (Simulator simulator = backend.open();
        ResultFolder folder = new ResultFolder(directory, study, output.messages());
        Progress progress = output.progress((long) stepCount * startCount)) {
      RandomGenerator random = new SplittableRandom(seed);
      TrainingListener listener =
          (step, circuit, loss) -> {
            folder.record(step, circuit, loss);
            progress.advance(1);
            return true;
          };
      Supplier<Run> train =
          () -> {
            TrainingResult result =
                adam.minimize(simulator, study.start(random), study.loss(), stepCount, listener);
            return new Run(study, result, study.judge(simulator, result, random));
          };
      best = train.get();
      for (int start = 1; start < startCount; start++) {
        Run run = train.get();
        best = run.verdict().score() > best.verdict().score() ? run : best;
      }
      folder.finish(best.result().circuit(), best.history(), best.verdict().picture());
      BackendOptions.warnIfSlow(simulator, output.messages());
    }
    output.print(best);
    return 0;
  }

  private record Run(Study study, TrainingResult result, Study.Verdict verdict) implements Report {
    double[] history() {
      return Arrays.stream(result.history()).map(study::objective).toArray();
    }

    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      for (Map.Entry<String, Object> field : new TreeMap<>(verdict.fields()).entrySet()) {
        if (field.getValue() instanceof List<?> list) {
          Report.writeStrings(json, field.getKey(), list);
        } else {
          json.writeObjectField(field.getKey(), field.getValue());
        }
      }
      Report.writeNumbers(json, "history", history());
    }

    @Override
    public void writeText(PrintWriter out) {
      new TreeMap<>(verdict.fields())
          .forEach(
              (key, value) ->
                  out.println(
                      key
                          + " = "
                          + (value instanceof Double number ? Text.number(number) : value)));
      double[] history = history();
      out.println(
          "The "
              + study.objectiveName()
              + " went from "
              + Text.number(history[0])
              + " to "
              + Text.number(history[history.length - 1])
              + " at the last of "
              + history.length
              + " steps. The best was "
              + Text.number(study.objective(result.loss()))
              + "; the results above are of that circuit.");
    }
  }
}
