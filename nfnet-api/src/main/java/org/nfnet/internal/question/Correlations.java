package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.List;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.PairProducts;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.measure.ComplexMatrix;

/**
 * Means of one or two fermion operators, which are those of the qubits by the Jordan-Wigner map.
 */
public final class Correlations {
  private Correlations() {}

  public static double[] densities(Subject subject, int[] qubits) {
    List<MajoranaProduct> zs =
        Arrays.stream(qubits)
            .mapToObj(qubit -> MajoranaProduct.of(2 * qubit, 2 * qubit + 1))
            .toList();
    double[] means =
        evaluate(
            subject,
            (route, state) -> route.means(state, state.readout().onModes(zs), Pass.FORWARD));
    return Arrays.stream(means).map(z -> (1 - z) / 2).toArray();
  }

  /** Γ of the circuit's own modes. */
  public static double[][] covariance(Subject subject, int[] modes) {
    int size = 2 * modes.length;
    return new Rows(size, size, evaluate(subject, (route, state) -> route.covariance(state, modes)))
        .toTable();
  }

  /** ⟨aᵢ†aⱼ⟩, or else ⟨aᵢaⱼ⟩, from a = (x + iy) / 2 and ⟨cₖcₗ⟩ = δₖₗ + iΓ[k,l]. */
  public static ComplexMatrix of(Subject subject, int[] qubits, boolean createsFirst) {
    int size = 2 * qubits.length;
    Rows g =
        new Rows(size, size, evaluate(subject, (route, state) -> ofQubits(route, state, qubits)));
    double sign = createsFirst ? -1 : 1;
    double[][] real = new double[qubits.length][qubits.length];
    double[][] imaginary = new double[qubits.length][qubits.length];
    for (int i = 0; i < qubits.length; i++) {
      for (int j = 0; j < qubits.length; j++) {
        real[i][j] =
            ((i == j ? 1 - sign : 0) - g.at(2 * i, 2 * j + 1) - sign * g.at(2 * i + 1, 2 * j)) / 4;
        imaginary[i][j] = (g.at(2 * i, 2 * j) - sign * g.at(2 * i + 1, 2 * j + 1)) / 4;
      }
    }
    return ComplexMatrix.of(real, imaginary);
  }

  private static double[] evaluate(
      Subject subject, Planner.Question<CircuitRoute, Values> question) {
    Planner.Plan<Values> plan = Planner.choose(subject, Topic.MEANS, question);
    return plan.work().evaluate(plan.job())[0];
  }

  /**
   * Γ of the qubits' own Majoranas. Where those are no turn of the modes', each entry is a mean.
   */
  private static Priced<Values> ofQubits(CircuitRoute route, Prepared state, int[] qubits) {
    double[][] turns = state.readout().majoranaTurns(qubits).orElse(null);
    if (turns == null) {
      PairProducts pairs = new PairProducts(qubits);
      return route
          .means(state, state.readout().onModes(pairs.products()), Pass.FORWARD)
          .map(pairs::toMatrix);
    }
    return route
        .covariance(state, qubits)
        .map(
            own ->
                state.readout().isPlain()
                    ? own
                    : own.then(gamma -> turned(turned(gamma, turns), turns)));
  }

  /** (T Γ)ᵀ, where T has a 2×2 block for each mode. */
  private static double[] turned(double[] gamma, double[][] turns) {
    int size = 2 * turns.length;
    double[] result = new double[gamma.length];
    for (int k = 0; k < size; k++) {
      int mode = k / 2;
      double ofFirst = turns[mode][2 * (k % 2)];
      double ofSecond = turns[mode][2 * (k % 2) + 1];
      for (int l = 0; l < size; l++) {
        result[l * size + k] =
            ofFirst * gamma[2 * mode * size + l] + ofSecond * gamma[(2 * mode + 1) * size + l];
      }
    }
    return result;
  }
}
