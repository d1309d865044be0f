package org.nfnet.internal.plan;

import java.util.function.Consumer;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.BlockRoute;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityRoute;
import org.nfnet.kernel.Matrices;

/** Rows whose route runs in one sector of the circuit's rings. */
record InSector(Sector sector, ProbabilityRoute route) implements ProbabilityRoute {
  @Override
  public void evaluate(Job job, Probability[][] results) {
    route.evaluate(sector.apply(job), results);
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    sector.addGradient(
        job, gradient, own -> route.differentiate(sector.apply(job), results, objective, own));
  }

  /** The same for a block of Γ, with the check of its memory on the back end that it gets. */
  record OfBlock(Sector sector, BlockRoute route, Consumer<Job> check) implements BlockRoute {
    @Override
    public double entries(Pass pass) {
      return route.entries(pass);
    }

    @Override
    public BlockRoute.Block run(Job job, Scope scope) {
      check.accept(job);
      BlockRoute.Block block = route.run(sector.apply(job), scope);
      return new BlockRoute.Block() {
        @Override
        public Matrices gamma() {
          return block.gamma();
        }

        @Override
        public void addGradient(Matrices gammaAdjoint, double[] gradient) {
          sector.addGradient(job, gradient, own -> block.addGradient(gammaAdjoint, own));
        }
      };
    }
  }
}
