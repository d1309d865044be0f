package org.nfnet.internal.gaussian;

import java.util.function.Consumer;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.BlockWork;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.kernel.Matrices;

/** Rows whose route runs in one sector of the circuit's rings. */
record InSector(Sector sector, ProbabilityWork route) implements ProbabilityWork {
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
  record OfBlock(Sector sector, BlockWork route, Consumer<Job> check) implements BlockWork {
    @Override
    public double entries(Pass pass) {
      return route.entries(pass);
    }

    @Override
    public BlockWork.Block run(Job job, Scope scope) {
      check.accept(job);
      BlockWork.Block block = route.run(sector.apply(job), scope);
      return new BlockWork.Block() {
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
