package org.nfnet.internal.question;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.trajectory.Averager;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.kernel.Draws;
import org.nfnet.measure.ComplexMatrix;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/**
 * Means of one or two fermion operators, which are those of the qubits by the Jordan-Wigner map.
 */
public final class Correlations {
  private static final Sampling EXACT =
      new Sampling(false, 0, (done, shots, bits) -> Draws.seeded(0, done, shots, bits));

  /** What one letter of a string takes on its way to the modes. */
  private static final int BYTES_PER_LETTER = 100;

  private Correlations() {}

  public static double[] densities(Prepared state, int[] qubits) {
    return Arrays.stream(
            means(
                state,
                Arrays.stream(qubits).mapToObj(qubit -> PauliString.of("Z", qubit)).toList()))
        .map(z -> (1 - z) / 2)
        .toArray();
  }

  /** ⟨aᵢ†aⱼ⟩, or else ⟨aᵢaⱼ⟩, from a = (x + iy) / 2 and ⟨cₖcₗ⟩ = δₖₗ + iΓ[k,l]. */
  public static ComplexMatrix of(Prepared state, int[] qubits, boolean createsFirst) {
    double[][] g = covariance(state, qubits);
    double sign = createsFirst ? -1 : 1;
    double[][] real = new double[qubits.length][qubits.length];
    double[][] imaginary = new double[qubits.length][qubits.length];
    for (int i = 0; i < qubits.length; i++) {
      for (int j = 0; j < qubits.length; j++) {
        real[i][j] =
            ((i == j ? 1 - sign : 0) - g[2 * i][2 * j + 1] - sign * g[2 * i + 1][2 * j]) / 4;
        imaginary[i][j] = (g[2 * i][2 * j] - sign * g[2 * i + 1][2 * j + 1]) / 4;
      }
    }
    return ComplexMatrix.of(real, imaginary);
  }

  /**
   * Γ of the qubits' own Majoranas. Where those are not the circuit's, each entry is the mean of a
   * Pauli string.
   */
  private static double[][] covariance(Prepared state, int[] qubits) {
    Optional<double[][]> turns = state.readout().majoranaTurns(qubits);
    int size = 2 * qubits.length;
    if (turns.isPresent()
        && state.sector().isDefinite()
        && !(state.circuit() instanceof Lowered.Interacting)) {
      double[][] gamma =
          state.circuit() instanceof Lowered.Stochastic
              ? averaged(state, qubits)
              : CircuitMatrices.covariance(state, qubits);
      return state.readout().isPlain() ? gamma : turned(turned(gamma, turns.get()), turns.get());
    }
    int[] majoranas = Majoranas.ofModes(qubits);
    IntSummaryStatistics span = Arrays.stream(qubits).summaryStatistics();
    Memory.requireHeap(
        "The correlations of " + qubits.length + " qubits",
        BYTES_PER_LETTER * (double) size * size * (span.getMax() - span.getMin() + 6) / 6);
    List<int[]> pairs =
        IntStream.range(0, size * size)
            .filter(i -> majoranas[i / size] < majoranas[i % size])
            .mapToObj(i -> new int[] {i / size, i % size})
            .toList();
    double[] means =
        means(
            state,
            pairs.stream()
                .map(pair -> Majoranas.string(majoranas[pair[0]], majoranas[pair[1]]))
                .toList());
    double[][] gamma = new double[size][size];
    for (int i = 0; i < means.length; i++) {
      int[] pair = pairs.get(i);
      gamma[pair[0]][pair[1]] =
          Majoranas.signOfString(majoranas[pair[0]], majoranas[pair[1]]) * means[i];
      gamma[pair[1]][pair[0]] = -gamma[pair[0]][pair[1]];
    }
    return gamma;
  }

  /** The mean Γ over all trajectories. */
  private static double[][] averaged(Prepared state, int[] modes) {
    int[] rising = Arrays.stream(modes).sorted().toArray();
    int size = 2 * modes.length;
    BlockPlan plan = Averager.plan(state, List.of(Majoranas.ofModes(rising)), false, Pass.FORWARD);
    state.job().requireEntries(plan.entries(Pass.FORWARD));
    double[] block = plan.read(state.sector().apply(state.job()));
    int[] places =
        Majoranas.ofModes(
            Arrays.stream(modes).map(mode -> Arrays.binarySearch(rising, mode)).toArray());
    return Arrays.stream(places)
        .mapToObj(
            row ->
                Arrays.stream(places).mapToDouble(column -> block[row * size + column]).toArray())
        .toArray(double[][]::new);
  }

  /** (T Γ)ᵀ, where T has a 2×2 block for each mode. */
  private static double[][] turned(double[][] gamma, double[][] turns) {
    double[][] result = new double[gamma.length][gamma.length];
    for (int k = 0; k < gamma.length; k++) {
      for (int l = 0; l < gamma.length; l++) {
        result[l][k] =
            turns[k / 2][2 * (k % 2)] * gamma[k & ~1][l]
                + turns[k / 2][2 * (k % 2) + 1] * gamma[k | 1][l];
      }
    }
    return result;
  }

  private static double[] means(Prepared state, List<PauliString> strings) {
    List<double[]> found = new ArrayList<>();
    PauliMeans.of(
        state,
        strings.stream().map(string -> Observable.builder().add(1, string).build()).toList(),
        EXACT,
        (moment, values) -> found.add(values));
    return found.get(0);
  }
}
