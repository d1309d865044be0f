package org.nfnet.internal.interaction;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.GatherKernel;

/**
 * The orders of a product of any number of Majoranas, with one Pfaffian for each mean. Taking z
 * from a Z sets the entry between its two forms to 0.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record LongProduct(Job job, MeanField field, int[] columns) {
  /** The kicks that share one matrix. */
  private static final int BLOCK = 32;

  /** A kick whose forms have less than this on the product's Majoranas commutes with it. */
  private static final double NEGLIGIBLE = 1e-18;

  Perturbation.Orders orders() {
    double[] second = new double[field.count()];
    if (columns.length == 0) {
      return new Perturbation.Orders(1, 0, second);
    }
    int[] reaching =
        IntStream.range(0, field.count())
            .filter(
                h ->
                    IntStream.range(4 * h, 4 * h + 4)
                        .anyMatch(
                            row ->
                                Arrays.stream(columns)
                                    .anyMatch(
                                        column ->
                                            Math.abs(field.forms().at(row, column)) > NEGLIGIBLE)))
            .toArray();
    double first = 0;
    for (int start = 0; start < reaching.length; start += BLOCK) {
      int[] later = Arrays.copyOfRange(reaching, start, Math.min(reaching.length, start + BLOCK));
      double[] alone =
          means(
              new int[0],
              later,
              IntStream.range(0, later.length)
                  .mapToObj(h -> list(4 * h, 4 * later.length))
                  .toList());
      first +=
          IntStream.range(0, later.length)
              .mapToDouble(h -> -2 * field.angle(later[h]) * alone[2 * h + 1])
              .sum();
      for (int from = 0; from <= later[later.length - 1]; from += BLOCK) {
        addPairs(
            IntStream.range(from, Math.min(later[later.length - 1] + 1, from + BLOCK)).toArray(),
            later,
            second);
      }
    }
    return new Perturbation.Orders(
        means(new int[0], new int[0], List.of(IntStream.range(0, columns.length).toArray()))[0],
        first,
        second);
  }

  private void addPairs(int[] earlier, int[] later, double[] second) {
    int product = 4 * (earlier.length + later.length);
    List<int[]> pairs =
        IntStream.range(0, earlier.length * later.length)
            .mapToObj(i -> new int[] {i / later.length, i % later.length})
            .filter(pair -> earlier[pair[0]] <= later[pair[1]])
            .toList();
    double[] means =
        means(
            earlier,
            later,
            pairs.stream()
                .flatMap(
                    pair ->
                        Stream.of(
                                4 * (earlier.length + pair[1]),
                                product + columns.length + 4 * pair[1])
                            .map(
                                h ->
                                    IntStream.concat(
                                            IntStream.range(4 * pair[0], 4 * pair[0] + 4),
                                            Arrays.stream(list(h, product)))
                                        .toArray()))
                .toList());
    for (int i = 0; i < pairs.size(); i++) {
      int g = earlier[pairs.get(i)[0]];
      int h = later[pairs.get(i)[1]];
      second[h] -=
          (g == h ? 1 : 2) * field.angle(g) * field.angle(h) * (means[4 * i] - means[4 * i + 2]);
    }
  }

  /** One kick's rows and the product's, rising. */
  private int[] list(int kick, int product) {
    return IntStream.concat(
            IntStream.range(kick, kick + 4), IntStream.range(product, product + columns.length))
        .sorted()
        .toArray();
  }

  /**
   * The real and imaginary part of each list's Pfaffian. The rows are the earlier kicks', the later
   * ones', the product's, and the later ones' again.
   */
  private double[] means(int[] earlier, int[] later, List<int[]> lists) {
    Rows product = Rows.zeros(columns.length, field.gamma().length());
    IntStream.range(0, columns.length)
        .forEach(i -> product.entries()[i * product.length() + columns[i]] = 1);
    Wick wick =
        Wick.within(
            job, Rows.stack(forms(earlier), forms(later), product, forms(later)), field.gamma());
    int size = wick.re().count();
    int before = 4 * (earlier.length + later.length);
    Rows matrix = Rows.zeros(size, 2 * size);
    Arrays.setAll(matrix.entries(), i -> (i % 2 == 0 ? wick.re() : wick.im()).entries()[i / 2]);
    IntStream.range(0, size / 2)
        .filter(pair -> 2 * pair < before || 2 * pair >= before + columns.length)
        .forEach(pair -> matrix.entries()[2 * (2 * pair * (size + 1) + 1)] = 0);
    try (Scope scope = new Scope(job)) {
      double[] found =
          job.kernels()
              .gather()
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "This back end has no complex Pfaffians. Use the cpu back end."))
              .pfaffians(
                  matrix.upload(job, scope),
                  GatherKernel.Form.COMPLEX,
                  GatherKernel.Lists.of(lists),
                  new double[0]);
      return IntStream.range(0, 2 * lists.size())
          .mapToDouble(
              i ->
                  Math.exp(found[i / 2 * 3 + 1])
                      * (i % 2 == 0 ? Math.cos(found[i / 2 * 3]) : Math.sin(found[i / 2 * 3])))
          .toArray();
    }
  }

  private Rows forms(int[] kicks) {
    return field
        .forms()
        .take(
            Arrays.stream(kicks)
                .flatMap(kick -> IntStream.range(4 * kick, 4 * kick + 4))
                .toArray());
  }
}
