package org.nfnet.cli.internal.train;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;
import org.nfnet.circuit.Circuit;
import org.nfnet.cli.internal.common.Shutdown;
import org.nfnet.cli.internal.plot.Charts;
import org.nfnet.cli.internal.plot.Picture;
import org.nfnet.io.CircuitFile;
import org.nfnet.io.internal.text.WholeFile;

/**
 * The files of {@code --out}. Until training ends, the best circuit so far is saved every few
 * seconds, and once more if the run is interrupted or fails.
 */
final class ResultFolder implements AutoCloseable {
  private static final long NANOSECONDS_BETWEEN_SAVES = Duration.ofSeconds(5).toNanos();

  private final @Nullable Path directory;
  private final Study study;
  private final PrintWriter messages;
  private final Runnable onInterrupt = this::saveLast;
  private List<Double> losses = new ArrayList<>();
  private List<Double> lossesOfBest = losses;
  private double lowest = Double.POSITIVE_INFINITY;
  private @Nullable Circuit best;
  private long nextSave = System.nanoTime();
  private boolean finished;

  /** With no directory, nothing is saved. */
  ResultFolder(@Nullable Path directory, Study study, PrintWriter messages) throws IOException {
    this.directory = directory;
    this.study = study;
    this.messages = messages;
    if (directory != null) {
      Files.createDirectories(directory);
    }
    Shutdown.addSave(onInterrupt);
  }

  synchronized void record(int step, Circuit circuit, double loss) {
    if (step == 0) {
      losses = new ArrayList<>();
    }
    losses.add(loss);
    if (loss < lowest) {
      lowest = loss;
      best = circuit;
      lossesOfBest = losses;
    }
    if (System.nanoTime() - nextSave >= 0) {
      saveBestSoFar();
      nextSave = System.nanoTime() + NANOSECONDS_BETWEEN_SAVES;
    }
  }

  synchronized void finish(Circuit circuit, double[] history, Supplier<Picture> picture)
      throws IOException {
    if (directory != null && !finished) {
      finished = true;
      save(directory, circuit, history);
      Picture.save(
          () -> Charts.history(history, study.objectiveName()), directory.resolve("history.png"));
      Picture.save(picture, directory.resolve("result.png"));
    }
  }

  private void saveBestSoFar() {
    if (directory == null || best == null || finished) {
      return;
    }
    try {
      save(directory, best, lossesOfBest.stream().mapToDouble(study::objective).toArray());
    } catch (IOException e) {
      messages.println("nfnet: warning: cannot save to " + directory + ": " + e.getMessage());
    }
  }

  /** After this nothing more is written, so a JVM that is going down leaves no partial file. */
  private synchronized void saveLast() {
    saveBestSoFar();
    finished = true;
  }

  private void save(Path folder, Circuit circuit, double[] history) throws IOException {
    CircuitFile.write(circuit, folder.resolve("circuit.json"));
    WholeFile.writeText(
        folder.resolve("history.csv"),
        writer -> {
          CSVPrinter csv =
              CSVFormat.DEFAULT
                  .builder()
                  .setRecordSeparator('\n')
                  .setHeader("step", study.objectiveName())
                  .get()
                  .print(writer);
          for (int step = 0; step < history.length; step++) {
            csv.printRecord(step, history[step]);
          }
        });
  }

  @Override
  public void close() {
    saveLast();
    Shutdown.removeSave(onInterrupt);
  }
}
