package org.nfnet.internal.interaction;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.internal.job.ComplexRows;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.Kernels;

/**
 * The orders of a product of any number of Majoranas, with one Pfaffian for each mean. Taking z
 * from a Z sets the entry between its two forms to 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LongProduct(Job job, MeanField field, int[] columns) {
  private static final int FORMS = Heisenberg.FORMS;

  /** The rotations that share one matrix. */
  private static final int BLOCK = 32;

  /** A rotation whose forms have less than this on the product's Majoranas commutes with it. */
  private static final double NEGLIGIBLE = 1e-18;

  private record Mean(double re, double im) {}

  Orders orders() {
    if (columns.length == 0) {
      return new Orders(1, new double[field.count()], new double[field.count()]);
    }
    Layout alone = new Layout(new int[0], new int[0], columns.length);
    Orders orders =
        new Orders(
            means(alone, List.of(alone.product().toArray())).get(0).re,
            new double[field.count()],
            new double[field.count()]);
    int[] reaching = IntStream.range(0, field.count()).filter(this::reachesProduct).toArray();
    for (int start = 0; start < reaching.length; start += BLOCK) {
      int[] later = Arrays.copyOfRange(reaching, start, Math.min(reaching.length, start + BLOCK));
      addFirstOrder(new Layout(new int[0], later, columns.length), orders.first());
      int end = later[later.length - 1] + 1;
      for (int from = 0; from < end; from += BLOCK) {
        addSecondOrder(
            new Layout(
                IntStream.range(from, Math.min(end, from + BLOCK)).toArray(),
                later,
                columns.length),
            orders.second());
      }
    }
    return orders;
  }

  private boolean reachesProduct(int rotation) {
    for (int row = FORMS * rotation; row < FORMS * (rotation + 1); row++) {
      for (int column : columns) {
        if (Math.abs(field.forms().at(row, column)) > NEGLIGIBLE) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * The rows of one matrix: some earlier rotations, some later ones, the product, and the later
   * ones again.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Layout(int[] earlier, int[] later, int degree) {
    int productStart() {
      return FORMS * (earlier.length + later.length);
    }

    IntStream product() {
      return IntStream.range(productStart(), productStart() + degree);
    }

    static IntStream forms(int start, int place) {
      return IntStream.range(start + FORMS * place, start + FORMS * (place + 1));
    }

    /** V_h O, for a place among the later rotations. */
    IntStream before(int h) {
      return IntStream.concat(forms(FORMS * earlier.length, h), product());
    }

    /** O V_h. */
    IntStream after(int h) {
      return IntStream.concat(product(), forms(productStart() + degree, h));
    }
  }

  /** -2 Im⟨V_h O⟩. */
  private void addFirstOrder(Layout layout, double[] first) {
    List<Mean> means =
        means(
            layout,
            IntStream.range(0, layout.later.length)
                .mapToObj(h -> layout.before(h).toArray())
                .toList());
    for (int h = 0; h < layout.later.length; h++) {
      first[layout.later[h]] -= 2 * field.angle(layout.later[h]) * means.get(h).im;
    }
  }

  /** -(2 - δ_gh) Re(⟨V_g V_h O⟩ - ⟨V_g O V_h⟩). */
  private void addSecondOrder(Layout layout, double[] second) {
    List<int[]> lists = new ArrayList<>();
    for (int g = 0; g < layout.earlier.length; g++) {
      for (int h = 0; h < layout.later.length; h++) {
        if (layout.earlier[g] <= layout.later[h]) {
          lists.add(IntStream.concat(Layout.forms(0, g), layout.before(h)).toArray());
          lists.add(IntStream.concat(Layout.forms(0, g), layout.after(h)).toArray());
        }
      }
    }
    Iterator<Mean> means = means(layout, lists).iterator();
    for (int g : layout.earlier) {
      for (int h : layout.later) {
        if (g <= h) {
          double bothBefore = means.next().re;
          double around = means.next().re;
          second[h] -= (g == h ? 1 : 2) * field.angle(g) * field.angle(h) * (bothBefore - around);
        }
      }
    }
  }

  /** The Pfaffian of each list of rows. */
  private List<Mean> means(Layout layout, List<int[]> lists) {
    Rows product = Rows.zeros(columns.length, field.gamma().length());
    for (int i = 0; i < columns.length; i++) {
      product.add(i, columns[i], 1);
    }
    Rows later = field.formsOf(layout.later);
    Wick wick =
        Wick.within(
            job, Rows.stack(field.formsOf(layout.earlier), later, product, later), field.gamma());
    for (int row = 0; row < wick.re().count(); row += 2) {
      if (row < layout.productStart() || row >= layout.productStart() + columns.length) {
        wick.re().add(row, row + 1, -wick.re().at(row, row + 1));
      }
    }
    try (Scope scope = new Scope(job)) {
      DoubleBuffer found =
          DoubleBuffer.wrap(
              job.kernel(Kernels::gather, "complex Pfaffians")
                  .pfaffians(
                      new ComplexRows(wick.re(), wick.im()).interleaved().upload(job, scope),
                      GatherKernel.Form.COMPLEX,
                      GatherKernel.Lists.of(lists),
                      new double[0]));
      List<Mean> means = new ArrayList<>();
      while (found.hasRemaining()) {
        double phase = found.get();
        double size = Math.exp(found.get());
        double unusedSensitivity = found.get();
        means.add(new Mean(size * Math.cos(phase), size * Math.sin(phase)));
      }
      return means;
    }
  }
}
