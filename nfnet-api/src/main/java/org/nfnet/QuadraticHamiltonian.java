package org.nfnet;

import org.nfnet.check.internal.Checks;
import org.nfnet.check.internal.Symmetry;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.internal.spectral.Hopping;
import org.nfnet.internal.spectral.Model;
import org.nfnet.measure.Observable;

/** A Hamiltonian that free fermions solve, with its constant. It is immutable. */
public final class QuadraticHamiltonian {
  private final Model model;

  private QuadraticHamiltonian(Model model) {
    this.model = model;
  }

  /** Reads a Pauli sum; see {@link #of(Observable)}. */
  public static QuadraticHamiltonian parse(String text) {
    return of(Observable.parse(text));
  }

  /** {@link #of(Observable, int)} on as many qubits as the sum names. */
  public static QuadraticHamiltonian of(Observable sum) {
    return of(sum, Math.max(1, sum.qubits()));
  }

  /**
   * A Pauli sum: Z, and X or Y on two qubits with Z on all between; or all these with X and Z
   * exchanged, as in ZZ and X. A bond may close the chain to a ring.
   */
  public static QuadraticHamiltonian of(Observable sum, int qubits) {
    Arguments.observable(Checks.qubitCount(qubits), sum);
    return new QuadraticHamiltonian(Model.of(sum, qubits));
  }

  /** A sum of two-mode terms, such as that of a hopping matrix. */
  public static QuadraticHamiltonian of(Hamiltonian terms, int qubits) {
    return new QuadraticHamiltonian(Model.of(terms, qubits));
  }

  /**
   * H = Σ hᵢⱼ aᵢ†aⱼ on the first modes, for the Hermitian matrix h = real + i · imaginary. No term
   * is built.
   */
  public static QuadraticHamiltonian ofHoppingMatrix(
      double[][] real, double[][] imaginary, int qubits) {
    Symmetry.checkHermitian(real, imaginary);
    Checks.qubit(Math.max(0, real.length - 1), Checks.qubitCount(qubits));
    return new QuadraticHamiltonian(Model.of(Hopping.of(real, imaginary, qubits)));
  }

  /** The number of qubits. */
  public int qubits() {
    return model.ends().qubits();
  }

  Model model() {
    return model;
  }
}
