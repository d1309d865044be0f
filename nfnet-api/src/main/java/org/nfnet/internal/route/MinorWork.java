package org.nfnet.internal.route;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.nfnet.internal.job.Job;
import org.nfnet.kernel.Matrices;

/** A way to the matrices of some minors. They come in batches of one size. */
public interface MinorWork {
  /** One matrix of a batch: a minor, for one of the job's parameter vectors. */
  record Cell(int vector, Minor minor) {}

  /** Hands each batch to the reader, which may overwrite it. */
  void evaluate(Job job, BiConsumer<List<Cell>, Matrices> reader);

  /**
   * Adds to the gradient of a job with one vector. The reader leaves each matrix's derivative above
   * its diagonal, and returns the weight of each.
   */
  void differentiate(Job job, BiFunction<List<Cell>, Matrices, double[]> reader, double[] gradient);

  /** The same for any number of vectors, each with its own gradient. */
  default void differentiateEach(
      Job job, BiFunction<List<Cell>, Matrices, double[]> reader, List<double[]> gradients) {
    job.forEachVector(
        (one, vector) ->
            differentiate(
                one,
                (cells, matrices) ->
                    reader.apply(
                        cells.stream().map(cell -> new Cell(vector, cell.minor())).toList(),
                        matrices),
                gradients.get(vector)));
  }
}
