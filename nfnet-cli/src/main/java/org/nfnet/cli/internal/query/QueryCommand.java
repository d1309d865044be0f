package org.nfnet.cli.internal.query;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.nfnet.Simulator;
import org.nfnet.State;
import org.nfnet.cli.internal.common.BackendOptions;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.cli.internal.common.Output;
import org.nfnet.cli.internal.common.Progress;
import org.nfnet.cli.internal.common.Report;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.internal.text.Places;
import org.nfnet.measure.Input;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Reads the circuit, does the command's job as often as asked, and prints the last result. */
abstract class QueryCommand implements Callable<Integer> {
  private static final int MOST_REPEATS = 10_000_000;

  @Parameters(paramLabel = "CIRCUIT", description = "A circuit file, in JSON or OpenQASM.")
  private Path file = Path.of("");

  @Option(
      names = "--input",
      paramLabel = "X",
      description = "One of 0 1 + - r l for each qubit, as in 10x500 (default: all 0).")
  private @Nullable String input;

  @Option(
      names = "--repeat",
      paramLabel = "N",
      description = "Do the whole job N times and report the median time.")
  private int repeats = 1;

  @Mixin private BackendOptions backend = new BackendOptions();
  @Mixin private Output output = new Output();

  /** The timed part of a command. */
  interface Job {
    /** Computes the result, and counts each of its {@link QueryCommand#steps} as it ends. */
    Result run(State state, Progress progress);
  }

  /** A report, and what is saved beside it once the timing is over. */
  interface Result extends Report {
    default void saveFiles() throws IOException {}
  }

  /** Reads and checks the command's own options. */
  abstract Job prepare(CircuitFile source) throws IOException;

  /** The steps that one job counts itself. */
  long steps() {
    return 0;
  }

  @Override
  public final Integer call() throws IOException {
    double[] seconds = new double[Counts.require("--repeat", repeats, MOST_REPEATS)];
    CircuitFile source = CircuitFile.read(file);
    Input start = input == null ? Input.zeros(source.circuit().qubits()) : Input.parse(input);
    Job job = prepare(source);
    try (Simulator simulator = backend.open()) {
      Result result = time(() -> simulator.run(source.circuit(), start), job, seconds);
      Arrays.sort(seconds);
      double median = (seconds[(repeats - 1) / 2] + seconds[repeats / 2]) / 2;
      result.saveFiles();
      output.print(
          result,
          json -> {
            json.writeStringField("backend", simulator.lastBackend().name());
            json.writeNumberField("seconds", median);
          });
      if (repeats > 1) {
        output
            .messages()
            .printf(
                Locale.ROOT,
                "Median of %d runs on %s: %.3f ms%n",
                repeats,
                simulator.lastBackend().name(),
                1000 * median);
      }
    }
    return 0;
  }

  private Result time(Supplier<State> state, Job job, double[] seconds) {
    try (Progress progress = output.progress(repeats * Math.max(1, steps()))) {
      for (int repeat = 0; ; repeat++) {
        long start = System.nanoTime();
        Result result = Places.within(file.toString(), () -> job.run(state.get(), progress));
        seconds[repeat] = (System.nanoTime() - start) / 1e9;
        progress.advance(steps() == 0 ? 1 : 0);
        if (repeat == repeats - 1) {
          return result;
        }
      }
    }
  }
}
