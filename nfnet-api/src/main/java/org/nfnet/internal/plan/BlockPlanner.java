package org.nfnet.internal.plan;

import java.util.List;
import java.util.Optional;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.dense.DenseBlock;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.BlockRoute;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.internal.window.WindowBlock;
import org.nfnet.measure.Input;

/** Picks the way to blocks of Γ. */
public final class BlockPlanner {
  private BlockPlanner() {}

  /** The route to one block; it is refused if it does not fit beside so many further entries. */
  public static BlockRoute plan(
      Job job, Input prepared, int[] majoranas, Pass pass, double furtherEntries) {
    BlockRoute route =
        window(job, prepared, List.of(majoranas), majoranas.length, pass)
            .<BlockRoute>map(plan -> new WindowBlock(plan, majoranas.length))
            .orElseGet(() -> new DenseBlock(job.circuit(), prepared, majoranas));
    job.requireEntries(
        "Measuring " + majoranas.length / 2 + " of " + prepared.qubits() + " qubits",
        route.entries(pass) + furtherEntries);
    return new InSector.OfBlock(Sector.definite(job, prepared), route);
  }

  /** The window's plan, if it fits and costs less than the dense Γ on so many Majoranas. */
  static Optional<BlockPlan> window(
      Job job, Input prepared, List<int[]> blocks, int majoranas, Pass pass) {
    Circuit circuit = job.circuit();
    double dense = Costs.sweep(circuit, majoranas) + Costs.covariance(circuit, majoranas);
    Allowance allowance =
        new Allowance(Costs::blocks, dense - Costs.scheduling(circuit) / job.count());
    Optional<BlockPlan> plan =
        hasWindow(job) && prepared.gaussian().isEmpty() && isWorthATry(circuit, allowance)
            ? BlockPlan.find(circuit, prepared, blocks, allowance)
                .filter(found -> job.fits(2 * found.entries(pass)))
            : Optional.empty();
    plan.ifPresentOrElse(
        found -> job.expectItems(1, found.schedule().cost(Costs::blocks)), () -> job.expect(dense));
    return plan;
  }

  private static boolean hasWindow(Job job) {
    return job.kernels().covarianceWindow().isPresent() && Scheduler.accepts(job.circuit());
  }

  /** In a small, deep circuit the light cone holds most gates and modes, so a try is time lost. */
  static boolean isWorthATry(Circuit circuit, Allowance allowance) {
    int gates = circuit.operations().size();
    return gates < 4 * circuit.qubits()
        || circuit.qubits() > 64
        || allowance.price().of(gates, circuit.qubits()) < allowance.most();
  }
}
