package org.nfnet.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.measure.Query;

/** A batch of amplitudes, as probabilities with their phases. */
public final class Amplitudes {
  /** An amplitude of 0 has no logarithm but may have a slope, which is taken this far away. */
  private static final double NUDGE = 1e-10;

  /** Σ (real · Re a + imaginary · Im a) over the amplitudes a. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Weights(double[] real, double[] imaginary) implements Objective {
    /** a = exp(ln p / 2 + i · phase), so this is half of the row's term. */
    @Override
    public double weight(int row, Probability a) {
      return Math.exp(a.log() / 2)
          * (real[row] * Math.cos(a.phase()) + imaginary[row] * Math.sin(a.phase()))
          / 2;
    }

    @Override
    public double phaseWeight(int row, Probability a) {
      return Math.exp(a.log() / 2)
          * (imaginary[row] * Math.cos(a.phase()) - real[row] * Math.sin(a.phase()));
    }
  }

  private Amplitudes() {}

  /** The answers as {@code [vector][row]}. */
  public static Probability[][] of(Subject subject, List<Query> queries) {
    return Probabilities.of(subject, complete(queries), Detail.PHASE);
  }

  /** For each vector, the sum with its own weights. */
  public static List<WithGradient<Double>> differentiate(
      Subject subject, List<Query> queries, List<Weights> weights) {
    List<WithGradient<Probability[]>> found =
        Probabilities.differentiate(
            subject, complete(queries), Detail.PHASE_SLOPE, List.copyOf(weights));
    List<WithGradient<Double>> sums = new ArrayList<>();
    subject
        .job()
        .forEachVector(
            (one, vector) ->
                sums.add(
                    finish(subject.with(one), queries, found.get(vector), weights.get(vector))));
    return sums;
  }

  /** Sums the terms, and adds the slopes of the amplitudes that are 0. */
  private static WithGradient<Double> finish(
      Subject one, List<Query> queries, WithGradient<Probability[]> found, Weights weights) {
    double sum = 0;
    List<Integer> zeros = new ArrayList<>();
    for (int row = 0; row < queries.size(); row++) {
      sum += 2 * weights.weight(row, found.value()[row]);
      if (found.value()[row].isZero() && (weights.real[row] != 0 || weights.imaginary[row] != 0)) {
        zeros.add(row);
      }
    }
    double[] gradient = found.gradient();
    if (!zeros.isEmpty()) {
      RandomGenerator random = new SplittableRandom(1);
      double[] nudged =
          Arrays.stream(one.job().parameters().get(0))
              .map(p -> p + random.nextDouble(-NUDGE, NUDGE))
              .toArray();
      double[] slopes =
          Probabilities.differentiate(
                  one.with(one.job().with(List.of(nudged))),
                  zeros.stream().map(queries::get).toList(),
                  Detail.PHASE_SLOPE,
                  List.of(weights.onRows(zeros)))
              .get(0)
              .gradient();
      Arrays.setAll(gradient, i -> gradient[i] + slopes[i]);
    }
    return new WithGradient<>(sum, gradient);
  }

  private static List<Query> complete(List<Query> queries) {
    for (Query query : queries) {
      if (query.outcome().measuredQubits().length < query.outcome().qubits()) {
        throw new IllegalArgumentException(
            "The outcome "
                + Checks.quote(query.outcome())
                + " leaves qubits unmeasured, so it has no amplitude. Give 0 or 1 for every"
                + " qubit.");
      }
    }
    return queries;
  }
}
