package org.nfnet.internal.dense;

import java.util.List;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.MinorWork;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.route.SignedLog;
import org.nfnet.measure.Input;

/** Outcomes of any input and any qubits: one Pfaffian each. */
public final class PfaffianWork implements ProbabilityWork {
  /** About how far the entries of a ground state or a long trajectory are off. */
  private static final double NOISE_OF_COVARIANCE = 1e-13;

  private final DenseMinors minors;

  public PfaffianWork(Circuit circuit, List<Projection> projections) {
    minors =
        new DenseMinors(
            circuit,
            projections.stream()
                .<Minor>map(
                    one ->
                        new Minor.OfOutcome(
                            one.row(), one.input(), one.measurement().majoranas(), one.bits()))
                .toList());
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    double[] noise = minors.sweep().noise(job);
    minors.evaluate(
        job,
        (cells, m) -> {
          List<Factorisations.Skew> pfaffians = Factorisations.pfaffians(job.kernels(), m);
          for (int i = 0; i < cells.size(); i++) {
            MinorWork.Cell cell = cells.get(i);
            results[cell.vector()][cell.minor().row()] =
                probability(cell.minor(), pfaffians.get(i), noise[cell.vector()]);
          }
        });
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    double noise = minors.sweep().noise(job)[0];
    minors.differentiate(
        job,
        (cells, m) -> {
          List<Factorisations.Skew> pfaffians = Factorisations.invertSkew(job.kernels(), m);
          double[] weights = new double[cells.size()];
          for (int i = 0; i < weights.length; i++) {
            Minor minor = cells.get(i).minor();
            results[minor.row()] = probability(minor, pfaffians.get(i), noise);
            double weight = objective.weight(minor.row(), results[minor.row()]);
            weights[i] = weight == 0 ? 0 : weight * pfaffians.get(i).inverseScale();
          }
          return weights;
        },
        gradient);
  }

  /**
   * A value that is not positive is all rounding error, or an exact 0 that cannot be told from it.
   */
  private static Probability probability(Minor minor, Factorisations.Skew pfaffian, double noise) {
    SignedLog p = pfaffian.value().times(minor.sign());
    return p.sign() > 0
        ? Probability.of(
            p.log(),
            Factorisations.error(
                noise + noiseOf(minor.input()), pfaffian.inverseNorm(), minor.majoranas().length),
            0)
        : Probability.LOST;
  }

  static double noiseOf(Input input) {
    return input.gaussian().isPresent() ? NOISE_OF_COVARIANCE : 0;
  }
}
