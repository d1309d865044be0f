package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.readout.Bits;
import org.nfnet.kernel.DenseKernel;

/**
 * ⟨ψ| some Majoranas |ψ⟩, with the ZZ rotations of the bra before them and those of the ket after:
 * 4^k branches.
 */
final class BranchMean {
  private final SplitCircuit circuit;
  private final int[] columns;
  private final int[] chains;
  private final BranchSum sum;

  /** The two-point values, and the forms that they are of. */
  record TwoPoint(Wick wick, Heisenberg rows, Rows forms) {}

  /**
   * For some of the state's Majoranas, in pairs.
   *
   * @param allChains those of {@link SplitCircuit#chains}
   */
  BranchMean(SplitCircuit circuit, int[] majoranas, int[] allChains) {
    this.circuit = circuit;
    columns = Arrays.stream(majoranas).map(circuit::column).toArray();
    chains = Arrays.stream(columns).map(column -> allChains[column]).toArray();
    List<BranchSum.Item> items = new ArrayList<>();
    for (Step.Interact rotation : circuit.rotations()) {
      int inBra = Heisenberg.FORMS * rotation.number();
      items.add(BranchSum.Item.of(rotation, inBra, -1, allChains));
      items.add(BranchSum.Item.of(rotation, forms() - inBra - Heisenberg.FORMS, 1, allChains));
    }
    sum = new BranchSum(items, allChains.length);
  }

  /** The place of the first of those Majoranas among the forms. */
  private int middle() {
    return Heisenberg.FORMS * circuit.rotations().size();
  }

  private int forms() {
    return 2 * middle() + columns.length;
  }

  double branches() {
    return sum.count();
  }

  /** The price of so many sums, with their two-point values. */
  double price(int sums) {
    return circuit.price(forms()) + sums * sum.price(columns.length);
  }

  TwoPoint twoPoint(Job job) {
    Heisenberg rows = Heisenberg.of(job, circuit);
    Rows forms =
        Rows.stack(rows.forms(), rows.atEnd().take(columns), Heisenberg.latestFirst(rows.forms()));
    return new TwoPoint(Wick.within(job, forms, circuit.input()), rows, forms);
  }

  /** The mean of the product of -i c c over the pairs. */
  BranchTotal mean(Wick wick, Progress progress) {
    return sum.of(wick, taken(), chains, progress);
  }

  private int[] taken() {
    return IntStream.range(middle(), middle() + columns.length).toArray();
  }

  /** Adds the derivatives of Re(seed · that mean). */
  void addAdjoint(Wick wick, BranchTotal seed, Progress progress, SumAdjoint adjoint) {
    sum.addAdjoint(wick, taken(), chains, seed, progress, adjoint);
  }

  /** The same for a {@link #probability}. */
  void addAdjoint(Wick wick, byte[] bits, BranchTotal seed, Progress progress, SumAdjoint adjoint) {
    addAdjoint(withProjectors(wick, bits), seed.times(ofProjectors(bits)), progress, adjoint);
  }

  /** For W = FΓFᵀ - iFFᵀ and its derivative A + iB: F̄ = (A - Aᵀ) FΓᵀ + (B + Bᵀ) F. */
  void addGradient(Job job, TwoPoint values, SumAdjoint adjoint, double[] gradient) {
    Rows a = adjoint.byWick().re();
    Rows b = adjoint.byWick().im();
    Rows byAll =
        a.plus(-1, a.transposed())
            .times(
                job,
                values.forms.times(job, circuit.input(), DenseKernel.Transpose.RIGHT),
                DenseKernel.Transpose.NEITHER)
            .plus(
                1,
                b.plus(1, b.transposed()).times(job, values.forms, DenseKernel.Transpose.NEITHER));
    Rows byEnd = Rows.zeros(circuit.size(), circuit.size());
    for (int i = 0; i < columns.length; i++) {
      byEnd.addRow(columns[i], 1, byAll, middle() + i);
    }
    Rows byForms =
        byAll
            .slice(0, middle())
            .plus(1, Heisenberg.latestFirst(byAll.slice(forms() - middle(), middle())));
    circuit.addGradient(
        job,
        values.rows,
        byForms,
        byEnd,
        number ->
            adjoint.byAngle()[forms() - Heisenberg.FORMS * (number + 1)]
                - adjoint.byAngle()[Heisenberg.FORMS * number],
        gradient);
  }

  /**
   * The probability that the pairs give these bits: each has the projector s (s - i c c) / 2, with
   * s = 1 - 2 · bit.
   */
  BranchTotal probability(Wick wick, byte[] bits, Progress progress) {
    return mean(withProjectors(wick, bits), progress).times(ofProjectors(bits));
  }

  private static BranchTotal ofProjectors(byte[] bits) {
    return BranchTotal.powerOfI(2 * Bits.ones(bits), -bits.length * Math.log(2));
  }

  private Wick withProjectors(Wick wick, byte[] bits) {
    Rows re = wick.re().scaled(1);
    for (int pair = 0; pair < bits.length; pair++) {
      re.add(middle() + 2 * pair, middle() + 2 * pair + 1, 1 - 2 * bits[pair]);
    }
    return new Wick(re, wick.im());
  }
}
