package org.nfnet.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.internal.job.Batches;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.route.Cofactor;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.RemapKernel;
import org.nfnet.kernel.Selection;
import org.nfnet.measure.Input;

/**
 * For any input and any qubits: K = M⁻¹ + Γ_r, with the matrix M = (Γ + Γ_r) / 2 of the reference
 * r.
 */
final class CovarianceSolver implements Solver {
  /** Lists down to this share of the longest one are padded to join its batch. */
  private static final double LEAST_SHARE = 0.8;

  private final Job job;
  private final Scope scope;
  private final Sweep sweep;
  private final Matrices columns;
  private final Covariances covariances;
  private final Matrices marginals;
  private final Selection whole;
  private final double noise;

  /** The latest reference's cofactors N, with M⁻¹ = -scale · N. */
  private @Nullable Matrices cofactors;

  private double scale;

  CovarianceSolver(Job job, Input input, int[] majoranas, Pass pass, Scope scope) {
    this.job = job;
    this.scope = scope;
    MajoranaColumns plan = new MajoranaColumns(job.circuit(), majoranas);
    sweep = plan.sweep();
    job.requireEntries(
        sweep.entries(pass)
            + Covariances.entries(input, majoranas.length, pass)
            + pass.choose(4, 8) * majoranas.length * majoranas.length);
    columns = sweep.columns(job, scope);
    covariances =
        Covariances.build(
            job,
            columns,
            List.of(new Covariances.Request(0, input, plan.indicesOf(majoranas))),
            scope);
    marginals = covariances.marginals();
    whole = new Selection(new int[1], IntStream.range(0, majoranas.length).toArray());
    noise = sweep.noise(job)[0] + PfaffianWork.noiseOf(input);
  }

  @Override
  public Optional<Reference> solve(byte[] bits, double mostInverseNorm) {
    int[] signs = IntStream.range(0, bits.length).map(pair -> 1 - 2 * bits[pair]).toArray();
    if (cofactors != null) {
      cofactors.close();
    }
    Matrices n =
        scope.own(
            job.kernels().remapping().remap(covariances.gamma(), marginals, whole, signs, 0.5));
    Factorisations.Skew own = Factorisations.invertSkew(job.kernels(), n).get(0);
    cofactors = n;
    scale = own.inverseScale();
    return own.inverseNorm() <= mostInverseNorm && Double.isFinite(own.value().log())
        ? Optional.of(
            new Reference(
                bits,
                own.value().log(),
                0,
                own.inverseNorm(),
                GatherKernel.Form.REAL,
                scope.own(
                    job.kernels()
                        .gather()
                        .orElseThrow()
                        .skewPart(n, -scale, Arrays.stream(signs).asDoubleStream().toArray()))))
        : Optional.empty();
  }

  /**
   * Adds the gradient of Σ weight · ln p. The rows' small inverses add up to K̄, and M̄ = -M⁻¹ K̄
   * M⁻¹ - (Σ weight) M⁻¹.
   */
  void addGradient(Reference latest, List<byte[]> outcomes, double[] weights, double[] gradient) {
    RemapKernel remapping = job.kernels().remapping();
    Matrices n = Objects.requireNonNull(cofactors);
    Matrices kAdjoint = scope.zerosLike(n);
    List<int[]> lists =
        outcomes.stream()
            .map(bits -> Majoranas.ofModes(Bits.differences(latest.bits(), bits)))
            .toList();
    List<Integer> moving =
        IntStream.range(0, weights.length)
            .filter(i -> weights[i] != 0 && lists.get(i).length > 0)
            .boxed()
            .toList();
    for (List<Integer> batch :
        Batches.bySize(
            moving,
            i -> lists.get(i).length,
            LEAST_SHARE,
            size -> job.batchSize(2.0 * size * (size + 2)))) {
      int size = lists.get(batch.get(0)).length;
      int[] indices = new int[batch.size() * size];
      Arrays.fill(indices, -1);
      IntStream.range(0, batch.size())
          .forEach(
              i ->
                  System.arraycopy(
                      lists.get(batch.get(i)),
                      0,
                      indices,
                      i * size,
                      lists.get(batch.get(i)).length));
      Selection selection = new Selection(new int[batch.size()], indices);
      try (Matrices small =
          remapping.remap(latest.k(), marginals, selection, new int[indices.length / 2], 1)) {
        List<Cofactor> found = Cofactor.of(job.kernels(), small);
        remapping.adjoint(
            small,
            IntStream.range(0, batch.size())
                .mapToDouble(
                    i ->
                        weights[batch.get(i)]
                            * found.get(i).scale().over(found.get(i).pfaffian()).value())
                .toArray(),
            selection,
            kAdjoint);
      }
    }
    Matrices gammaAdjoint = scope.zerosLike(n);
    remapping.adjoint(
        n, new double[] {0.5 * scale * Arrays.stream(weights).sum()}, whole, gammaAdjoint);
    remapping.adjoint(
        scope.product(
            scale,
            scope.product(scale, n, kAdjoint, DenseKernel.Transpose.NEITHER),
            n,
            DenseKernel.Transpose.NEITHER),
        new double[] {-0.5},
        whole,
        gammaAdjoint);
    Matrices columnAdjoints = scope.zerosLike(columns);
    covariances.adjoint(gammaAdjoint, columnAdjoints);
    sweep.adjoint(job, columns, columnAdjoints, gradient);
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public int power() {
    return 1;
  }
}
