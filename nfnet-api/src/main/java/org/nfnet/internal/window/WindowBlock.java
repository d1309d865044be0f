package org.nfnet.internal.window;

import java.util.List;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.route.BlockWork;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;

/** Γ of one state on so many Majoranas, as the one block of a plan. */
public record WindowBlock(BlockPlan plan, int size) implements BlockWork {
  @Override
  public double entries(Pass pass) {
    return plan.entries(pass);
  }

  @Override
  public Block run(Job job, Scope scope) {
    Storage storage = job.kernels().storage();
    Matrices gamma = scope.own(storage.upload(1, size, size, plan.read(job)));
    return new Block() {
      @Override
      public Matrices gamma() {
        return gamma;
      }

      @Override
      public void addGradient(Matrices gammaAdjoint, double[] gradient) {
        plan.addGradients(job, storage.download(gammaAdjoint), List.of(gradient));
      }
    };
  }
}
