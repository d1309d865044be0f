package org.nfnet.internal.question;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Subject;
import org.nfnet.internal.plan.Planner;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.PackedBits;
import org.nfnet.internal.route.ShotLayout;
import org.nfnet.internal.route.ShotWork;
import org.nfnet.internal.route.Topic;

/** Exact samples of any circuit. */
public final class Sampler {
  private Sampler() {}

  /** Shot after shot, its record and then its outcome, as the layout has them. */
  public static PackedBits sample(
      Subject subject, ShotLayout layout, int shots, DrawSource random) {
    PackedBits packed = layout.room(shots);
    Planner.Plan<ShotWork> plan =
        Planner.choose(
            subject, Topic.SHOTS, (route, state) -> route.shots(state, layout.qubits(), shots));
    Job job = plan.job();
    ShotWork work = plan.work();
    try (Scope scope = new Scope(job)) {
      ShotWork.Source source = work.open(job, scope);
      int together = Math.min(work.shotsPerBatch(job), random.mostShots(work.drawsPerShot()));
      for (int done = 0; done < shots; done += together) {
        Job.checkInterrupt();
        source.draw(
            random.next(done, Math.min(together, shots - done), work.drawsPerShot()),
            (record, outcome) -> layout.append(record, outcome, packed));
        job.report(Math.min(1, ((double) done + together) / shots));
      }
    }
    return packed;
  }
}
