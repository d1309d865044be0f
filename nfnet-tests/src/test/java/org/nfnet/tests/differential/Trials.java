package org.nfnet.tests.differential;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.nfnet.tests.oracle.Draw;

/**
 * Runs seeded trials of the rule: right, or refused with a reason. The property {@code
 * nfnet.trials} multiplies their number for a long run, and {@code nfnet.firstSeed} picks others.
 */
final class Trials {
  private static final int FACTOR = Integer.getInteger("nfnet.trials", 1);
  private static final int FIRST_SEED = Integer.getInteger("nfnet.firstSeed", 0);

  private final Map<String, Integer> counts = new TreeMap<>();
  private final List<String> failures = new ArrayList<>();

  /** What the trial that is running has drawn, for the report of a failure. */
  String subject = "";

  void run(int trials, Consumer<Draw> trial) {
    for (int seed = FIRST_SEED; seed < FIRST_SEED + FACTOR * trials; seed++) {
      try {
        trial.accept(new Draw(seed));
      } catch (AssertionError | RuntimeException e) {
        failures.add("seed " + seed + ": " + e + "\n" + subject);
      }
    }
    if (FACTOR > 1) {
      System.out.println(counts + ", trials failed: " + failures.size());
    }
    assertThat(failures.stream().sorted(Comparator.comparingInt(String::length)).limit(3))
        .as("the shortest of %d failures", failures.size())
        .isEmpty();
  }

  /**
   * Asks something of a kind. A refusal has to match the reasons that the manual gives for that
   * kind.
   */
  <T> Optional<T> ask(String kind, String reasons, Supplier<T> question) {
    counts.merge(kind, 1, Integer::sum);
    try {
      return Optional.of(question.get());
    } catch (IllegalArgumentException e) {
      assertThat(e.getMessage()).containsPattern(reasons);
      counts.merge(kind + " refused", 1, Integer::sum);
      return Optional.empty();
    }
  }

  /** A test that everything refuses would prove nothing. */
  void assertMostlyAnswered(String kind, double share) {
    assertThat(counts.getOrDefault(kind + " refused", 0) / (double) counts.get(kind))
        .as(kind + " refused")
        .isLessThanOrEqualTo(1 - share);
  }
}
