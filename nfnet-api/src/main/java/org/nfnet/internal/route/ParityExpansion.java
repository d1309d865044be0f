package org.nfnet.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.error.LimitExceededException;
import org.nfnet.form.internal.MajoranaProduct;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;

/** The table of k qubits from means: p(y) = 2⁻ᵏ Σ_s (-1)^(s·y) ⟨Z^s⟩ over all subsets s. */
public final class ParityExpansion {
  private static final int FEW_QUBITS = 12;

  private ParityExpansion() {}

  /** The same, for no more qubits than any route can plan the means of quickly. */
  public static Priced<Values> ofFew(CircuitRoute route, Prepared state, int[] qubits, Pass pass) {
    if (qubits.length > FEW_QUBITS) {
      // A route that has no means at all says so first.
      Priced<Values> unused = of(route, state, new int[0], pass);
      throw new LimitExceededException(
          "Each subset of these "
              + qubits.length
              + " qubits takes a mean of its own. Measure up to "
              + FEW_QUBITS
              + ", or take shots.");
    }
    return of(route, state, qubits, pass);
  }

  /** The table, by a route's own means. */
  public static Priced<Values> of(CircuitRoute route, Prepared state, int[] qubits, Pass pass) {
    List<MajoranaProduct> parities = new ArrayList<>();
    for (int subset = 0; subset < 1 << qubits.length; subset++) {
      IntStream.Builder members = IntStream.builder();
      for (int i = 0; i < qubits.length; i++) {
        if ((subset >> (qubits.length - 1 - i) & 1) == 1) {
          members.add(qubits[i]);
        }
      }
      parities.add(MajoranaProduct.of(Majoranas.ofModes(members.build().sorted().toArray())));
    }
    return route
        .means(state, state.readout().onModes(parities), pass)
        .map(means -> means.then(ParityExpansion::table, ParityExpansion::transform));
  }

  private static double[] table(double[] parities) {
    return Arrays.stream(transform(parities)).map(p -> Math.min(1, Math.max(0, p))).toArray();
  }

  /** The Walsh-Hadamard transform with the factor 2⁻ᵏ; it is its own transpose. */
  private static double[] transform(double[] given) {
    double[] values = given.clone();
    for (int bit = 1; bit < values.length; bit *= 2) {
      for (int i = 0; i < values.length; i++) {
        if ((i & bit) == 0) {
          double sum = values[i] + values[i + bit];
          values[i + bit] = (values[i] - values[i + bit]) / 2;
          values[i] = sum / 2;
        }
      }
    }
    return values;
  }
}
