package org.nfnet.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Batches;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.route.Minor;
import org.nfnet.internal.route.MinorWork;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;
import org.nfnet.measure.Input;

/**
 * The main path: R-product, T construction and remapping. The R-product is done once for the whole
 * batch, and Γ once for each input. The minors are all of one kind.
 */
public final class DenseMinors implements MinorWork {
  /** Matrices down to this share of the largest one's size are padded to join its batch. */
  private static final double LEAST_SHARE = 0.8;

  /** The minors of one input, each with its place in the Γ that they share. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Group(Input input, int[] indices, List<Minor> minors, List<int[]> places) {}

  private record Source(int matrix, Group group) {}

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Item(int source, Cell cell, int[] places) {}

  private interface BatchReader {
    void read(List<Cell> cells, Selection selection, Matrices minors);
  }

  private final MajoranaColumns plan;
  private final List<Group> groups = new ArrayList<>();

  public DenseMinors(Circuit circuit, List<Minor> minors) {
    plan = new MajoranaColumns(circuit, union(minors).members());
    Map<Input, List<Minor>> byInput = new LinkedHashMap<>();
    for (Minor minor : minors) {
      byInput.computeIfAbsent(minor.input(), input -> new ArrayList<>()).add(minor);
    }
    byInput.forEach(
        (input, members) -> {
          IndexSet majoranas = union(members);
          List<int[]> places =
              members.stream().map(minor -> majoranas.positionsOf(minor.majoranas())).toList();
          groups.add(new Group(input, plan.indicesOf(majoranas.members()), members, places));
        });
  }

  /** The Majoranas of all the minors. */
  public static IndexSet union(List<Minor> minors) {
    IndexSet union = new IndexSet();
    minors.forEach(minor -> union.addAll(minor.majoranas()));
    return union;
  }

  Sweep sweep() {
    return plan.sweep();
  }

  @Override
  public void evaluate(Job job, BiConsumer<List<Cell>, Matrices> reader) {
    if (groups.isEmpty()) {
      return;
    }
    requireMemory(job, Pass.FORWARD);
    sweep()
        .forEachBatch(
            job,
            (columns, firstVector) ->
                forEachCovariance(
                    job,
                    columns,
                    firstVector,
                    Pass.FORWARD,
                    (covariances, items) ->
                        forEachBatch(
                            job,
                            covariances,
                            items,
                            (cells, selection, m) -> reader.accept(cells, m))));
  }

  @Override
  public void differentiate(
      Job job, BiFunction<List<Cell>, Matrices, double[]> reader, double[] gradient) {
    if (groups.isEmpty()) {
      return;
    }
    requireMemory(job, Pass.BOTH_WAYS);
    sweep()
        .differentiate(
            job,
            (columns, columnAdjoints) ->
                forEachCovariance(
                    job,
                    columns,
                    0,
                    Pass.BOTH_WAYS,
                    (covariances, items) ->
                        covariances.adjoint(
                            gammaAdjoint(job, covariances, items, reader), columnAdjoints)),
            gradient);
  }

  private static Matrices gammaAdjoint(
      Job job,
      Covariances covariances,
      List<Item> items,
      BiFunction<List<Cell>, Matrices, double[]> reader) {
    Matrices adjoint = covariances.scope().zerosLike(covariances.gamma());
    forEachBatch(
        job,
        covariances,
        items,
        (cells, selection, m) -> {
          double[] weights = reader.apply(cells, m);
          Arrays.setAll(weights, i -> weights[i] * cells.get(i).minor().scale());
          job.kernels().remapping().adjoint(m, weights, selection, adjoint);
        });
    return adjoint;
  }

  private void requireMemory(Job job, Pass pass) {
    int shared = 0;
    int own = 0;
    for (Group group : groups) {
      shared = Math.max(shared, group.indices().length);
      for (int[] places : group.places()) {
        own = Math.max(own, places.length);
      }
    }
    job.requireEntries(
        sweep().entries(pass)
            + Covariances.entries(groups.get(0).input(), shared, pass)
            + minorEntries(own));
  }

  /** A minor, the copy that is eliminated, and their indices. */
  private static double minorEntries(int size) {
    return 2.0 * size * (size + 2);
  }

  private void forEachCovariance(
      Job job,
      Matrices columns,
      int firstVector,
      Pass pass,
      BiConsumer<Covariances, List<Item>> reader) {
    List<Source> sources = new ArrayList<>();
    for (int matrix = 0; matrix < columns.count(); matrix++) {
      for (Group group : groups) {
        sources.add(new Source(matrix, group));
      }
    }
    for (List<Source> batch :
        Batches.bySize(
            sources,
            source -> source.group().indices().length,
            LEAST_SHARE,
            size -> job.batchSize(Covariances.entries(groups.get(0).input(), size, pass)))) {
      List<Covariances.Request> requests = new ArrayList<>();
      List<Item> items = new ArrayList<>();
      for (Source source : batch) {
        Group group = source.group();
        for (int i = 0; i < group.minors().size(); i++) {
          items.add(
              new Item(
                  requests.size(),
                  new Cell(firstVector + source.matrix(), group.minors().get(i)),
                  group.places().get(i)));
        }
        requests.add(new Covariances.Request(source.matrix(), group.input(), group.indices()));
      }
      try (Scope scope = new Scope(job)) {
        reader.accept(Covariances.build(job, columns, requests, scope), items);
      }
    }
  }

  private static void forEachBatch(
      Job job, Covariances covariances, List<Item> items, BatchReader reader) {
    Matrices marginals = covariances.marginals();
    for (List<Item> batch :
        Batches.bySize(
            items,
            item -> item.places().length,
            LEAST_SHARE,
            size -> job.batchSize(minorEntries(size)))) {
      Job.checkInterrupt();
      int size = batch.get(0).places().length;
      int[] sources = new int[batch.size()];
      int[] indices = new int[batch.size() * size];
      int[] signs = new int[indices.length / 2];
      Arrays.fill(indices, -1);
      for (int i = 0; i < sources.length; i++) {
        Item item = batch.get(i);
        sources[i] = item.source();
        System.arraycopy(item.places(), 0, indices, i * size, item.places().length);
        item.cell().minor().writePairSigns(signs, i * size / 2);
      }
      Selection selection = new Selection(sources, indices);
      double scale = batch.get(0).cell().minor().scale();
      try (Matrices m =
          job.kernels()
              .remapping()
              .remap(covariances.gamma(), marginals, selection, signs, scale)) {
        reader.read(batch.stream().map(Item::cell).toList(), selection, m);
      }
    }
  }
}
