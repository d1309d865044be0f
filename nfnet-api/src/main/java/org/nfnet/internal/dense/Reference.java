package org.nfnet.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.SensitivityKernel;
import org.nfnet.kernel.Storage;

/**
 * One outcome, solved for, and the skew matrix K in which every other outcome is a small Pfaffian
 * on the bits that differ.
 *
 * @param bits the outcome
 * @param inverseNorm ‖M⁻¹‖ for its own matrix M; infinite or NaN if it is impossible
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Reference(
    byte[] bits, double log, double phase, double inverseNorm, GatherKernel.Form form, Matrices k) {
  private static final int PROBES = SensitivityKernel.PROBES;
  private static final long SEED = 2002;

  /**
   * What one outcome's Pfaffian gives, with an estimate of ‖M⁻¹‖ for the matrix that it would have
   * alone.
   */
  record Row(double log, double phase, double inverseNorm) {}

  List<Row> rows(Job job, List<byte[]> outcomes) {
    int[] onesBefore = new int[bits.length + 1];
    IntStream.range(0, bits.length)
        .forEach(mode -> onesBefore[mode + 1] = onesBefore[mode] + bits[mode]);
    List<int[]> changes =
        outcomes.stream().map(outcome -> Bits.differences(bits, outcome)).toList();
    double[] found =
        job.kernels()
            .gather()
            .orElseThrow()
            .pfaffians(
                k,
                form,
                GatherKernel.Lists.of(
                    changes.stream().map(modes -> list(modes, onesBefore)).toList()),
                probes(job));
    return IntStream.range(0, changes.size())
        .mapToObj(
            i ->
                new Row(
                    log + form.parts() * found[3 * i + 1],
                    form == GatherKernel.Form.REAL
                        ? 0
                        : phase
                            + (form == GatherKernel.Form.COMPLEX ? -1 : 1) * found[3 * i]
                            + Math.PI * (exchanges(changes.get(i), onesBefore) & 1),
                    found[3 * i + 2]))
        .toList();
  }

  /**
   * The indices of K for the modes that differ: both their Majoranas, the modes themselves, or
   * their places among the empty modes and the full ones.
   */
  private int[] list(int[] modes, int[] onesBefore) {
    return switch (form) {
      case REAL -> Majoranas.ofModes(modes);
      case COMPLEX -> modes;
      case BIPARTITE ->
          Arrays.stream(modes)
              .map(
                  mode ->
                      bits[mode] == 0
                          ? mode - onesBefore[mode]
                          : k.count() * k.rows() + onesBefore[mode])
              .sorted()
              .toArray();
    };
  }

  /** How many exchanges bring the fermions of an outcome into their order. */
  private int exchanges(int[] modes, int[] onesBefore) {
    boolean isDeterminant = form == GatherKernel.Form.BIPARTITE;
    // The kernel gives a determinant of size h with the sign of h (h - 1) / 2.
    int count = isDeterminant ? modes.length / 4 : 0;
    for (int i = 0; i < modes.length; i++) {
      count += onesBefore[modes[i]] + (isDeterminant && bits[modes[i]] == 0 ? i : 0);
    }
    return count;
  }

  /**
   * The vectors x' + Kᵀx for random x and x'. With them, xᵀK[S, S]⁻¹y is about as large as the
   * whole inverse for that outcome.
   */
  private double[] probes(Job job) {
    RandomGenerator random = new SplittableRandom(SEED);
    int parts = form.parts();
    int rows = form == GatherKernel.Form.BIPARTITE ? k.count() * k.rows() : 0;
    int columns = k.columns() / parts;
    double[] probes = new double[(rows + columns) * PROBES * parts];
    Storage storage = job.kernels().storage();
    try (Scope scope = new Scope(job)) {
      double[] x =
          random
              .doubles((long) k.count() * k.rows() * PROBES, -Math.sqrt(3), Math.sqrt(3))
              .toArray();
      double[] left =
          storage.download(
              scope.product(
                  1,
                  scope.own(storage.upload(k.count(), PROBES, k.rows(), x)),
                  k,
                  DenseKernel.Transpose.NEITHER));
      for (int i = 0; i < left.length; i++) {
        probes[
                ((rows + i / parts % columns) * PROBES + i / k.columns() % PROBES) * parts
                    + i % parts] +=
            left[i];
      }
      if (rows > 0) {
        double[] y = random.doubles((long) columns * PROBES, -Math.sqrt(3), Math.sqrt(3)).toArray();
        double[] forms = new double[k.count() * k.columns() * 2 * PROBES];
        Arrays.setAll(
            forms,
            i ->
                i / (2 * PROBES) % 2 == i % 2
                    ? y[i / (4 * PROBES) % columns * PROBES + i / 2 % PROBES]
                    : 0);
        double[] right =
            storage.download(
                scope.product(
                    1,
                    k,
                    scope.own(storage.upload(k.count(), k.columns(), 2 * PROBES, forms)),
                    DenseKernel.Transpose.NEITHER));
        System.arraycopy(right, 0, probes, 0, right.length);
      }
    }
    for (int i = 0; i < probes.length; i += parts) {
      probes[i] += random.nextDouble(-Math.sqrt(3), Math.sqrt(3));
    }
    return probes;
  }
}
