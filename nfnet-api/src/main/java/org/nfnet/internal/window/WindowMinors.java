package org.nfnet.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.nfnet.internal.job.Batches;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.MinorWork;
import org.nfnet.kernel.Matrices;

/** The matrices of Pauli means, as the blocks of a plan. */
public record WindowMinors(BlockPlan plan, List<Minor> minors) implements MinorWork {
  /** One block of one vector: where it lies among the numbers that the kernel read. */
  private record Place(Cell cell, int start) {
    int size() {
      return cell.minor().majoranas().length;
    }
  }

  @Override
  public void evaluate(Job job, BiConsumer<List<Cell>, Matrices> reader) {
    job.requireEntries(plan.entries(Pass.FORWARD));
    job.forEachSlice(
        plan.entries(Pass.FORWARD) + job.circuit().parameterCount(),
        (slice, first) ->
            forEachBatch(slice, first, (batch, matrices) -> reader.accept(cells(batch), matrices)));
  }

  @Override
  public void differentiate(
      Job job, BiFunction<List<Cell>, Matrices, double[]> reader, double[] gradient) {
    differentiateEach(job, reader, List.of(gradient));
  }

  @Override
  public void differentiateEach(
      Job job, BiFunction<List<Cell>, Matrices, double[]> reader, List<double[]> gradients) {
    job.requireEntries(plan.entries(Pass.BOTH_WAYS));
    job.forEachSlice(
        plan.entries(Pass.BOTH_WAYS) + 2.0 * job.circuit().parameterCount(),
        (slice, first) -> {
          double[] adjoints = new double[slice.count() * plan.program().resultSize()];
          forEachBatch(
              slice,
              first,
              (batch, matrices) -> {
                double[] weights = reader.apply(cells(batch), matrices);
                double[] derivatives = job.kernels().storage().download(matrices);
                int entries = matrices.rows() * matrices.columns();
                for (int i = 0; i < derivatives.length; i++) {
                  adjoints[batch.get(i / entries).start() + i % entries] =
                      weights[i / entries] * derivatives[i];
                }
              });
          plan.addGradients(slice, adjoints, gradients.subList(first, first + slice.count()));
        });
  }

  private static List<Cell> cells(List<Place> batch) {
    return batch.stream().map(Place::cell).toList();
  }

  private void forEachBatch(Job job, int firstVector, BiConsumer<List<Place>, Matrices> reader) {
    double[] blocks = plan.read(job);
    List<Place> places = new ArrayList<>();
    for (int vector = 0; vector < job.count(); vector++) {
      for (int i = 0; i < minors.size(); i++) {
        places.add(
            new Place(
                new Cell(firstVector + vector, minors.get(i)),
                vector * (blocks.length / job.count()) + plan.starts()[i]));
      }
    }
    for (List<Place> batch :
        Batches.bySize(places, Place::size, 1, size -> job.batchSize(2.0 * size * (size + 2)))) {
      Job.checkInterrupt();
      int size = batch.get(0).size();
      double[] entries = new double[batch.size() * size * size];
      for (int i = 0; i < batch.size(); i++) {
        System.arraycopy(blocks, batch.get(i).start(), entries, i * size * size, size * size);
      }
      try (Matrices matrices = job.kernels().storage().upload(batch.size(), size, size, entries)) {
        reader.accept(batch, matrices);
      }
    }
  }
}
