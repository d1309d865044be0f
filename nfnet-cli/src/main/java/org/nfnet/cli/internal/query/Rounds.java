package org.nfnet.cli.internal.query;

import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.nfnet.Shots;
import org.nfnet.cli.internal.common.Progress;

/** Runs shots in rounds, so that progress can show between them. */
final class Rounds {
  private static final double NANOSECONDS_PER_ROUND = 2e9;
  private static final int FEWEST_PER_ROUND = 16;

  private Rounds() {}

  /** Adds up the results of all rounds, given a guess of the nanoseconds for each shot. */
  static <T> T sum(
      Shots shots,
      double each,
      Progress progress,
      Function<Shots, T> work,
      BinaryOperator<T> plus) {
    double round = NANOSECONDS_PER_ROUND / each;
    T sum = null;
    int done = 0;
    do {
      long start = System.nanoTime();
      Shots part = shots.part(done, (int) Math.max(FEWEST_PER_ROUND, round));
      T result = work.apply(part);
      sum = sum == null ? result : plus.apply(sum, result);
      round = part.count() * NANOSECONDS_PER_ROUND / (System.nanoTime() - start + 1);
      done += part.count();
      progress.advance(part.count());
    } while (done < shots.count());
    return sum;
  }
}
