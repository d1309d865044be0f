package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.measure.PauliString;

/**
 * The table of qubits that are read in the X basis with gaps before them. Their measurement is not
 * Gaussian, so it goes by p(y) = 2⁻ᵏ Σ_s (-1)^(s·y) ⟨Z^s⟩ over all subsets s of the k qubits.
 *
 * @param parities the means ⟨Z^s⟩, in counting order
 * @param noise about how far rounding moves one of them
 */
public record ParityExpansion(Means parities, double noise) {
  /** The table for each of the job's parameter vectors. */
  public double[][] tables(Job job) {
    double[][] tables = parities.evaluate(job);
    for (double[] table : tables) {
      transform(table);
      Arrays.setAll(table, i -> Math.min(1, Math.max(0, table[i])));
    }
    return tables;
  }

  /** Adds the gradient of Σ weight · probability. */
  public void addGradient(Job job, double[] weights, double[] gradient) {
    double[] parityWeights = weights.clone();
    transform(parityWeights);
    double[] unused = parities.differentiate(job, parityWeights, gradient);
  }

  /** The route to one entry of the table, as a row of a batch. */
  public ProbabilityRoute entry(int row, int index) {
    return new ProbabilityRoute() {
      @Override
      public void evaluate(Job job, Probability[][] results) {
        double[][] tables = tables(job);
        for (int vector = 0; vector < tables.length; vector++) {
          double p = tables[vector][index];
          results[vector][row] = Probability.of(Math.log(p), noise / p, 0);
        }
      }

      @Override
      public void differentiate(
          Job job, Probability[] results, Objective objective, double[] gradient) {
        evaluate(job, new Probability[][] {results});
        double weight = objective.weight(row, results[row]);
        if (weight != 0) {
          double[] weights = new double[parities.known().length];
          weights[index] = weight / Math.exp(results[row].log());
          addGradient(job, weights, gradient);
        }
      }
    };
  }

  /** The products of Z on each subset of some qubits, in counting order. */
  public static List<PauliString> strings(int[] qubits) {
    return IntStream.range(0, 1 << qubits.length)
        .mapToObj(
            subset ->
                IntStream.range(0, qubits.length)
                    .filter(i -> (subset >> (qubits.length - 1 - i) & 1) == 1)
                    .map(i -> qubits[i])
                    .toArray())
        .map(members -> PauliString.of("Z".repeat(members.length), members))
        .toList();
  }

  /** The Walsh-Hadamard transform with the factor 2⁻ᵏ; it is its own transpose. */
  public static void transform(double[] values) {
    for (int bit = 1; bit < values.length; bit *= 2) {
      for (int i = 0; i < values.length; i++) {
        if ((i & bit) == 0) {
          double sum = values[i] + values[i + bit];
          values[i + bit] = (values[i] - values[i + bit]) / 2;
          values[i] = sum / 2;
        }
      }
    }
  }
}
