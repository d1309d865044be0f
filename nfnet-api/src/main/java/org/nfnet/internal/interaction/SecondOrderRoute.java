package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.nfnet.check.internal.Lazy;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.Trait;
import org.nfnet.internal.cone.LightCone;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.MeanTerm;
import org.nfnet.internal.readout.Terms;
import org.nfnet.internal.route.CircuitRoute;
import org.nfnet.internal.route.Detail;
import org.nfnet.internal.route.Expansion;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Sums;
import org.nfnet.internal.route.Topic;
import org.nfnet.internal.route.Values;
import org.nfnet.measure.Query;

/**
 * Means to second order in the ZZ rotations, around their mean field.
 *
 * <p>With z = ⟨Z⟩ at a rotation, the mean field leaves out V = θ (Zᵢ - zᵢ)(Zⱼ - zⱼ). For g before
 * h:
 *
 * <pre>
 * order 1 = -2 Σ Im⟨V_g O⟩
 * order 2 = Σ T_gh        T_gh = -(2 - δ_gh) Re(⟨V_g V_h O⟩ - ⟨V_g O V_h⟩)
 * </pre>
 */
public final class SecondOrderRoute implements CircuitRoute {
  @Override
  public String name() {
    return "second-order";
  }

  @Override
  public boolean isFirstChoice(Lowered circuit, Topic topic) {
    return topic == Topic.SECOND_ORDER && circuit.has(Trait.INTERACTIONS);
  }

  /** It has no exact means, and says what it could do. */
  @Override
  public Priced<Values> means(Prepared state, Terms terms, Pass pass) {
    boolean couldHelp =
        state.circuit().has(Trait.INTERACTIONS)
            && !state.circuit().has(Trait.RANDOM)
            && pass == Pass.FORWARD;
    throw couldHelp
        ? new Declined(
            "It is approximate, so it runs only when asked for, with expect --perturb or"
                + " expectation(..., perturb=True).")
        : Declined.silently();
  }

  @Override
  public Priced<ProbabilityWork> probabilities(
      Prepared state, List<Query> queries, Detail detail, Pass pass) {
    throw Declined.silently();
  }

  @Override
  public Priced<Values> table(Prepared state, int[] qubits, Pass pass) {
    throw Declined.silently();
  }

  @Override
  public Priced<Function<Job, List<Expansion>>> orders(Prepared given, Sums observables) {
    Prepared unitary = given.circuit().unitary().of(given);
    Prepared state = KnownBits.simplify(unitary).of(unitary);
    Terms asked = observables.terms(state);
    List<MeanTerm> terms = MeanTerm.inOneSector(state.sector(), state.input(), asked.terms());
    Cones.Cone cone = new Cones(state, LightCone.Purpose.VALUE).ofProducts(terms);
    SplitCircuit circuit = SplitCircuit.of(state, cone, SplitCircuit.values(state, state.job()));
    int count = circuit.rotations().size();
    Memory.requireHeap(
        "The orders of " + terms.size() + " terms",
        Double.BYTES * (2 * count + 1.0) * (asked.rows() + observables.size()));
    int forms = Heisenberg.FORMS * count;
    return new Priced<>(
        job -> orders(job, circuit, terms, asked.rows(), observables),
        circuit.price(0) + 2 * Prices.product(forms, circuit.size(), forms));
  }

  /**
   * The largest sum of 2|θ| on one mode: about what each further order multiplies by. The third
   * order is estimated from the second and from the first, since a symmetry may cancel either.
   */
  private static double strength(SplitCircuit circuit) {
    double[] sums = new double[circuit.modes().length];
    for (Step.Interact rotation : circuit.rotations()) {
      sums[rotation.first()] += 2 * Math.abs(rotation.angle());
      sums[rotation.second()] += 2 * Math.abs(rotation.angle());
    }
    return Arrays.stream(sums).max().orElse(0);
  }

  private static List<Expansion> orders(
      Job job, SplitCircuit circuit, List<MeanTerm> terms, int rows, Sums observables) {
    MeanField field = MeanField.of(job, circuit);
    Supplier<Bilinears> bilinears = Lazy.of(() -> new Bilinears(job, field));
    double[] zeroth = new double[rows];
    double[][] first = new double[field.count()][rows];
    double[][] second = new double[field.count()][rows];
    for (MeanTerm term : terms) {
      int[] columns = Arrays.stream(term.majoranas()).map(circuit::column).toArray();
      Orders own =
          columns.length == 2
              ? bilinears.get().of(columns[0], columns[1])
              : new LongProduct(job, field, columns).orders();
      zeroth[term.row()] += term.weight() * own.zeroth();
      for (int h = 0; h < field.count(); h++) {
        first[h][term.row()] += term.weight() * own.first()[h];
        second[h][term.row()] += term.weight() * own.second()[h];
      }
    }
    double[] values = observables.values(zeroth);
    Arrays.setAll(first, h -> observables.values(first[h]));
    Arrays.setAll(second, h -> observables.values(second[h]));
    double strength = strength(circuit);
    List<Expansion> all = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      double ofFirst = 0;
      double ofSecond = 0;
      double error = 0;
      for (int h = 0; h < field.count(); h++) {
        ofFirst += first[h][i];
        ofSecond += second[h][i];
        error +=
            Math.abs(second[h][i]) * Math.min(2, Math.max(1, strength))
                + Math.abs(first[h][i]) * Math.min(1, strength * strength / 3);
      }
      all.add(new Expansion(values[i], ofFirst, ofSecond, error));
    }
    return all;
  }
}
