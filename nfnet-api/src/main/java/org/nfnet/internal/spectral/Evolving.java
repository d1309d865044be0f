package org.nfnet.internal.spectral;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Sector;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Matrices;

/**
 * One state under one set of modes, at any time: Γ(t) = C G Cᵀ. G is Γ(0) in the basis of the rows
 * w, and C has the columns w cos(st) + p sin(st). The border is one more row that stands still.
 */
public final class Evolving {
  /** Up to this size, a block is cheaper entry by entry. */
  private static final int LARGEST_BY_ENTRIES = 16;

  private final Job job;
  private final double[] s;
  private final Rows w;
  private final Rows p;
  private final Matrices g;

  /** Takes Γ⁺(0) with the border first; the scope owns what is kept on the back end. */
  public Evolving(Job job, Levels levels, Sector sector, double[] start, Scope scope) {
    Modes modes = levels.in(sector);
    this.job = job;
    int size = modes.s().length + 1;
    s = DoubleStream.concat(DoubleStream.of(0), Arrays.stream(modes.s())).toArray();
    Modes.Planes planes = modes.planes().get();
    Rows basis = bordered(planes.w());
    basis.entries()[0] = 1;
    g = basis.project(job, new Rows(size, size, start)).upload(job, scope);
    w = basis.transposed();
    p = bordered(planes.p()).transposed();
  }

  private static Rows bordered(Rows rows) {
    int size = rows.count();
    Rows bordered = Rows.zeros(size + 1, size + 1);
    for (int row = 0; row < size; row++) {
      System.arraycopy(
          rows.entries(), row * size, bordered.entries(), (row + 1) * (size + 1) + 1, size);
    }
    return bordered;
  }

  /**
   * The product C G is formed for just the rows that these blocks need: all but the last of each.
   */
  public Instant at(double time, List<int[]> blocks) {
    double[] cosines = Arrays.stream(s).map(energy -> Math.cos(energy * time)).toArray();
    double[] sines = Arrays.stream(s).map(energy -> Math.sin(energy * time)).toArray();
    IndexSet needed = new IndexSet();
    blocks.forEach(block -> needed.addAll(Arrays.copyOf(block, Math.max(0, block.length - 1))));
    if (needed.size() == 0) {
      return (majoranas, target, at) -> {};
    }
    Rows left;
    try (Scope scope = new Scope(job)) {
      left =
          Rows.download(
              job,
              scope.product(
                  1,
                  c(needed.members(), cosines, sines).upload(job, scope),
                  g,
                  DenseKernel.Transpose.NEITHER));
    }
    return (majoranas, target, at) -> {
      int size = majoranas.length;
      if (size == 0) {
        return;
      }
      int[] rows = needed.positionsOf(Arrays.copyOf(majoranas, size - 1));
      if (size > LARGEST_BY_ENTRIES) {
        double[] product =
            left.take(rows)
                .times(job, c(majoranas, cosines, sines), DenseKernel.Transpose.RIGHT)
                .entries();
        System.arraycopy(product, 0, target, at, product.length);
        return;
      }
      for (int a = 0; a < rows.length; a++) {
        for (int b = a + 1; b < size; b++) {
          double sum = 0;
          for (int k = 0, from = rows[a] * s.length, to = (majoranas[b] + 1) * s.length;
              k < s.length;
              k++) {
            sum +=
                left.entries()[from + k]
                    * (w.entries()[to + k] * cosines[k] + p.entries()[to + k] * sines[k]);
          }
          target[at + a * size + b] = sum;
        }
      }
    };
  }

  private Rows c(int[] majoranas, double[] cosines, double[] sines) {
    Rows c = Rows.zeros(majoranas.length, s.length);
    for (int i = 0; i < majoranas.length; i++) {
      for (int k = 0, from = (majoranas[i] + 1) * s.length; k < s.length; k++) {
        c.entries()[i * s.length + k] =
            w.entries()[from + k] * cosines[k] + p.entries()[from + k] * sines[k];
      }
    }
    return c;
  }
}
