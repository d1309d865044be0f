package org.nfnet;

import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Hamiltonian;
import org.nfnet.internal.spectral.Couplings;
import org.nfnet.internal.spectral.Model;
import org.nfnet.measure.ComplexMatrix;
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

  /** H = Σ hᵢⱼ aᵢ†aⱼ on the first of so many modes, for a Hermitian matrix h. */
  public static QuadraticHamiltonian of(ComplexMatrix hopping, int qubits) {
    return new QuadraticHamiltonian(Model.of(new Couplings(hopping, null), qubits));
  }

  /** H = Σ hᵢⱼ aᵢ†aⱼ + ½ Σ (Δᵢⱼ aᵢ†aⱼ† + h.c.), where the pairing Δ is skew. */
  public static QuadraticHamiltonian of(ComplexMatrix hopping, ComplexMatrix pairing, int qubits) {
    return new QuadraticHamiltonian(Model.of(new Couplings(hopping, pairing), qubits));
  }

  /**
   * Whether it was given as a hopping matrix of the form [[h, Δ], [-Δ*, -h*]]. That is most likely
   * a mistake for the matrices h and Δ, on half as many modes.
   */
  public boolean hasBogoliubovForm() {
    return model.entries() instanceof Couplings matrices && matrices.hasBogoliubovForm();
  }

  /**
   * The same as two-mode terms, for an evolution in a circuit. A chain of ZZ and X, and a ring of
   * spins, have none.
   */
  public Hamiltonian terms() {
    return model.terms();
  }

  /** The number of qubits. */
  public int qubits() {
    return model.ends().qubits();
  }

  Model model() {
    return model;
  }
}
