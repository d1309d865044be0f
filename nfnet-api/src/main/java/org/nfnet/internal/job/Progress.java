package org.nfnet.internal.job;

/** Counts the work that a call has done, for its listener. Each count looks for an interrupt. */
public final class Progress {
  private final Job job;
  private final double total;
  private double done;

  /** For so much work in all; 0 if that is not known, or if something else reports. */
  public Progress(Job job, double total) {
    this.job = job;
    this.total = total;
  }

  public Job job() {
    return job;
  }

  public void advance(double amount) {
    Job.checkInterrupt();
    done += amount;
    if (total > 0) {
      job.report(Math.min(1, done / total));
    }
  }
}
