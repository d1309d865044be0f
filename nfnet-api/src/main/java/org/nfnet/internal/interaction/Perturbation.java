package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.route.PauliSums;
import org.nfnet.measure.Observable;

/**
 * Means to second order in the kicks, around their mean field. With z = ⟨Z⟩ at a kick, the mean
 * field leaves out V = θ (Zᵢ - zᵢ)(Zⱼ - zⱼ). For g before h:
 *
 * <pre>
 * order 1 = -2 Σ Im⟨V_g O⟩      order 2 = Σ T_gh      T_gh = -(2 - δ_gh) Re(⟨V_g V_h O⟩ - ⟨V_g O V_h⟩)
 * </pre>
 */
public final class Perturbation {
  /** The orders of one product of Majoranas; the second is split by the later kick h. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Orders(double zeroth, double first, double[] second) {}

  private Perturbation() {}

  /** For each observable: the three orders, and the error estimate Σ_h |Σ_g T_gh|. */
  public static double[][] of(Prepared state, List<Observable> observables) {
    PauliSums sums = PauliSums.of(observables);
    List<MeanTerm> terms = ExactMeans.terms(state, sums.strings());
    Skeleton cone = Skeleton.of(state).around(terms.stream().map(MeanTerm::majoranas).toList());
    Job job = state.job();
    int count = cone.kicks().size();
    job.place(2.0 * count * count * cone.size());
    Memory.requireHeap(
        "The orders of " + terms.size() + " terms",
        Double.BYTES * (count + 2.0) * sums.strings().size());
    MeanField field = MeanField.of(job, cone);
    Bilinears bilinears =
        terms.stream().anyMatch(term -> term.majoranas().length == 2)
            ? new Bilinears(job, field)
            : null;
    double[][] parts = new double[count + 2][sums.strings().size()];
    for (MeanTerm term : terms) {
      int[] columns = Arrays.stream(term.majoranas()).map(cone::column).toArray();
      Orders orders =
          bilinears != null && columns.length == 2
              ? bilinears.of(columns[0], columns[1])
              : new LongProduct(job, field, columns).orders();
      parts[count][term.row()] += term.weight() * orders.zeroth;
      parts[count + 1][term.row()] += term.weight() * orders.first;
      IntStream.range(0, count)
          .forEach(h -> parts[h][term.row()] += term.weight() * orders.second[h]);
    }
    double[][] values = Arrays.stream(parts).map(sums::values).toArray(double[][]::new);
    return IntStream.range(0, observables.size())
        .mapToObj(
            i ->
                new double[] {
                  values[count][i],
                  values[count + 1][i],
                  IntStream.range(0, count).mapToDouble(h -> values[h][i]).sum(),
                  IntStream.range(0, count).mapToDouble(h -> Math.abs(values[h][i])).sum()
                })
        .toArray(double[][]::new);
  }
}
