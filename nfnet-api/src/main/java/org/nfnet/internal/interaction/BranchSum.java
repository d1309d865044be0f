package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.nfnet.kernel.BranchKernel;
import org.nfnet.kernel.internal.BranchNode;

/**
 * The sum over the branches of some kicks. Once the choices are fixed for the kicks that join
 * chains, it is a product of one sum for each chain. So each chain gives a table over its joining
 * kicks, and the tables are multiplied.
 */
final class BranchSum {
  /**
   * A table covers up to so many joining kicks; the choices for further ones are taken one by one.
   */
  private static final int MOST_OPEN = 16;

  /**
   * A kick's four forms, from the first on, with the chains of its two modes. Its weights are cos θ
   * and -i sin θ.
   */
  record Item(int form, int firstChain, int secondChain, double angle) {
    boolean joins() {
      return firstChain != secondChain;
    }

    IntStream formsOn(int chain) {
      return IntStream.range(
          form + (chain == firstChain ? 0 : 2), form + (chain == secondChain ? 4 : 2));
    }

    DoubleStream weightsOn(int chain) {
      return chain == firstChain
          ? DoubleStream.of(Math.cos(angle), 0, 0, -Math.sin(angle))
          : DoubleStream.of(1, 0, 1, 0);
    }
  }

  /**
   * Chains that kicks join, and those kicks; the choices for the first so many are taken one by
   * one.
   */
  private record Cluster(List<Integer> chains, List<Item> joins) {
    int fixed() {
      return Math.max(0, joins.size() - MOST_OPEN);
    }
  }

  private final Map<Integer, List<Item>> ownItems = new TreeMap<>();
  private final Map<Integer, Cluster> clusters = new TreeMap<>();

  /** The chains are numbered below a bound. */
  BranchSum(List<Item> items, int bound) {
    Groups groups = new Groups(bound);
    for (Item item : items) {
      groups.join(item.firstChain, item.secondChain);
      ownItems.computeIfAbsent(item.secondChain, chain -> new ArrayList<>());
      ownItems
          .computeIfAbsent(item.firstChain, chain -> new ArrayList<>())
          .addAll(item.joins() ? List.of() : List.of(item));
    }
    Function<Integer, Cluster> clusterOf =
        chain ->
            clusters.computeIfAbsent(
                groups.of(chain), key -> new Cluster(new ArrayList<>(), new ArrayList<>()));
    ownItems.keySet().forEach(chain -> clusterOf.apply(chain).chains.add(chain));
    items.stream()
        .filter(Item::joins)
        .forEach(item -> clusterOf.apply(item.firstChain).joins.add(item));
  }

  /** The branches that one sum goes through. */
  double count() {
    return 1
        + clusters.values().stream()
            .mapToDouble(
                cluster ->
                    Math.max(
                        Math.pow(2, cluster.joins.size()),
                        cluster.chains.stream()
                            .mapToDouble(
                                chain ->
                                    Math.pow(
                                        2,
                                        cluster.fixed()
                                            + on(
                                                    chain,
                                                    cluster.joins.subList(
                                                        cluster.fixed(), cluster.joins.size()))
                                                .size()
                                            + own(chain).size()))
                            .sum()))
            .sum();
  }

  private List<Item> own(int chain) {
    return ownItems.getOrDefault(chain, List.of());
  }

  private static List<Item> on(int chain, List<Item> items) {
    return items.stream()
        .filter(item -> item.firstChain == chain || item.secondChain == chain)
        .toList();
  }

  /**
   * Σ weights · Pf, where some forms are always taken.
   *
   * @param taken those forms, rising; no kick's stand between them
   * @param chains the chain of each
   */
  Value of(Wick wick, int[] taken, int[] chains, Meter meter) {
    Map<Integer, List<Integer>> byChain = new TreeMap<>();
    int exchanges = 0;
    for (int i = 0; i < taken.length; i++) {
      byChain.computeIfAbsent(chains[i], chain -> new ArrayList<>()).add(taken[i]);
      for (int j = 0; j < i; j++) {
        exchanges ^= chains[j] > chains[i] ? 1 : 0;
      }
    }
    if (byChain.values().stream().anyMatch(forms -> forms.size() % 2 == 1)) {
      return Value.FORBIDDEN;
    }
    Value product = new Value(1 - 2 * exchanges, 0, 1, 0);
    Stream<Cluster> bare =
        byChain.keySet().stream()
            .filter(chain -> !ownItems.containsKey(chain))
            .map(chain -> new Cluster(List.of(chain), List.of()));
    for (Cluster cluster : Stream.concat(bare, clusters.values().stream()).toList()) {
      product =
          product.times(
              sum(
                  cluster,
                  cluster.chains.stream()
                      .map(
                          chain ->
                              new Chain(
                                  wick,
                                  cluster,
                                  chain,
                                  byChain.getOrDefault(chain, List.of()),
                                  meter))
                      .toList()));
    }
    return product;
  }

  private static Value sum(Cluster cluster, List<Chain> chains) {
    int open = cluster.joins.size() - cluster.fixed();
    double[] sum = new double[BranchKernel.SUM_SIZE];
    double[] products = new double[BranchKernel.SUM_SIZE << open];
    for (long choices = 0; choices < 1L << cluster.fixed(); choices++) {
      for (int i = 0; i < chains.size(); i++) {
        chains.get(i).multiply(products, choices, i == 0);
      }
      for (int at = 0; at < products.length; at += BranchKernel.SUM_SIZE) {
        sum[0] += products[at];
        sum[1] += products[at + 1];
        sum[2] += products[at + 2];
      }
    }
    return new Value(sum[0], sum[1], sum[2], chains.stream().mapToDouble(chain -> chain.log).sum());
  }

  /**
   * One chain's tree: its joining kicks that are taken one by one, its own kicks, and its open
   * ones.
   */
  private final class Chain {
    private final Meter meter;
    private final int[] fixedPlaces;
    private final int open;
    private final int[] rows;
    private final double[] weights;
    private final BranchNode root;
    private final double log;

    /** For each choice of the cluster's open kicks, where its sum stands in this chain's table. */
    private final int[] places;

    Chain(Wick wick, Cluster cluster, int chain, List<Integer> taken, Meter meter) {
      this.meter = meter;
      List<Item> fixed = on(chain, cluster.joins.subList(0, cluster.fixed()));
      List<Item> allOpen = cluster.joins.subList(cluster.fixed(), cluster.joins.size());
      List<Item> ownOpen = on(chain, allOpen);
      List<Item> items = Stream.of(fixed, own(chain), ownOpen).flatMap(List::stream).toList();
      fixedPlaces = fixed.stream().mapToInt(cluster.joins::indexOf).toArray();
      open = ownOpen.size();
      rows = items.stream().mapToInt(item -> item.joins() ? 2 : 4).toArray();
      weights = items.stream().flatMapToDouble(item -> item.weightsOn(chain)).toArray();
      int[] forms =
          IntStream.concat(
                  taken.stream().mapToInt(form -> form),
                  items.stream().flatMapToInt(item -> item.formsOn(chain)))
              .toArray();
      root = new BranchNode(forms.length).reset(wick.triangle(forms), forms.length, taken.size());
      log = root.settle();
      places = new int[1 << allOpen.size()];
      for (int bit = 0, step = BranchKernel.SUM_SIZE; bit < allOpen.size(); bit++) {
        boolean isOwn = ownOpen.contains(allOpen.get(allOpen.size() - 1 - bit));
        for (int low = 0; low < 1 << bit; low++) {
          places[(1 << bit) + low] = places[low] + (isOwn ? step : 0);
        }
        step *= isOwn ? 2 : 1;
      }
    }

    /** Multiplies the cluster's products by this chain's table, or sets them to it. */
    void multiply(double[] products, long choices, boolean isFirst) {
      double[] table = new double[BranchKernel.SUM_SIZE << open];
      add(root, 0, choices, table);
      for (int i = 0, at = 0; i < places.length; i++, at += BranchKernel.SUM_SIZE) {
        double re = isFirst ? 1 : products[at];
        double im = isFirst ? 0 : products[at + 1];
        products[at] = re * table[places[i]] - im * table[places[i] + 1];
        products[at + 1] = re * table[places[i] + 1] + im * table[places[i]];
        products[at + 2] = (isFirst ? 1 : products[at + 2]) * table[places[i] + 2];
      }
    }

    /** Goes down from a node until the rest is a tree for the kernel. */
    private void add(BranchNode node, int item, long choices, double[] table) {
      int left = rows.length - item;
      if (item < fixedPlaces.length || left > meter.kernel().mostItems()) {
        BranchNode child = new BranchNode(node.size());
        for (int bit = 0; bit < 2; bit++) {
          if (item >= fixedPlaces.length || (choices >> fixedPlaces[item] & 1) == bit) {
            child.follow(node, rows[item], bit == 1, weights, 4 * item + 2 * bit);
            add(child, item + 1, choices, table);
          }
        }
        return;
      }
      double[] sums =
          left == 0 || node.isZero()
              ? new double[] {1, 0, 1}
              : meter
                  .kernel()
                  .sums(
                      new BranchKernel.Tree(
                          node.triangle(),
                          node.pending(),
                          Arrays.copyOfRange(rows, item, rows.length),
                          Arrays.copyOfRange(weights, 4 * item, weights.length),
                          open));

      for (int at = 0; at < sums.length; at += BranchKernel.SUM_SIZE) {
        table[at] += node.re() * sums[at] - node.im() * sums[at + 1];
        table[at + 1] += node.re() * sums[at + 1] + node.im() * sums[at];
        table[at + 2] += node.square() * sums[at + 2];
      }
      meter.advance(1L << left);
    }
  }
}
