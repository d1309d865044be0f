package org.nfnet.internal.vector;

import java.util.Arrays;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Sampled;
import org.nfnet.internal.route.Sampling;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/** The Rényi entropy of a block of modes, from the singular values of the vector as a matrix. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record VectorEntropy(Itinerary itinerary, int[] modes, double order, Sampling sampling)
    implements Sampled {
  private static final int MOST_LIVE_MODES = 22;

  /** A smaller eigenvalue is rounding error, which an order below 1 would magnify. */
  private static final double LEAST_WEIGHT = 2e-15;

  static Priced<Sampled> plan(Prepared state, int[] qubits, double order, Sampling asked) {
    state.readout().requirePhases("The entropy", qubits);
    if (!state.readout().isBlock(qubits)) {
      throw new Declined("It has the entropy only of a block of neighbouring modes.");
    }
    Sampling sampling = asked.of(state.circuit());
    int[] modes = state.readout().modes(qubits);
    Itinerary itinerary = Itinerary.inOrder(state, Start.of(state.input()), state.steps().steps());
    Survey survey = new Survey(itinerary, Pass.FORWARD, mode -> false);
    if (survey.liveModes() > MOST_LIVE_MODES) {
      throw new LimitExceededException(
          survey.liveModes()
              + " modes are live, and the limit for an entropy is "
              + MOST_LIVE_MODES
              + ".");
    }
    int side = 2 << Math.min(modes.length, survey.liveModes() / 2);
    return survey
        .<Sampled>offer(new VectorEntropy(itinerary, modes, order, sampling))
        .plus(sampling.moments(state.circuit()) * Prices.spectrum(side))
        .times(sampling.shots());
  }

  @Override
  public void run(Job job, Sampling.Sink sink) {
    int numbers = Math.max(1, itinerary.draws());
    Progress progress = new Progress(job, sampling.shots());
    for (int shot = 0; shot < sampling.shots(); shot++) {
      Trajectory.follow(
          itinerary,
          job,
          sampling.random().next(shot, 1, numbers),
          sampling.isSeries(),
          (run, moment) -> sink.accept(moment, new double[] {entropy(weights(job, matrix(run)))}));
      progress.advance(1);
    }
  }

  /** The amplitudes by the smaller side and the larger, as the real matrix [A -B; B A]. */
  private Rows matrix(Run run) {
    int[] live = run.basis().liveModes();
    int[] inside =
        Arrays.stream(live)
            .filter(mode -> Arrays.stream(modes).anyMatch(own -> own == mode))
            .toArray();
    int[] outside =
        Arrays.stream(live)
            .filter(mode -> Arrays.stream(modes).noneMatch(own -> own == mode))
            .toArray();
    int[] fewer = inside.length <= outside.length ? inside : outside;
    int[] more = inside.length <= outside.length ? outside : inside;
    IntToLongFunction rows = run.basis().keys(fewer);
    IntToLongFunction columns = run.basis().keys(more);
    Rows matrix = Rows.zeros(2 << fewer.length, 2 << more.length);
    double[] parts = run.ket().parts();
    for (int x = 0, size = parts.length / 2; x < size; x++) {
      int row = 2 * (int) rows.applyAsLong(x);
      int column = 2 * (int) columns.applyAsLong(x);
      matrix.add(row, column, parts[x]);
      matrix.add(row + 1, column + 1, parts[x]);
      matrix.add(row + 1, column, parts[size + x]);
      matrix.add(row, column + 1, -parts[size + x]);
    }
    return matrix;
  }

  /** The eigenvalues of the density matrix M Mᵀ, each twice. */
  private static double[] weights(Job job, Rows matrix) {
    try (Scope scope = new Scope(job)) {
      Matrices density = matrix.times(job, matrix, DenseKernel.Transpose.RIGHT).upload(job, scope);
      job.kernels().dense().eigenvectors(density);
      Rows turned = Rows.download(job, density).times(job, matrix, DenseKernel.Transpose.NEITHER);
      return IntStream.range(0, turned.count())
          .mapToDouble(row -> turned.dot(row, turned, row))
          .filter(p -> p > LEAST_WEIGHT)
          .toArray();
    }
  }

  private double entropy(double[] eachTwice) {
    double largest = Arrays.stream(eachTwice).max().orElseThrow();
    if (order == 1 || Double.isInfinite(order)) {
      return Math.max(
          0,
          order == 1
              ? -Arrays.stream(eachTwice).map(p -> p * Math.log(p)).sum() / 2
              : -Math.log(largest));
    }
    double sum = Arrays.stream(eachTwice).map(p -> Math.pow(p / largest, order)).sum() / 2;
    return Math.max(0, (order * Math.log(largest) + Math.log(sum)) / (1 - order));
  }
}
