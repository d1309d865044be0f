package org.nfnet;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.spectral.Dynamics;
import org.nfnet.internal.spectral.Levels;
import org.nfnet.internal.spectral.Orbitals;
import org.nfnet.internal.spectral.Quasiparticles;
import org.nfnet.measure.ComplexMatrix;
import org.nfnet.measure.GaussianState;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/**
 * A diagonalised Hamiltonian. It is immutable, lives on the heap, and works for as long as its
 * simulator is open.
 */
public final class Eigenmodes {
  private final Simulator simulator;
  private final Levels levels;
  private final Lowered identity;

  /** By parity; they take a diagonalisation of their own, at first use. */
  private final Map<Integer, Orbitals> orbitals = new ConcurrentHashMap<>();

  Eigenmodes(Simulator simulator, Levels levels) {
    this.simulator = simulator;
    this.levels = levels;
    identity = Lowered.of(levels.model().ends().identity());
  }

  /**
   * What it costs to fill each mode, rising; on a ring, in the ground state's sector. Each is right
   * to about 1e-13 of the largest.
   */
  public double[] modeEnergies() {
    return levels.lowest().modes().energies();
  }

  /** The lowest energy, with the Hamiltonian's constant. */
  public double groundEnergy() {
    return levels.groundEnergy();
  }

  /** The step from the ground state to the next, of either parity. */
  public double gap() {
    return levels.gap();
  }

  /** Whether other states have the ground energy, as far as rounding lets one tell. */
  public boolean isDegenerate() {
    return gap() == 0;
  }

  /**
   * The ground state. Of several, it is the one that a weak field -ΣZ picks (-ΣX for a chain of ZZ
   * and X), and where that leaves a choice, the one that a fixed generic quadratic term picks.
   */
  public GaussianState groundState() {
    return call(levels::groundState);
  }

  /** The lowest state with so many particles, for a Hamiltonian that keeps their number. */
  public Filling groundState(int particles) {
    if (particles < 0 || particles > qubits()) {
      throw new IllegalArgumentException(
          "The number of particles is " + particles + ". Use 0 to " + qubits() + ".");
    }
    Orbitals own = orbitalsIn(1 - 2 * (particles % 2));
    return new Filling(
        call(job -> own.state(job, particles)), own.energy(particles), own.gap(particles));
  }

  /**
   * The ground state with these modes excited, which are numbered as in {@link #modeEnergies}. A
   * ring of spins takes an even number of them.
   */
  public GaussianState excitedState(int... modes) {
    int[] listed = modes.length == 0 ? modes : Checks.qubitsOrAll(modes, qubits());
    return call(job -> levels.excitedState(job, listed));
  }

  /**
   * The modes in the order of {@link #modeEnergies}. In a chain of ZZ and X, the fermions aⱼ are
   * those with X and Z exchanged.
   */
  public Bogoliubov bogoliubov() {
    Quasiparticles modes = levels.quasiparticles();
    return new Bogoliubov(
        modes.matrix(Quasiparticles.Part.PARTICLES), modes.matrix(Quasiparticles.Part.HOLES));
  }

  /**
   * The signed eigenvalues of the hopping matrix, rising, for a Hamiltonian that keeps the particle
   * number.
   */
  public double[] orbitalEnergies() {
    return orbitalsIn(levels.groundParity()).energies().clone();
  }

  /** Its eigenvectors, one to a row, as {@link GaussianState#ofOrbitals} takes them. */
  public ComplexMatrix orbitals() {
    return orbitalsIn(levels.groundParity()).rows().matrix(Quasiparticles.Part.ORBITALS);
  }

  private Orbitals orbitalsIn(int parity) {
    return orbitals.computeIfAbsent(
        levels.model().isRing() ? parity : 1,
        own ->
            call(
                job -> {
                  job.place(Prices.spectrum(2 * qubits()));
                  return Orbitals.of(job, levels, own);
                }));
  }

  /** exp(-βH) / Z of an open chain, for β from 0 to ∞. */
  public GaussianState thermalState(double beta) {
    return call(job -> levels.thermalState(job, checked(beta)));
  }

  /** ⟨H⟩ in {@link #thermalState}. */
  public double thermalEnergy(double beta) {
    return levels.thermalEnergy(checked(beta));
  }

  /** The means in exp(-iHt)|input⟩, as {@code [observable][time]}. */
  public double[][] quench(Input input, double[] times, List<Observable> observables) {
    return from(input).expectations(times, observables);
  }

  /** {@link State#modeEntropy} of exp(-iHt)|input⟩ at each time. */
  public double[] quenchEntropy(Input input, double[] times, double order, int... qubits) {
    return from(input).entropies(times, order, qubits);
  }

  private Quench from(Input input) {
    Arguments.input(qubits(), input);
    return new Quench(simulator, new Dynamics(levels), input);
  }

  private int qubits() {
    return identity.operations().qubits();
  }

  private <T> T call(Function<Job, T> work) {
    return simulator.call(identity, work);
  }

  private static double checked(double beta) {
    if (!(beta >= 0)) {
      throw new IllegalArgumentException("The inverse temperature is " + beta + ". Use 0 or more.");
    }
    return beta;
  }
}
