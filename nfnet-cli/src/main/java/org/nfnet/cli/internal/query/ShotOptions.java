package org.nfnet.cli.internal.query;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.nfnet.Shots;
import org.nfnet.check.internal.Limits;
import org.nfnet.circuit.DynamicCircuit;
import org.nfnet.cli.internal.common.Counts;
import org.nfnet.cli.internal.common.Progress;
import picocli.CommandLine.Option;

/** Which shots or trajectories are run. */
final class ShotOptions {
  /**
   * Shots go in rounds, so that progress can show between them. The first is guessed to take this
   * long.
   */
  private static final double NANOSECONDS_PER_ROUND = 2e9;

  private static final int FEWEST_PER_ROUND = 16;

  @Option(names = "--shots", paramLabel = "N", description = "The number of shots or trajectories.")
  private @Nullable Long count;

  @Option(names = "--seed", paramLabel = "S", description = "A seed, for the same shots each time.")
  private long seed = new SplittableRandom().nextLong();

  @Option(
      names = "--first-shot",
      paramLabel = "K",
      description =
          "Start at this shot of the seed's run, so that separate jobs can share it (default: 0).")
  private long first;

  long steps() {
    return count == null ? 0 : count;
  }

  Shots required() {
    if (count == null) {
      throw new IllegalArgumentException(
          "The option --shots is missing. Shots and means over trajectories need it, as in --shots"
              + " 1000.");
    }
    return new Shots(Counts.require("--shots", count, Limits.SHOTS.most()), seed, first);
  }

  /** A circuit with no random step needs none. */
  Shots forMeans(DynamicCircuit circuit) {
    return count == null && !circuit.isRandom() ? Shots.of(1, 0) : required();
  }

  /** Hands over the shots round by round, given a guess of the nanoseconds for each. */
  static void inRounds(Shots shots, double each, Progress progress, Consumer<Shots> work) {
    double round = NANOSECONDS_PER_ROUND / each;
    for (int done = 0; done < shots.count(); ) {
      long start = System.nanoTime();
      Shots part = shots.part(done, (int) Math.max(FEWEST_PER_ROUND, round));
      work.accept(part);
      round = part.count() * NANOSECONDS_PER_ROUND / (System.nanoTime() - start + 1);
      done += part.count();
      progress.advance(part.count());
    }
  }
}
