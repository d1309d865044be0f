package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.measure.Query;

/** A batch of amplitudes, as probabilities with their phases. */
public final class Amplitudes {
  /** An amplitude of 0 has no logarithm but may have a slope, which is taken this far away. */
  private static final double NUDGE = 1e-10;

  private Amplitudes() {}

  public static Probability[] of(Job job, Lowered circuit, List<Query> queries) {
    return ofEachVector(job, circuit, queries)[0];
  }

  public static Probability[][] ofEachVector(Job job, Lowered circuit, List<Query> queries) {
    return Probabilities.of(
        job,
        circuit instanceof Lowered.Interacting ? circuit : circuit.unitary(),
        checked(circuit, queries),
        Detail.PHASE);
  }

  /** One plan for the gradient of Σ (real · Re a + imaginary · Im a), with any such weights. */
  public static BiFunction<double[], double[], Differentiation<Double>> gradients(
      Job job, Lowered.Unitary circuit, List<Query> queries) {
    Probabilities.Gradients plan =
        Probabilities.gradients(job, circuit, checked(circuit, queries), Detail.PHASE_SLOPE);
    return (real, imaginary) ->
        (one, gradient) ->
            finish(
                one,
                circuit,
                queries,
                plan.of(objective(real, imaginary)).run(one, gradient),
                new double[][] {real, imaginary},
                gradient);
  }

  /** Adds the slopes of the amplitudes that are 0, and returns the weighted sum. */
  private static double finish(
      Job job,
      Lowered.Unitary circuit,
      List<Query> queries,
      Probability[] results,
      double[][] weights,
      double[] gradient) {
    double[] real = weights[0];
    double[] imaginary = weights[1];
    Objective objective = objective(real, imaginary);
    int[] zeros =
        IntStream.range(0, results.length)
            .filter(row -> results[row].isZero() && (real[row] != 0 || imaginary[row] != 0))
            .toArray();
    if (zeros.length > 0) {
      RandomGenerator random = new SplittableRandom(1);
      Job nudged =
          job.with(
              List.of(
                  Arrays.stream(job.parameters().get(0))
                      .map(p -> p + random.nextDouble(-NUDGE, NUDGE))
                      .toArray()));
      Probability[] unused =
          Probabilities.differentiate(
                  nudged,
                  circuit,
                  Arrays.stream(zeros).mapToObj(queries::get).toList(),
                  Detail.PHASE_SLOPE,
                  objective(
                      Arrays.stream(zeros).mapToDouble(row -> real[row]).toArray(),
                      Arrays.stream(zeros).mapToDouble(row -> imaginary[row]).toArray()))
              .run(nudged, gradient);
    }
    return IntStream.range(0, results.length)
        .mapToDouble(row -> 2 * objective.weight(row, results[row]))
        .sum();
  }

  private static Objective objective(double[] real, double[] imaginary) {
    return new Objective() {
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
    };
  }

  private static List<Query> checked(Lowered circuit, List<Query> queries) {
    for (Query query : queries) {
      if (!circuit.readout().isPlain() || !query.input().isBasisState()) {
        throw new IllegalArgumentException(
            "Amplitudes need an input of 0 and 1 and a circuit of two-mode terms alone, with no"
                + " Pauli or imported gate; elsewhere the global phase is not tracked. Ask for"
                + " probabilities.");
      }
      if (query.outcome().measuredQubits().length < circuit.operations().qubits()) {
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
