package org.nfnet;

import java.util.List;
import java.util.function.Function;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.question.Quenches;
import org.nfnet.internal.spectral.Levels;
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
    Arguments.input(qubits(), input);
    observables.forEach(observable -> Arguments.observable(qubits(), observable));
    return call(
        job -> Quenches.means(Prepared.of(job, identity, input), levels, times, observables));
  }

  /** {@link State#modeEntropy} of exp(-iHt)|input⟩ at each time. */
  public double[] quenchEntropy(Input input, double[] times, double order, int... qubits) {
    Arguments.input(qubits(), input);
    int[] listed = Checks.qubitsOrAll(qubits, qubits());
    return call(
        job ->
            Quenches.entropies(
                Prepared.of(job, identity, input), levels, times, listed, Checks.order(order)));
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
