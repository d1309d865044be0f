package org.nfnet.internal.dense;

import java.util.List;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;
import org.nfnet.measure.Input;

/** A batch of covariance matrices Γ_S = 4 Tᵀ Γₓ T, each with its own input and Majoranas. */
record Covariances(
    Kernels kernels,
    Scope scope,
    Selection selection,
    Matrices t,
    Matrices inputsApplied,
    Matrices gamma) {
  /**
   * One matrix to build.
   *
   * @param source which matrix of the columns it reads
   * @param input the state that the operations start from
   * @param indices its Majoranas, from {@link MajoranaColumns#indicesOf}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Request(int source, Input input, int[] indices) {}

  /** Builds the matrices, all padded to the even size that holds the first; the scope owns them. */
  static Covariances build(Job job, Matrices columns, List<Request> requests, Scope scope) {
    int size = (requests.get(0).indices().length + 1) / 2 * 2;
    int qubits = job.circuit().qubits();
    int[] sources = new int[requests.size()];
    int[] indices = new int[requests.size() * size];
    double[] blochVectors = new double[requests.size() * 3 * qubits];
    for (int i = 0; i < sources.length; i++) {
      Request request = requests.get(i);
      sources[i] = request.source();
      System.arraycopy(request.indices(), 0, indices, i * size, request.indices().length);
      for (int qubit = 0; qubit < qubits; qubit++) {
        System.arraycopy(
            request.input().blochVector(qubit), 0, blochVectors, 3 * (i * qubits + qubit), 3);
      }
    }
    Kernels kernels = job.kernels();
    Selection selection = new Selection(sources, indices);
    Matrices t = scope.own(kernels.tConstruction().construct(columns, selection));
    Matrices inputsApplied = scope.own(kernels.remapping().applyInputs(t, blochVectors));
    return new Covariances(
        kernels,
        scope,
        selection,
        t,
        inputsApplied,
        scope.product(4, t, inputsApplied, DenseKernel.Transpose.LEFT));
  }

  /** The entries held for one matrix of this size, when T has so many rows. */
  static double entries(int rows, int size, Pass pass) {
    double t = (double) rows * size;
    double gamma = (double) size * size;
    return 2.0 * rows + pass.choose(2 * t + gamma, 3 * t + 2 * gamma);
  }

  /** The probabilities of 0 and 1 for each pair of Majoranas. */
  Matrices marginals() {
    return scope.own(kernels.remapping().marginals(t, inputsApplied));
  }

  /** Adds to the adjoint of the columns, through T̄ = -4 Γₓ T Γ̄ for the skew Γ̄. */
  void adjoint(Matrices gammaAdjoint, Matrices columnAdjoints) {
    Matrices tAdjoint =
        scope.product(-4, inputsApplied, gammaAdjoint, DenseKernel.Transpose.NEITHER);
    kernels.tConstruction().adjoint(tAdjoint, selection, columnAdjoints);
  }
}
