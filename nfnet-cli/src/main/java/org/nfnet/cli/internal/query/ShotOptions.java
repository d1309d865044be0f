package org.nfnet.cli.internal.query;

import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.nfnet.Shots;
import org.nfnet.check.internal.Limits;
import org.nfnet.cli.internal.common.Counts;
import picocli.CommandLine.Option;

/** Which shots or trajectories are run. */
final class ShotOptions {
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
          "The option --shots is missing. Give it, as in --shots 1000.");
    }
    return new Shots(Counts.require("--shots", count, Limits.SHOTS.most()), seed, first);
  }

  Shots orNone() {
    return count == null ? Shots.NONE : required();
  }
}
