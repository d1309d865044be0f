package org.nfnet.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Batches;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.route.Objective;
import org.nfnet.internal.route.Probability;
import org.nfnet.internal.route.ProbabilityWork;
import org.nfnet.internal.route.Projection;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;

/**
 * Outcomes of all qubits from basis inputs, with no Γ.
 *
 * <p>Since ⟨y|U|x⟩ is the conjugate of ⟨x|U†|y⟩, the sweep starts from whichever side of the batch
 * has fewer occupied modes.
 */
public final class DeterminantWork implements ProbabilityWork {
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Overlap(int row, int[] rowIndices, int[] columnIndices) {}

  private record Item(int matrix, Overlap overlap) {}

  private interface BatchReader {
    void read(List<Item> batch, Selection selection, Matrices u);
  }

  private final OverlapForm form;
  private final Sweep.Direction direction;
  private final Sweep sweep;
  private final List<Overlap> overlaps = new ArrayList<>();

  /** Takes outcomes that symmetry allows and that are not from vacuum to vacuum. */
  public DeterminantWork(Circuit circuit, List<Projection> projections) {
    form = OverlapForm.of(circuit);
    IndexSet inputSide = new IndexSet();
    IndexSet outcomeSide = new IndexSet();
    for (Projection projection : projections) {
      inputSide.addAll(form.modes(Bits.nearest(projection.input())));
      outcomeSide.addAll(form.modes(projection.bits()));
    }
    boolean reversed = outcomeSide.size() < inputSide.size();
    direction = reversed ? Sweep.Direction.BACKWARD : Sweep.Direction.FORWARD;
    IndexSet swept = reversed ? outcomeSide : inputSide;
    sweep = new Sweep(circuit, direction, 2 * circuit.qubits(), form.majoranas(swept.members()));
    for (Projection projection : projections) {
      byte[] input = Bits.nearest(projection.input());
      overlaps.add(
          reversed
              ? overlap(projection.row(), projection.bits(), input, swept)
              : overlap(projection.row(), input, projection.bits(), swept));
    }
  }

  private Overlap overlap(int row, byte[] start, byte[] end, IndexSet swept) {
    int[] ends = form.modes(end);
    int[] starts = form.modes(start);
    int[] positions = swept.positionsOf(starts);
    Arrays.setAll(ends, i -> form.rowIndex(ends[i], end[ends[i]]));
    Arrays.setAll(starts, i -> form.columnIndex(positions[i], start[starts[i]]));
    return new Overlap(row, ends, starts);
  }

  @Override
  public void evaluate(Job job, Probability[][] results) {
    requireMemory(job, Pass.FORWARD);
    double[] noise = sweep.noise(job);
    sweep.forEachBatch(
        job,
        (columns, firstVector) ->
            forEachBatch(
                job,
                columns,
                (batch, selection, u) -> {
                  List<Factorisations.Determinant> determinants =
                      Factorisations.determinants(job.kernels(), u);
                  for (int i = 0; i < batch.size(); i++) {
                    int vector = firstVector + batch.get(i).matrix();
                    results[vector][batch.get(i).overlap().row()] =
                        probability(determinants.get(i), noise[vector], u.rows());
                  }
                }));
  }

  @Override
  public void differentiate(
      Job job, Probability[] results, Objective objective, double[] gradient) {
    requireMemory(job, Pass.BOTH_WAYS);
    double noise = sweep.noise(job)[0];
    sweep.differentiate(
        job,
        (columns, columnAdjoints) ->
            forEachBatch(
                job,
                columns,
                (batch, selection, u) -> {
                  List<Factorisations.Determinant> determinants =
                      Factorisations.invert(job.kernels(), u);
                  double[] weights = new double[batch.size()];
                  for (int i = 0; i < weights.length; i++) {
                    int row = batch.get(i).overlap().row();
                    results[row] = probability(determinants.get(i), noise, u.rows());
                    weights[i] = form.power() * objective.weight(row, results[row]);
                  }
                  job.kernels()
                      .determinant()
                      .adjoint(u, weights, selection, form.paired(), columnAdjoints);
                }),
        gradient);
  }

  private Probability probability(Factorisations.Determinant determinant, double noise, int size) {
    return determinant.log() == Double.NEGATIVE_INFINITY
        ? Probability.LOST
        : Probability.of(
            form.power() * determinant.log(),
            form.power() * Factorisations.error(noise, determinant.inverseNorm(), size),
            direction == Sweep.Direction.BACKWARD ? -determinant.phase() : determinant.phase());
  }

  private void requireMemory(Job job, Pass pass) {
    int largest =
        overlaps.stream().mapToInt(overlap -> overlap.rowIndices().length).max().orElse(0);
    job.requireEntries(sweep.entries(pass) + overlapEntries(largest));
  }

  /** A complex matrix, the copy that is factorised, and their indices. */
  private static double overlapEntries(int size) {
    return 4.0 * size * (size + 2);
  }

  private void forEachBatch(Job job, Matrices columns, BatchReader reader) {
    List<Item> items = new ArrayList<>();
    for (int matrix = 0; matrix < columns.count(); matrix++) {
      for (Overlap overlap : overlaps) {
        items.add(new Item(matrix, overlap));
      }
    }
    for (List<Item> batch :
        Batches.bySize(
            items,
            item -> item.overlap().rowIndices().length,
            1,
            size -> job.batchSize(overlapEntries(size)))) {
      Job.checkInterrupt();
      Selection selection = selection(batch);
      try (Matrices u = job.kernels().determinant().overlaps(columns, selection, form.paired())) {
        reader.read(batch, selection, u);
      }
    }
  }

  private static Selection selection(List<Item> batch) {
    int size = batch.get(0).overlap().rowIndices().length;
    int[] sources = new int[batch.size()];
    int[] indices = new int[batch.size() * 2 * size];
    for (int i = 0; i < sources.length; i++) {
      Item item = batch.get(i);
      sources[i] = item.matrix();
      System.arraycopy(item.overlap().rowIndices(), 0, indices, 2 * i * size, size);
      System.arraycopy(item.overlap().columnIndices(), 0, indices, (2 * i + 1) * size, size);
    }
    return new Selection(sources, indices);
  }
}
