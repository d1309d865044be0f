package org.nfnet.internal.gaussian;

import java.util.List;
import java.util.Optional;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.dense.DenseBlock;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.BlockWork;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.schedule.Allowance;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.internal.window.BlockPlan;
import org.nfnet.internal.window.WindowBlock;

/** Picks the way to blocks of Γ. */
public final class BlockPlanner {
  private BlockPlanner() {}

  /** The route to one block; it is refused if it does not fit beside so many further entries. */
  public static Priced<BlockWork> plan(
      Prepared state, int[] majoranas, Pass pass, double furtherEntries) {
    return window(state, List.of(majoranas), majoranas.length, pass)
        .map(
            window -> {
              BlockWork route =
                  window
                      .<BlockWork>map(plan -> new WindowBlock(plan, majoranas.length))
                      .orElseGet(
                          () -> new DenseBlock(state.job().circuit(), state.input(), majoranas));
              return new InSector.OfBlock(
                  state.sector().definite(),
                  route,
                  job ->
                      job.requireEntries(
                          "Measuring "
                              + majoranas.length / 2
                              + " of "
                              + state.input().qubits()
                              + " qubits",
                          route.entries(pass) + furtherEntries));
            });
  }

  /**
   * The window's plan, if it fits and costs less than the dense Γ on so many Majoranas; the cost is
   * that of the cheaper.
   */
  static Priced<Optional<BlockPlan>> window(
      Prepared state, List<int[]> blocks, int majoranas, Pass pass) {
    Job job = state.job();
    Circuit circuit = job.circuit();
    double dense = Prices.sweep(circuit, majoranas) + Prices.covariance(circuit, majoranas);
    Allowance allowance =
        new Allowance(Prices::blocks, dense - Prices.scheduling(circuit) / job.count());
    Optional<BlockPlan> plan =
        hasWindow(job) && state.input().gaussian().isEmpty() && isWorthATry(circuit, allowance)
            ? BlockPlan.find(circuit, state.input(), blocks, allowance)
                .filter(found -> job.fits(2 * found.entries(pass)))
            : Optional.empty();
    return plan.isPresent()
        ? job.onWindow(plan, 1, plan.get().cost(Prices::blocks))
        : new Priced<>(plan, dense);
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
