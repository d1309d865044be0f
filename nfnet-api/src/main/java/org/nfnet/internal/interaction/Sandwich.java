package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.lower.Kick;
import org.nfnet.internal.readout.Bits;

/**
 * ⟨ψ| some Majoranas |ψ⟩, with the kicks of the bra before them and those of the ket after: 4^k
 * branches.
 */
final class Sandwich {
  private final Skeleton cone;
  private final int[] columns;
  private final int[] chains;
  private final BranchSum sum;

  /**
   * The Majoranas are the state's, in pairs; so many of its first modes are joined by those pairs.
   */
  Sandwich(Skeleton cone, int[] majoranas, int shifted) {
    this.cone = cone;
    columns = Arrays.stream(majoranas).map(cone::column).toArray();
    int[] all = cone.chains(shifted);
    chains = Arrays.stream(columns).map(column -> all[column]).toArray();
    int count = cone.kicks().size();
    List<BranchSum.Item> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Kick kick = cone.kicks().get(i);
      items.add(
          new BranchSum.Item(4 * i, all[2 * kick.first()], all[2 * kick.second()], -kick.angle()));
      items.add(
          new BranchSum.Item(
              8 * count + columns.length - 4 * (i + 1),
              all[2 * kick.first()],
              all[2 * kick.second()],
              kick.angle()));
    }
    sum = new BranchSum(items, all.length);
  }

  Skeleton cone() {
    return cone;
  }

  double branches() {
    return sum.count();
  }

  /** The two-point values, and about how far rounding has moved them. */
  record Values(Wick wick, double noise) {}

  Values values(Job job) {
    Heisenberg rows = Heisenberg.of(job, cone);
    return new Values(
        Wick.within(
            job,
            Rows.stack(rows.ofKicks(), rows.atEnd().take(columns), rows.latestFirst()),
            cone.input()),
        rows.noise());
  }

  /** The mean of the product of -i c c over the pairs. */
  Value mean(Wick wick, Meter meter) {
    int first = 4 * cone.kicks().size();
    return sum.of(wick, IntStream.range(first, first + columns.length).toArray(), chains, meter);
  }

  /**
   * The probability that the pairs give these bits: each has the projector s (s - i c c) / 2, with
   * s = 1 - 2 · bit.
   */
  Value probability(Wick wick, byte[] bits, Meter meter) {
    Rows re = new Rows(wick.re().count(), wick.re().length(), wick.re().entries().clone());
    for (int pair = 0; pair < bits.length; pair++) {
      re.entries()[(4 * cone.kicks().size() + 2 * pair) * (re.length() + 1) + 1] +=
          1 - 2 * bits[pair];
    }
    return mean(new Wick(re, wick.im()), meter)
        .times(new Value(1 - 2 * (Bits.ones(bits) % 2), 0, 1, -bits.length * Math.log(2)));
  }
}
