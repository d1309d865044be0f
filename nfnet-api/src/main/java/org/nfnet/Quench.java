package org.nfnet;

import java.util.List;
import java.util.function.Function;
import org.nfnet.check.internal.Checks;
import org.nfnet.internal.lower.Lowered;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.question.Quenches;
import org.nfnet.internal.spectral.Dynamics;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;

/**
 * An input that evolves under a Hamiltonian, and perhaps a {@link Bath}. It works for as long as
 * its simulator is open.
 *
 * <p>Each call either steps Γ through time or diagonalises the Hamiltonian, whichever costs less.
 * With dephasing the state is not Gaussian, so only quadratic terms have means.
 */
public final class Quench {
  private final Simulator simulator;
  private final Dynamics dynamics;
  private final Input input;

  Quench(Simulator simulator, Dynamics dynamics, Input input) {
    this.simulator = simulator;
    this.dynamics = dynamics;
    this.input = input;
  }

  /** The means, as {@code [observable][time]}. */
  public double[][] expectations(double[] times, List<Observable> observables) {
    Arguments.observables(input.qubits(), observables);
    return ask(state -> Quenches.means(state, dynamics, times, observables));
  }

  /** {@link State#modeEntropy} at each time. */
  public double[] entropies(double[] times, double order, int... qubits) {
    int[] listed = Checks.qubitsOrAll(qubits, input.qubits());
    return ask(state -> Quenches.entropies(state, dynamics, times, listed, Checks.order(order)));
  }

  private <T> T ask(Function<Subject, T> question) {
    Lowered identity = Lowered.of(dynamics.model().ends().identity());
    return simulator.call(identity, job -> question.apply(new Subject(job, identity, input)));
  }
}
