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

/**
 * ⟨ψ| some Majoranas |ψ⟩, with the ZZ rotations of the bra before them and those of the ket after:
 * 4^k branches.
 */
final class BranchMean {
  private final SplitCircuit circuit;
  private final int[] columns;
  private final int[] chains;
  private final BranchSum sum;

  /** The two-point values, and about how far rounding has moved them. */
  record TwoPoint(Wick wick, double noise) {}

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
    return new TwoPoint(Wick.within(job, forms, circuit.input()), rows.noise());
  }

  /** The mean of the product of -i c c over the pairs. */
  BranchTotal mean(Wick wick, Progress progress) {
    return sum.of(
        wick, IntStream.range(middle(), middle() + columns.length).toArray(), chains, progress);
  }

  /**
   * The probability that the pairs give these bits: each has the projector s (s - i c c) / 2, with
   * s = 1 - 2 · bit.
   */
  BranchTotal probability(Wick wick, byte[] bits, Progress progress) {
    Rows re = wick.re().scaled(1);
    for (int pair = 0; pair < bits.length; pair++) {
      re.add(middle() + 2 * pair, middle() + 2 * pair + 1, 1 - 2 * bits[pair]);
    }
    return mean(new Wick(re, wick.im()), progress)
        .times(BranchTotal.powerOfI(2 * Bits.ones(bits), -bits.length * Math.log(2)));
  }
}
