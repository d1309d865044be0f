package org.nfnet.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.dense.DenseMinors;
import org.nfnet.internal.dense.MajoranaColumns;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.MajoranaProduct;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.route.Means;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.MinorRoute;
import org.nfnet.internal.route.ParityExpansion;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.internal.window.WindowMinors;
import org.nfnet.measure.Input;
import org.nfnet.measure.PauliString;

/** Picks the way to the means of Pauli strings. */
public final class MeanPlanner {
  private static final int MOST_EXPANDED_QUBITS = 18;
  private static final double MOST_EXPANSION_FLOPS = 1e12;

  private MeanPlanner() {}

  public static Means plan(Job job, Input prepared, Collection<PauliString> strings) {
    Readout readout = new Readout(job.circuit());
    double[] known = new double[strings.size()];
    List<Minor> minors = new ArrayList<>();
    int row = 0;
    for (PauliString string : strings) {
      Job.checkInterrupt();
      MajoranaProduct product = readout.product(string);
      if (product.majoranas().length == 0) {
        known[row] = 1;
      } else if (!(product.isOdd() && prepared.isBasisState())) {
        minors.add(new Minor.OfMean(row, prepared, product.majoranas(), product.sign()));
      }
      row++;
    }
    job.expect(
        minors.stream().mapToDouble(minor -> Costs.pfaffian(minor.majoranas().length)).sum());
    Optional<BlockPlan> window =
        minors.isEmpty()
            ? Optional.empty()
            : BlockPlanner.window(
                job,
                prepared,
                minors.stream().map(Minor::majoranas).toList(),
                DenseMinors.union(minors).size());
    return new Means(
        known,
        window
            .<MinorRoute>map(plan -> new WindowMinors(plan, minors))
            .orElseGet(() -> new DenseMinors(job.circuit(), minors)));
  }

  /** The table of qubits whose measurement is not Gaussian. */
  public static ParityExpansion expansion(Job job, Input prepared, int[] qubits) {
    int k = qubits.length;
    int size = new Readout(job.circuit()).measurement(qubits).majoranas().length;
    if (k > MOST_EXPANDED_QUBITS || Math.pow(2, k) * Math.pow(size, 3) / 3 > MOST_EXPANSION_FLOPS) {
      throw new LimitExceededException(
          "This circuit runs in the Hadamard frame, where measuring "
              + k
              + " qubits that are not the first of the chain takes 2^"
              + k
              + " Pfaffians of size up to "
              + size
              + ". Measure fewer qubits, measure all from the start of the chain, or take"
              + " samples.");
    }
    List<PauliString> parities = new ArrayList<>();
    for (int index = 0; index < 1 << k; index++) {
      int subset = index;
      int[] members =
          IntStream.range(0, k)
              .filter(i -> (subset >> (k - 1 - i) & 1) == 1)
              .map(i -> qubits[i])
              .toArray();
      parities.add(PauliString.of("Z".repeat(members.length), members));
    }
    double[] noise = new MajoranaColumns(job.circuit(), new int[0]).sweep().noise(job);
    return new ParityExpansion(
        plan(job, prepared, parities), size * Arrays.stream(noise).max().orElse(0));
  }
}
