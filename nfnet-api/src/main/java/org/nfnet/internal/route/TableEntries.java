package org.nfnet.internal.route;

import java.util.List;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Bits;

/**
 * Probabilities as entries of their table. These are right in absolute terms, so a rare outcome
 * loses digits.
 *
 * @param indices the place of each row in the table
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TableEntries(Values table, Prepared state, int size, int[] indices)
    implements ProbabilityWork {
  /** From the table of the outcomes' qubits. */
  public static Priced<ProbabilityWork> of(Priced<Values> table, Outcomes outcomes) {
    int[] indices = outcomes.bits().stream().mapToInt(Bits::index).toArray();
    return table.map(
        work -> new TableEntries(work, outcomes.state(), 1 << outcomes.qubits().length, indices));
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    double[][] tables = table.evaluate(job);
    for (int vector = 0; vector < tables.length; vector++) {
      double noise = rounding(job.parameters().get(vector));
      for (int row = 0; row < indices.length; row++) {
        double p = tables[vector][indices[row]];
        results[vector][row] = p > 0 ? Probability.of(Math.log(p), noise / p, 0) : Probability.LOST;
      }
    }
  }

  /** About how far rounding moves an entry: an ulp for each Majorana, step and radian. */
  private double rounding(double[] vector) {
    double ulps = 4 + 2.0 * state.circuit().qubits() + state.steps().steps().size();
    int at = 0;
    for (Operation operation : state.circuit().operations().operations()) {
      double time = operation instanceof Evolution evolution ? Math.abs(evolution.time()) : 1;
      for (Gate term : operation.terms()) {
        for (int end = at + term.kind().parameterCount(); at < end; at++) {
          ulps += time * Math.abs(vector[at]);
        }
      }
    }
    return Math.ulp(1.0) * ulps;
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    evaluate(job, new Probability[][] {results});
    double[] weights = new double[size];
    for (int row = 0; row < indices.length; row++) {
      double weight = objective.weight(row, results[row]);
      weights[indices[row]] += weight == 0 ? 0 : weight / Math.exp(results[row].log());
    }
    double[][] unused = table.differentiate(job, List.of(weights), List.of(gradient));
  }
}
