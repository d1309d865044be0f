package org.nfnet.internal.route;

import java.util.List;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.lower.Derived;

/** Work that gives some rows of a batch of probabilities. */
public interface ProbabilityWork {
  /** Fills in {@code results[vector][row]} for its rows. */
  void evaluate(Job job, Probability[][] results);

  /** Fills in the rows of a job with one vector, and adds their part of the gradient. */
  void differentiate(Job job, Probability[] results, Objective objective, double[] gradient);

  /** The results of work that gives all of so many rows. */
  default Probability[][] evaluateAll(Job job, int rows) {
    Probability[][] results = new Probability[job.count()][rows];
    evaluate(job, results);
    return results;
  }

  /** This work on a derived circuit, as work on the original. */
  default ProbabilityWork through(Derived derived) {
    return derived.isSame() ? this : new Through(this, derived);
  }

  /** Work on different rows. */
  record Together(List<ProbabilityWork> parts) implements ProbabilityWork {
    @Override
    public void evaluate(Job job, Probability[][] results) {
      parts.forEach(part -> part.evaluate(job, results));
    }

    @Override
    public void differentiate(
        Job job, Probability[] results, Objective objective, double[] gradient) {
      parts.forEach(part -> part.differentiate(job, results, objective, gradient));
    }
  }

  /** See {@link #through}. */
  record Through(ProbabilityWork inner, Derived derived) implements ProbabilityWork {
    @Override
    public void evaluate(Job job, Probability[][] results) {
      inner.evaluate(derived.job(job), results);
    }

    @Override
    public void differentiate(
        Job job, Probability[] results, Objective objective, double[] gradient) {
      Probability[] unused =
          derived.withGradients(
              List.of(gradient),
              own -> {
                inner.differentiate(derived.job(job), results, objective, own.get(0));
                return results;
              });
    }
  }

  /** Work that numbers its rows from 0, as these rows of a larger batch. */
  record AtRows(ProbabilityWork inner, List<Integer> rows) implements ProbabilityWork {
    @Override
    public void evaluate(Job job, Probability[][] results) {
      Probability[][] own = inner.evaluateAll(job, rows.size());
      for (int vector = 0; vector < own.length; vector++) {
        place(own[vector], results[vector]);
      }
    }

    @Override
    public void differentiate(
        Job job, Probability[] results, Objective objective, double[] gradient) {
      Probability[] own = new Probability[rows.size()];
      inner.differentiate(job, own, objective.onRows(rows), gradient);
      place(own, results);
    }

    private void place(Probability[] own, Probability[] results) {
      for (int i = 0; i < own.length; i++) {
        results[rows.get(i)] = own[i];
      }
    }
  }
}
