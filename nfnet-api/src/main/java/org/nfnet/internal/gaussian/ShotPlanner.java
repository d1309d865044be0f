package org.nfnet.internal.gaussian;

import java.util.Optional;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.internal.dense.DenseShots;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.TableShots;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.internal.window.WindowShots;
import org.nfnet.measure.Input;

/**
 * Picks the way to shots. The order of measurement decides which shots a seed gives, so it depends
 * on the circuit's pairs and the qubits alone. It is that of the list, unless that is costly.
 */
final class ShotPlanner {
  private static final int MOST_IN_ANY_LIST_ORDER = 64;

  /** On a chain or ring in order, the list holds for as many qubits as a dense Γ could. */
  private static final int MOST_IN_CHAIN_LIST_ORDER = 20_000;

  /** A few qubits whose measurement is not Gaussian still have a table. */
  private static final int MOST_FROM_A_TABLE = 12;

  private ShotPlanner() {}

  static Priced<ShotWork> plan(Prepared state, int[] qubits, int shots) {
    if (qubits.length <= MOST_FROM_A_TABLE
        && (state.readout().measurement(qubits).isEmpty() || !state.sector().isDefinite())) {
      return GaussianTable.fromMeans(state, qubits, Pass.FORWARD)
          .map(table -> new TableShots(table, qubits.length));
    }
    return conditioning(state, state.readout().forShots(qubits), shots);
  }

  private static Priced<ShotWork> conditioning(Prepared state, Measurement measurement, int shots) {
    Job job = state.job();
    Input prepared = state.input();
    Circuit circuit = job.circuit();
    int pairs = measurement.modes().length;
    Allowance.Price price = (gates, width) -> Prices.shot(gates, width, pairs);
    double denseShot = Prices.pfaffian(2 * pairs);
    Optional<WindowShots> window = Optional.empty();
    if (job.kernels().trajectories().isPresent()
        && prepared.gaussian().isEmpty()
        && Scheduler.accepts(circuit)) {
      double denseStart = Prices.sweep(circuit, 2 * pairs) + Prices.covariance(circuit, 2 * pairs);
      Allowance allowance = new Allowance(price, denseShot + denseStart / Math.max(1, shots));
      if (pairs > (isInOrder(circuit) ? MOST_IN_CHAIN_LIST_ORDER : MOST_IN_ANY_LIST_ORDER)) {
        window =
            WindowShots.inBestOrder(
                circuit, prepared, measurement, new Allowance(price, denseShot));
      }
      if (window.isEmpty() && BlockPlanner.isWorthATry(circuit, allowance)) {
        window = WindowShots.inListOrder(circuit, prepared, measurement, allowance);
      }
    }
    if (window.isPresent()) {
      return job.onWindow(
          window.get().route(state.sector().definite().apply(job).parameters().get(0)),
          shots,
          window.get().schedule().cost(price));
    }
    return BlockPlanner.plan(state, measurement.majoranas(), Pass.FORWARD, 4.0 * pairs * pairs)
        .plus(shots * denseShot)
        .map(block -> new DenseShots(block, measurement));
  }

  private static boolean isInOrder(Circuit circuit) {
    return circuit.operations().stream()
        .map(Gate.class::cast)
        .mapToInt(gate -> Math.abs(gate.first() - gate.second()))
        .allMatch(distance -> distance == 1 || distance == circuit.qubits() - 1);
  }
}
