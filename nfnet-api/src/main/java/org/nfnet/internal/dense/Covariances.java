package org.nfnet.internal.dense;

import java.nio.DoubleBuffer;
import java.util.List;
import org.nfnet.check.internal.Limits;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;

/** A batch of covariance matrices Γ_S = 4 Tᵀ Γₓ T, each with its own input and Majoranas. */
record Covariances(
    Kernels kernels,
    Scope scope,
    Selection selection,
    Matrices t,
    Matrices inputsApplied,
    Matrices gamma,
    boolean ofProducts) {
  /**
   * One matrix to build.
   *
   * @param source which matrix of the columns it reads
   * @param input the state that the operations start from
   * @param indices its Majoranas, from {@link MajoranaColumns#indicesOf}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Request(int source, Input input, int[] indices) {}

  /**
   * Builds the matrices of product states or of Gaussian ones, all padded to the even size that
   * holds the first; the scope owns them.
   */
  static Covariances build(Job job, Matrices columns, List<Request> requests, Scope scope) {
    int size = (requests.get(0).indices().length + 1) / 2 * 2;

    int[] sources = new int[requests.size()];
    int[] indices = new int[requests.size() * size];

    for (int i = 0; i < sources.length; i++) {
      Request request = requests.get(i);
      sources[i] = request.source();
      System.arraycopy(request.indices(), 0, indices, i * size, request.indices().length);
    }
    Kernels kernels = job.kernels();
    Selection selection = new Selection(sources, indices);
    Matrices t = scope.own(kernels.tConstruction().construct(columns, selection));
    boolean ofProducts = requests.get(0).input().gaussian().isEmpty();
    Matrices inputsApplied =
        ofProducts
            ? scope.own(kernels.remapping().applyInputs(t, blochVectors(requests)))
            : scope.product(
                1,
                scope.own(
                    kernels
                        .storage()
                        .upload(t.count(), t.rows(), t.rows(), bordered(requests, t.rows()))),
                t,
                DenseKernel.Transpose.NEITHER);
    return new Covariances(
        kernels,
        scope,
        selection,
        t,
        inputsApplied,
        scope.product(4, t, inputsApplied, DenseKernel.Transpose.LEFT),
        ofProducts);
  }

  private static double[] blochVectors(List<Request> requests) {
    int qubits = requests.get(0).input().qubits();
    DoubleBuffer vectors = DoubleBuffer.allocate(requests.size() * 3 * qubits);
    for (Request request : requests) {
      for (int qubit = 0; qubit < qubits; qubit++) {
        vectors.put(request.input().blochVector(qubit));
      }
    }
    return vectors.array();
  }

  /** Γₓ of Gaussian inputs, with the border as the last row. */
  private static double[] bordered(List<Request> requests, int rows) {
    DoubleBuffer entries =
        DoubleBuffer.allocate(Limits.ARRAY_ENTRIES.check((long) requests.size() * rows * rows));
    for (Request request : requests) {
      GaussianState state = request.input().gaussian().orElseThrow();
      double[][] gamma = state.covariance();
      double[] means = state.means();
      for (int k = 0; k < means.length; k++) {
        entries.put(gamma[k]).put(0).put(-means[k]);
      }
      entries.put(new double[rows]).put(means).put(0).put(0);
    }
    return entries.array();
  }

  /** The entries held for one matrix of this size, for such an input. */
  static double entries(Input input, int size, Pass pass) {
    int rows = 2 * input.qubits() + 2;
    double t = (double) rows * size;
    double gamma = (double) size * size;
    return (input.gaussian().isPresent() ? 2.0 * rows * rows : 2.0 * rows)
        + pass.choose(2 * t + gamma, 3 * t + 2 * gamma);
  }

  /** The probabilities of 0 and 1 for each pair of Majoranas. */
  Matrices marginals() {
    Matrices squares = scope.own(kernels.remapping().marginals(t, inputsApplied));
    if (ofProducts) {
      return squares;
    }
    // Where Γₓ is not orthogonal, the two sums of squares still differ by ⟨Z⟩.
    double[] p = kernels.storage().download(squares);
    for (int i = 0; i < p.length; i += 2) {
      p[i] = (1 + p[i] - p[i + 1]) / 2;
      p[i + 1] = 1 - p[i];
    }
    return scope.own(kernels.storage().upload(squares.count(), 1, squares.columns(), p));
  }

  /** Adds to the adjoint of the columns, through T̄ = -4 Γₓ T Γ̄ for the skew Γ̄. */
  void adjoint(Matrices gammaAdjoint, Matrices columnAdjoints) {
    Matrices tAdjoint =
        scope.product(-4, inputsApplied, gammaAdjoint, DenseKernel.Transpose.NEITHER);
    kernels.tConstruction().adjoint(tAdjoint, selection, columnAdjoints);
  }
}
