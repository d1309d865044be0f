package org.nfnet.cuda.internal.kernel;

import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.DenseKernel;

/** One batch of skew eliminations: in shared memory if they are small, and otherwise by panels. */
record Elimination(Call call, int count, int size) {
  /** The largest matrix that fits a block's shared memory with its scratch. */
  private static final int LARGEST_SMALL = 76;

  /** The update runs in up to this many bands of rows, to skip most of the lower triangle. */
  private static final int BANDS = 4;

  private static final int LEAST_BAND_ROWS = 128;
  private static final int LEAST_FOR_DEEP_PANELS = 384;

  /** Where the pivots of Pfaffians go; each matrix has so many results. */
  record Pivots(Buffer exchanges, Buffer results, int resultSize) {}

  private interface Panel {
    void eliminate(int first, int end, Buffer partners);
  }

  /** How many matrices of this size, out of so many, have room for a copy and its scratch. */
  static int together(Call call, int size, int count) {
    double entries = (double) size * (size + panelRows(size) + 4);
    return (int) Math.max(1, Math.min(count, 0.8 * call.freeBytes() / (Double.BYTES * entries)));
  }

  /** A product of depth 128 does 16 flops for each byte that it moves. */
  private static int panelRows(int size) {
    return size < LEAST_FOR_DEEP_PANELS ? 32 : 128;
  }

  /** Takes the Pfaffians, and leaves the source as it is. */
  void pfaffians(Buffer source, Pivots pivots) {
    if (size <= LARGEST_SMALL) {
      small(source, 1, Buffer.NONE, Buffer.NONE, pivots, Buffer.NONE);
    } else {
      factorise(copies(source, 1), pivots);
    }
  }

  /** Takes the Pfaffians, and leaves the factors in the matrices' place. */
  void factorise(Buffer matrices, Pivots pivots) {
    if (size <= LARGEST_SMALL) {
      small(matrices, 1, Buffer.NONE, Buffer.NONE, pivots, matrices);
      return;
    }
    byPanels(
        matrices,
        (first, end, partners) ->
            call.launch(
                "pfaffian.cu:eliminate_panel",
                Grid.ofTeams(count, size - first),
                matrices,
                size,
                first,
                end,
                pivots.exchanges(),
                pivots.results(),
                pivots.resultSize(),
                partners));
  }

  /** Draws shots from one covariance matrix. */
  void draw(Buffer covariance, Buffer uniforms, Buffer bits) {
    if (size <= LARGEST_SMALL) {
      small(covariance, 0, uniforms, bits, new Pivots(Buffer.NONE, Buffer.NONE, 0), Buffer.NONE);
      return;
    }
    Buffer matrices = copies(covariance, 0);
    byPanels(
        matrices,
        (first, end, partners) -> {
          call.launch(
              "pfaffian.cu:draw_square",
              Grid.ofTeams(count, end - first),
              matrices,
              size,
              first,
              end,
              uniforms,
              bits);
          if (end < size) {
            call.launch(
                "pfaffian.cu:draw_columns",
                Grid.over((long) count * (size - end)),
                matrices,
                count,
                size,
                first,
                end,
                bits,
                partners);
          }
        });
  }

  /** Copies of the source's matrices, or if {@code spacing} is 0, of its first. */
  Buffer copies(Buffer source, int spacing) {
    long entries = (long) count * size * size;
    Buffer copies = call.doubles(entries);
    call.launch("pfaffian.cu:replicate", Grid.over(entries), source, spacing, count, size, copies);
    return copies;
  }

  private void small(
      Buffer source, int spacing, Buffer uniforms, Buffer bits, Pivots pivots, Buffer factors) {
    int team = Grid.teamSize(size);
    int shared = size * (size + 1) + team;
    int teams = Math.min(count, Math.min(Grid.THREADS / team, Grid.MOST_SHARED_DOUBLES / shared));
    call.launch(
        "pfaffian.cu:eliminate_small",
        new Grid((count + teams - 1) / teams, team, teams, teams * shared),
        source,
        spacing,
        count,
        size,
        uniforms,
        bits,
        pivots.exchanges(),
        pivots.results(),
        pivots.resultSize(),
        factors);
  }

  /** After each panel, rest += partnersᵀ · panel. */
  private void byPanels(Buffer matrices, Panel panel) {
    int depth = panelRows(size);
    long spacing = (long) size * size;
    Buffer partners = call.doubles((long) count * depth * size);
    for (int first = 0; first < size; first += depth) {
      int end = Math.min(size, first + depth);
      panel.eliminate(first, end, partners);
      int band = Math.max(LEAST_BAND_ROWS, (size - end + BANDS - 1) / BANDS);
      for (int top = end; top < size; top += band) {
        new Product(Math.min(band, size - top), size - top, depth, count)
            .add(
                call,
                1,
                new Product.Operand(partners.fromDouble(top), size, (long) depth * size),
                new Product.Operand(matrices.fromDouble((long) first * size + top), size, spacing),
                DenseKernel.Transpose.LEFT,
                new Product.Operand(matrices.fromDouble((long) top * size + top), size, spacing));
      }
    }
  }
}
