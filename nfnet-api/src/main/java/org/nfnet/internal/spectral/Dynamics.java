package org.nfnet.internal.spectral;

import org.jspecify.annotations.Nullable;
import org.nfnet.internal.job.Job;

/**
 * What drives a quench: a Hamiltonian and a bath. The Hamiltonian is diagonalised at most once, if
 * a route needs that.
 */
public final class Dynamics {
  private final Model model;
  private final Rates rates;
  private volatile @Nullable Levels levels;

  public Dynamics(Model model, Rates rates) {
    this.model = model;
    this.rates = rates;
    if (rates.isOpen() && model.isTurned()) {
      throw new IllegalArgumentException(
          "The Hamiltonian has ZZ and X, so its fermions are not those that the bath acts on."
              + " Exchange X and Z in it, or write it in fermion operators.");
    }
    if (rates.exchanges() && model.isRing()) {
      throw new IllegalArgumentException(
          "Loss and gain change the parity, which the last bond of a ring of spins depends on."
              + " Write that bond in fermion operators, or leave it out.");
    }
  }

  /** A closed system whose modes are known. */
  public Dynamics(Levels levels) {
    this(levels.model(), Rates.none(levels.model().ends().qubits()));
    this.levels = levels;
  }

  public Model model() {
    return model;
  }

  public Rates rates() {
    return rates;
  }

  public boolean isDiagonalised() {
    return levels != null;
  }

  public Levels levels(Job job) {
    Levels known = levels;
    if (known == null) {
      levels = known = Levels.of(job, model);
    }
    return known;
  }
}
