package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.internal.cone.KickCone;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Kick;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Cofactor;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/**
 * Amplitudes of outcomes of all modes from a product state, relative to one likely outcome r of the
 * skeleton: 2^k branches. The two Majoranas that border Γ make one more pair, whose bit the parity
 * fixes. So any product state is pure and Gaussian here.
 */
final class Overlaps {
  private final Skeleton skeleton;
  private final Measurement measurement;

  /** The columns that are measured, in pairs. */
  private final int[] columns;

  private final int[] chains;
  private final BranchSum sum;

  /** The skeleton is on all modes. */
  Overlaps(Skeleton skeleton) {
    this.skeleton = skeleton;
    measurement = skeleton.state().readout().ofAllModes();
    int shifted = measurement.shiftedModes();
    columns =
        IntStream.concat(
                Arrays.stream(measurement.majoranas()).map(skeleton::column),
                IntStream.of(
                    skeleton.size() - 2, shifted == 0 ? skeleton.size() - 1 : 2 * shifted - 1))
            .toArray();
    chains = skeleton.chains(shifted);
    List<Kick> kicks = skeleton.kicks();
    sum =
        new BranchSum(
            IntStream.range(0, kicks.size())
                .mapToObj(
                    i ->
                        new BranchSum.Item(
                            pairs() + 4 * (kicks.size() - 1 - i),
                            chains[2 * kicks.get(i).first()],
                            chains[2 * kicks.get(i).second()],
                            kicks.get(i).angle()))
                .toList(),
            chains.length);
  }

  /** With the kicks that count for the bits of some modes. */
  static Overlaps reading(Skeleton whole, int[] modes) {
    byte[] reach = new byte[whole.modes().length];
    int hadamards = whole.state().readout().hadamards();
    Arrays.stream(modes)
        .forEach(mode -> reach[mode] = mode < hadamards ? KickCone.ANY : KickCone.DIAGONAL);
    KickCone cone = whole.steps().onQubits(reach);
    return new Overlaps(whole.with(hadamards == 0 ? cone.onModes(reach) : cone));
  }

  Skeleton skeleton() {
    return skeleton;
  }

  Measurement measurement() {
    return measurement;
  }

  double branches() {
    return sum.count();
  }

  private int pairs() {
    return columns.length / 2;
  }

  /**
   * What all outcomes share, in terms of the measured Majoranas.
   *
   * @param gamma that of the skeleton's output
   * @param ofKicks the kicks' rows
   * @param reference the bits of r
   * @param log ln p(r) in the skeleton
   * @param wick between r and that output, for the first Majorana of each pair from the last down,
   *     and then the kicks from the latest
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Values(Rows gamma, Rows ofKicks, byte[] reference, double log, Wick wick, double noise) {}

  /** W = -L (1 + iΓ_r) (Γ_r + Γ)⁻¹ (1 + iΓ) Lᵀ for the forms L. */
  Values values(Job job) {
    Heisenberg rows = Heisenberg.of(job, skeleton);
    int size = skeleton.size();
    Rows measured = rows.atEnd().take(columns);
    Rows gamma = measured.project(job, skeleton.input());
    Rows flips = Rows.zeros(pairs(), size);
    IntStream.range(0, pairs())
        .forEach(row -> flips.entries()[row * size + size - 2 - 2 * row] = 1);
    Heisenberg turned =
        new Heisenberg(
            rows.ofKicks().count() == 0
                ? rows.ofKicks()
                : rows.ofKicks().times(job, measured, DenseKernel.Transpose.RIGHT),
            measured,
            rows.noise());
    Rows forms = Rows.stack(flips, turned.latestFirst());
    double[] halves = new double[pairs()];
    Arrays.fill(halves, 0.5);
    byte[] reference = draw(job, gamma, halves);
    Rows ofReference = Rows.zeros(size, size);
    IntStream.range(0, size)
        .forEach(
            row ->
                ofReference.entries()[row * size + (row ^ 1)] =
                    (1 - 2 * (row % 2)) * (1 - 2 * reference[row / 2]));
    try (Scope scope = new Scope(job)) {
      Matrices m = gamma.plus(1, ofReference).upload(job, scope);
      Cofactor found = Cofactor.of(job.kernels(), m).get(0);
      Rows negatedInverse =
          Rows.zeros(size, size)
              .plus(found.scale().over(found.pfaffian()).value(), Rows.download(job, m));
      Rows leftRe = forms.times(job, negatedInverse, DenseKernel.Transpose.NEITHER);
      Rows leftIm =
          forms
              .times(job, ofReference, DenseKernel.Transpose.NEITHER)
              .times(job, negatedInverse, DenseKernel.Transpose.NEITHER);
      Rows rightIm = forms.times(job, gamma, DenseKernel.Transpose.RIGHT);
      Wick wick =
          new Wick(
              leftRe
                  .times(job, forms, DenseKernel.Transpose.RIGHT)
                  .plus(-1, leftIm.times(job, rightIm, DenseKernel.Transpose.RIGHT)),
              leftRe
                  .times(job, rightIm, DenseKernel.Transpose.RIGHT)
                  .plus(1, leftIm.times(job, forms, DenseKernel.Transpose.RIGHT)));
      double largest = Arrays.stream(negatedInverse.entries()).map(Math::abs).max().orElse(0);
      return new Values(
          gamma,
          turned.ofKicks(),
          reference,
          found.pfaffian().log() - pairs() * Math.log(2),
          wick,
          rows.noise() * Math.pow(1 + largest, 2));
    }
  }

  static byte[] draw(Job job, Rows gamma, double[] uniforms) {
    try (Scope scope = new Scope(job)) {
      return job.kernels().conditioning().sample(gamma.upload(job, scope), uniforms);
    }
  }

  /**
   * ⟨y|ψ⟩ over the skeleton's ⟨r|ψ⟩, for the bits y of the modes' pairs. ⟨y| is ⟨r| times the first
   * Majorana of each pair that differs.
   */
  Value ratio(byte[] reference, Wick wick, byte[] bits, Meter meter) {
    byte[] all = Arrays.copyOf(bits, pairs());
    all[pairs() - 1] = 0;
    all[pairs() - 1] = (byte) (Bits.distance(all, reference) % 2);
    int[] differing = Bits.differences(all, reference);
    int powerOfI = differing.length / 2;
    for (int pair = 0, ones = 0; pair < all.length; ones += reference[pair++]) {
      powerOfI += all[pair] != reference[pair] ? 2 * (ones % 2) : 0;
    }
    int[] forms = Arrays.stream(differing).map(pair -> pairs() - 1 - pair).sorted().toArray();
    double sign = powerOfI % 4 < 2 ? 1 : -1;
    return sum.of(
            wick,
            forms,
            Arrays.stream(forms).map(form -> chains[columns[2 * (pairs() - 1 - form)]]).toArray(),
            meter)
        .times(new Value(sign * (1 - powerOfI % 2), sign * (powerOfI % 2), 1, 0));
  }
}
