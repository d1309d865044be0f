package org.nfnet.cli.internal.query;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.nfnet.Explanation;
import org.nfnet.Simulator;
import org.nfnet.cli.internal.common.BackendOptions;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.cli.internal.common.Output;
import org.nfnet.cli.internal.common.Progress;
import org.nfnet.cli.internal.common.Report;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Does a command's job as often as asked, and prints the last result. */
abstract class TimedCommand implements Callable<Integer> {
  private static final int MOST_REPEATS = 10_000_000;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Do the whole job N times and report the median time.")
  private int repeats = 1;

  @Option(names = "--explain", description = "Compute nothing, and show the route and its cost.")
  private boolean explains;

  @Mixin private BackendOptions backend = new BackendOptions();
  @Mixin Output output = new Output();

  /** The timed part of a command. */
  interface Job {
    /** Computes the result, and counts each of its {@link TimedCommand#steps} as it ends. */
    Result run(Simulator simulator, Progress progress);
  }

  /** A report, and what is saved beside it once the timing is over. */
  interface Result extends Report {
    default void saveFiles() throws IOException {}

    default Result followedBy(Report remark) {
      return new Remarked(this, remark);
    }
  }

  private record Remarked(Result result, Report remark) implements Result {
    @Override
    public void writeJson(JsonGenerator json) throws IOException {
      result.writeJson(json);
      remark.writeJson(json);
    }

    @Override
    public void writeText(PrintWriter out) {
      result.writeText(out);
      remark.writeText(out);
    }

    @Override
    public void saveFiles() throws IOException {
      result.saveFiles();
    }
  }

  /** Reads and checks the command's own options. */
  abstract Job prepare() throws IOException;

  /** The steps that one job counts itself. */
  long steps() {
    return 0;
  }

  void writeFurtherFields(JsonGenerator json) throws IOException {}

  @Override
  public final Integer call() throws IOException {
    double[] seconds = new double[Counts.require("--repeat", repeats, MOST_REPEATS)];
    Job job = prepare();
    if (explains) {
      output.print(explain(job));
      return 0;
    }
    Progress progress = output.progress(repeats * Math.max(1, steps()));
    try (progress;
        Simulator simulator = backend.open(progress::reach)) {
      Result result = time(simulator, job, seconds, progress);
      String name = simulator.lastBackend().name();
      BackendOptions.warnIfSlow(simulator, output.messages());
      Arrays.sort(seconds);
      double median = (seconds[(repeats - 1) / 2] + seconds[repeats / 2]) / 2;
      result.saveFiles();
      output.print(
          result,
          json -> {
            writeFurtherFields(json);
            json.writeStringField("backend", name);
            json.writeNumberField("seconds", median);
          });
      if (repeats > 1) {
        output
            .messages()
            .printf(
                Locale.ROOT, "Median of %d runs on %s: %.3f ms%n", repeats, name, 1000 * median);
      }
    }
    return 0;
  }

  private Report explain(Job job) {
    try (Progress progress = output.progress(1);
        Simulator simulator = backend.open()) {
      Result unused = job.run(simulator.dryRun(), progress);
    } catch (Explanation.Planned planned) {
      return new ExplanationReport(planned.explanation());
    }
    throw new IllegalArgumentException(
        "This question has no routes to choose from. Leave out --explain.");
  }

  private Result time(Simulator simulator, Job job, double[] seconds, Progress progress) {
    try (progress) {
      for (int repeat = 0; ; repeat++) {
        long start = System.nanoTime();
        Result result = job.run(simulator, progress);
        seconds[repeat] = (System.nanoTime() - start) / 1e9;
        progress.advance(steps() == 0 ? 1 : 0);
        if (repeat == repeats - 1) {
          return result;
        }
      }
    }
  }
}
