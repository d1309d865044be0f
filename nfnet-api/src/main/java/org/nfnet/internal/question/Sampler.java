package org.nfnet.internal.question;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.plan.ShotPlanner;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.PackedBits;
import org.nfnet.internal.route.ShotLayout;
import org.nfnet.internal.route.ShotRoute;

/** Exact samples of any circuit. */
public final class Sampler {
  private Sampler() {}

  /** Shot after shot, its record and then its outcome, as the layout has them. */
  public static PackedBits sample(Prepared state, ShotLayout layout, int shots, DrawSource random) {
    PackedBits packed = layout.room(shots);
    Job job = state.job();
    ShotRoute route = job.place(ShotPlanner.plan(state, layout.qubits(), shots));
    try (Scope scope = new Scope(job)) {
      ShotRoute.Source source = route.open(job, scope);
      int together = Math.min(route.shotsPerBatch(job), random.mostShots(route.drawsPerShot()));
      for (int done = 0; done < shots; done += together) {
        Job.checkInterrupt();
        source.draw(
            random.next(done, Math.min(together, shots - done), route.drawsPerShot()),
            (record, outcome) -> layout.append(record, outcome, packed));
        job.report(Math.min(1, ((double) done + together) / shots));
      }
    }
    return packed;
  }
}
