package org.nfnet.internal.dense;

import java.util.Arrays;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.route.BlockWork;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.kernel.Matrices;

/** Shots by conditioning the whole Γ of the pairs. */
public record DenseShots(BlockWork block, Measurement measurement) implements ShotWork {
  @Override
  public int drawsPerShot() {
    return measurement.modes().length;
  }

  @Override
  public Source open(Job job, Scope scope) {

    Matrices gamma = block.run(job, scope).gamma();
    return (draws, reader) -> {
      double[] uniforms = new double[draws.shots() * draws.bits()];
      Arrays.setAll(uniforms, i -> draws.uniform(i / draws.bits(), i % draws.bits()));
      ShotWork.read(job.kernels().conditioning().sample(gamma, uniforms), measurement, reader);
    };
  }
}
