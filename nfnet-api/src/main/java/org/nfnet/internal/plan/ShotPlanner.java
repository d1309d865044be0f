package org.nfnet.internal.plan;

import java.util.Optional;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.internal.dense.DenseShots;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.ShotRoute;
import org.nfnet.internal.route.TableShots;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.internal.window.WindowShots;
import org.nfnet.measure.Input;

/**
 * Picks the way to shots. The order of measurement decides which shots a seed gives, so it depends
 * on the circuit's pairs and the qubits alone. It is that of the list, unless that is costly.
 */
public final class ShotPlanner {
  private static final int MOST_IN_ANY_LIST_ORDER = 64;

  /** On a chain or ring in order, the list holds for as many qubits as a dense Γ could. */
  private static final int MOST_IN_CHAIN_LIST_ORDER = 20_000;

  /** A few qubits whose measurement is not Gaussian still have a table. */
  private static final int MOST_FROM_A_TABLE = 12;

  /**
   * A route, and how to run it.
   *
   * @param measurement turns the route's bits into those of the qubits
   * @param drawsPerShot the random numbers that one shot takes
   */
  public record Plan(ShotRoute route, Measurement measurement, int drawsPerShot) {}

  private ShotPlanner() {}

  public static Plan plan(Job job, Input input, int[] qubits, int shots) {
    Readout readout = new Readout(job.circuit());
    Input prepared = readout.prepare(input);
    Optional<Measurement> ofPairs = readout.measurement(qubits);
    if (qubits.length <= MOST_FROM_A_TABLE
        && (ofPairs.isEmpty() || !Sector.of(job, prepared).isDefinite())) {
      return new Plan(
          new TableShots(MeanPlanner.expansion(job, prepared, qubits, Pass.FORWARD), qubits.length),
          Measurement.ofAllModes(qubits.length),
          1);
    }
    Measurement measurement = ofPairs.orElseThrow(Readout::noShots);
    return new Plan(
        conditioning(job, prepared, measurement, shots), measurement, measurement.modes().length);
  }

  private static ShotRoute conditioning(
      Job job, Input prepared, Measurement measurement, int shots) {
    Circuit circuit = job.circuit();
    int pairs = measurement.modes().length;
    Allowance.Price price = (gates, width) -> Costs.shot(gates, width, pairs);
    double denseShot = Costs.pfaffian(2 * pairs);
    Optional<WindowShots> window = Optional.empty();
    if (job.kernels().trajectories().isPresent()
        && prepared.gaussian().isEmpty()
        && Scheduler.accepts(circuit)) {
      double denseStart = Costs.sweep(circuit, 2 * pairs) + Costs.covariance(circuit, 2 * pairs);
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
      job.expectItems(shots, window.get().schedule().cost(price));
      return window.get();
    }
    job.expect(shots * denseShot);
    return new DenseShots(
        BlockPlanner.plan(
            job, prepared, measurement.majoranas(), Pass.FORWARD, 4.0 * pairs * pairs));
  }

  private static boolean isInOrder(Circuit circuit) {
    return circuit.operations().stream()
        .map(Gate.class::cast)
        .mapToInt(gate -> Math.abs(gate.first() - gate.second()))
        .allMatch(distance -> distance == 1 || distance == circuit.qubits() - 1);
  }
}
