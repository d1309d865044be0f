package org.nfnet.internal.route;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.internal.job.Batches;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.MeanTerm;

/** Means from blocks of Γ that are already on the host. */
public final class BlockSums {
  private BlockSums() {}

  /** Writes the block of a term, for one of several states, at a position of the array. */
  public interface Source {
    /** Returns a further factor of the term. */
    double write(int state, int term, double[] target, int at);
  }

  /** The mean of each of so many strings, in each of so many states. */
  public static double[][] means(
      Job job, List<MeanTerm> terms, int strings, int states, Source source) {
    double[][] means = new double[states][strings];
    add(job, terms, Arrays.asList(means), source);
    return means;
  }

  /** Adds the terms to the means of their strings, for each state. */
  public static void add(Job job, List<MeanTerm> terms, List<double[]> means, Source source) {
    int states = means.size();
    for (List<Integer> batch :
        Batches.bySize(
            IntStream.range(0, terms.size()).boxed().toList(),
            term -> terms.get(term).majoranas().length,
            1,
            size -> job.batchSize(2.0 * states * (size + 2) * (size + 2)))) {
      int size = terms.get(batch.get(0)).majoranas().length;
      double[] factors = new double[states * batch.size()];
      double[] entries =
          new double[Limits.ARRAY_ENTRIES.check((long) factors.length * size * size)];
      Arrays.setAll(
          factors, i -> source.write(i % states, batch.get(i / states), entries, i * size * size));
      DoubleBuffer pfaffians =
          DoubleBuffer.wrap(
              size <= 2
                  ? new double[0]
                  : job.kernels()
                      .pfaffian()
                      .pfaffians(job.kernels().storage(), factors.length, size, entries));
      for (int i = 0; i < factors.length; i++) {
        MeanTerm term = terms.get(batch.get(i / states));
        means.get(i % states)[term.row()] +=
            factors[i]
                * term.weight()
                * (size == 0
                    ? 1
                    : size == 2 ? entries[4 * i + 1] : SignedLog.next(pfaffians).value());
      }
    }
  }
}
