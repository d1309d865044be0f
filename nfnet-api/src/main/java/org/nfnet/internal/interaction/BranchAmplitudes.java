package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.internal.job.ComplexRows;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Cofactor;
import org.nfnet.internal.route.Prices;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/**
 * Amplitudes of outcomes of all modes from a product state: 2^k branches. They are relative to one
 * likely outcome r of the circuit with no ZZ rotation, the <em>reference</em>.
 *
 * <p>The border makes one more pair of Majoranas, whose bit the parity fixes. So any product state
 * is pure and Gaussian here.
 */
final class BranchAmplitudes {
  private final SplitCircuit circuit;
  private final Measurement measurement;

  /** The columns that are measured, in pairs. */
  private final int[] columns;

  private final int[] chains;
  private final BranchSum sum;

  /**
   * What all outcomes share, in terms of the measured Majoranas.
   *
   * @param gamma that of the output with no rotation
   * @param forms the rotations' forms
   * @param reference the bits of r
   * @param log ln p(r) with no rotation
   * @param wick between r and that output, for the first Majorana of each pair from the last down,
   *     and then the rotations from the latest
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Shared(
      Rows gamma,
      Rows forms,
      byte[] reference,
      double log,
      Wick wick,
      double noise,
      Factors factors) {}

  /** W = left · N · rightᵀ, with N = -(Γ_r + Γ)⁻¹, and what those were made from. */
  record Factors(
      Heisenberg rows,
      Rows ofReference,
      ComplexRows left,
      Rows negatedInverse,
      ComplexRows right) {}

  /** For a circuit on all modes; see {@link SplitCircuit#chains} for the flag. */
  BranchAmplitudes(SplitCircuit circuit, boolean isByShape) {
    this.circuit = circuit;
    measurement = circuit.state().readout().ofAllModes();
    int shifted = measurement.shiftedModes();
    int leftOver = shifted == 0 ? circuit.size() - 1 : 2 * shifted - 1;
    columns =
        IntStream.concat(
                Arrays.stream(measurement.majoranas()).map(circuit::column),
                IntStream.of(circuit.size() - 2, leftOver))
            .toArray();
    chains = circuit.chains(shifted, isByShape);
    int last = circuit.rotations().size() - 1;
    List<BranchSum.Item> items = new ArrayList<>();
    for (Step.Interact rotation : circuit.rotations()) {
      items.add(
          BranchSum.Item.of(
              rotation, pairs() + Heisenberg.FORMS * (last - rotation.number()), 1, chains));
    }
    sum = new BranchSum(items, chains.length);
  }

  SplitCircuit circuit() {
    return circuit;
  }

  Measurement measurement() {
    return measurement;
  }

  double branches() {
    return sum.count();
  }

  /** The price of so many amplitudes, each of which differs from r in about half its bits. */
  double price(double amplitudes) {
    int size = circuit.size();
    int forms = pairs() + Heisenberg.FORMS * circuit.rotations().size();
    return 3 * circuit.price(forms)
        + 4 * Prices.product(size, size, size)
        + amplitudes * sum.price(pairs() / 2);
  }

  private int pairs() {
    return columns.length / 2;
  }

  /** W = -L (1 + iΓ_r) (Γ_r + Γ)⁻¹ (1 + iΓ) Lᵀ for the forms L. */
  Shared shared(Job job) {
    Heisenberg rows = Heisenberg.of(job, circuit);
    int size = circuit.size();
    Rows measured = rows.atEnd().take(columns);
    Rows gamma = measured.project(job, circuit.input());
    Rows ofRotations = rows.forms().times(job, measured, DenseKernel.Transpose.RIGHT);
    double[] halves = new double[pairs()];
    Arrays.fill(halves, 0.5);
    byte[] reference = draw(job, gamma, halves);
    Rows flips = Rows.zeros(pairs(), size);
    Rows ofReference = Rows.zeros(size, size);
    for (int pair = 0; pair < pairs(); pair++) {
      flips.add(formOfFlip(pair), 2 * pair, 1);
      ofReference.add(2 * pair, 2 * pair + 1, 1 - 2 * reference[pair]);
      ofReference.add(2 * pair + 1, 2 * pair, 2 * reference[pair] - 1);
    }
    Rows forms = Rows.stack(flips, Heisenberg.latestFirst(ofRotations));
    try (Scope scope = new Scope(job)) {
      Matrices both = gamma.plus(1, ofReference).upload(job, scope);
      Cofactor found = Cofactor.of(job.kernels(), both).get(0);
      Rows negatedInverse =
          Rows.download(job, both).scaled(found.scale().over(found.pfaffian()).value());
      ComplexRows left =
          new ComplexRows(forms, forms.times(job, ofReference, DenseKernel.Transpose.NEITHER));
      ComplexRows right =
          new ComplexRows(forms, forms.times(job, gamma, DenseKernel.Transpose.RIGHT));
      ComplexRows w =
          left.times(job, negatedInverse, DenseKernel.Transpose.NEITHER)
              .times(job, right, DenseKernel.Transpose.RIGHT);
      double largest = Arrays.stream(negatedInverse.entries()).map(Math::abs).max().orElse(0);
      return new Shared(
          gamma,
          ofRotations,
          reference,
          found.pfaffian().log() - pairs() * Math.log(2),
          new Wick(w.re(), w.im()),
          rows.noise() * Math.pow(1 + largest, 2),
          new Factors(rows, ofReference, left, negatedInverse, right));
    }
  }

  /**
   * The way of {@link #shared} backwards, given the derivatives of the sums and the one by ln p(r).
   */
  void addGradient(Job job, Shared shared, SumAdjoint adjoint, double byLog, double[] gradient) {
    Factors factors = shared.factors;
    Rows n = factors.negatedInverse;
    ComplexRows byLeft =
        adjoint
            .byWick()
            .times(
                job,
                factors.right.times(job, n, DenseKernel.Transpose.RIGHT),
                DenseKernel.Transpose.NEITHER);
    ComplexRows leftN = factors.left.times(job, n, DenseKernel.Transpose.NEITHER);
    ComplexRows byRight = adjoint.byWick().times(job, leftN, DenseKernel.Transpose.LEFT);
    Rows byAll =
        byLeft
            .re()
            .plus(1, byRight.re())
            .plus(-1, byLeft.im().times(job, factors.ofReference, DenseKernel.Transpose.RIGHT))
            .plus(-1, byRight.im().times(job, shared.gamma, DenseKernel.Transpose.NEITHER));
    // dN = N dΓ N, and d ln p(r) = -tr(N dΓ) / 2.
    Rows byGamma =
        leftN
            .times(job, byLeft, DenseKernel.Transpose.LEFT)
            .re()
            .plus(-1, byRight.im().times(job, factors.right.re(), DenseKernel.Transpose.LEFT))
            .plus(byLog / 2, n);
    Rows measured = factors.rows.atEnd().take(columns);
    Rows byRotations = Heisenberg.latestFirst(byAll.slice(pairs(), byAll.count() - pairs()));
    Rows byMeasured =
        byGamma
            .plus(-1, byGamma.transposed())
            .times(
                job,
                measured.times(job, circuit.input(), DenseKernel.Transpose.RIGHT),
                DenseKernel.Transpose.NEITHER)
            .plus(1, byRotations.times(job, factors.rows.forms(), DenseKernel.Transpose.LEFT));
    Rows byEnd = Rows.zeros(circuit.size(), circuit.size());
    for (int i = 0; i < columns.length; i++) {
      byEnd.addRow(columns[i], 1, byMeasured, i);
    }
    circuit.addGradient(
        job,
        factors.rows,
        byRotations.times(job, measured, DenseKernel.Transpose.NEITHER),
        byEnd,
        number -> adjoint.byAngle()[byAll.count() - Heisenberg.FORMS * (number + 1)],
        gradient);
  }

  private int formOfFlip(int pair) {
    return pairs() - 1 - pair;
  }

  /** The outcome of a Gaussian state that some uniform numbers pick. */
  static byte[] draw(Job job, Rows gamma, double[] uniforms) {
    try (Scope scope = new Scope(job)) {
      return job.kernels().conditioning().sample(gamma.upload(job, scope), uniforms);
    }
  }

  /**
   * ⟨y|ψ⟩ over the reference's amplitude, for the bits y of the modes' pairs. ⟨y| is ⟨r| times the
   * first Majorana of each pair that differs.
   */
  BranchTotal ratio(byte[] reference, Wick wick, byte[] bits, Progress progress) {
    Flips flips = flips(reference, bits);
    return sum.of(wick, flips.forms, flips.chains, progress).times(flips.phase);
  }

  /** Adds the derivatives of Re(seed · that ratio). */
  void addAdjoint(
      Shared shared, byte[] bits, BranchTotal seed, Progress progress, SumAdjoint adjoint) {
    Flips flips = flips(shared.reference, bits);
    sum.addAdjoint(
        shared.wick, flips.forms, flips.chains, seed.times(flips.phase), progress, adjoint);
  }

  /** The forms that turn the reference into an outcome, with their chains. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Flips(int[] forms, int[] chains, BranchTotal phase) {}

  private Flips flips(byte[] reference, byte[] bits) {
    byte[] all = Arrays.copyOf(bits, pairs());
    all[pairs() - 1] = 0;
    all[pairs() - 1] = (byte) (Bits.distance(all, reference) % 2);
    int differing = Bits.distance(all, reference);
    int[] forms = new int[differing];
    int[] ownChains = new int[differing];
    // Each two-point value has a factor -i, and each flip the sign of the ones before it.
    int powerOfI = differing / 2;
    int onesBefore = 0;
    for (int pair = 0, left = differing; pair < all.length; pair++) {
      if (all[pair] != reference[pair]) {
        forms[--left] = formOfFlip(pair);
        ownChains[left] = chains[columns[2 * pair]];
        powerOfI += 2 * (onesBefore % 2);
      }
      onesBefore += reference[pair];
    }
    return new Flips(forms, ownChains, BranchTotal.powerOfI(powerOfI, 0));
  }
}
