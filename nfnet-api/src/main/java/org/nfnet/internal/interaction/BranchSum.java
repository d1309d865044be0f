package org.nfnet.internal.interaction;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.Step;
import org.nfnet.error.LimitExceededException;
import org.nfnet.form.internal.Groups;
import org.nfnet.internal.job.Progress;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.route.Prices;

/**
 * The sum over the branches of some ZZ rotations.
 *
 * <p>Once the choices are fixed for the rotations that join chains, it is a product of one sum for
 * each chain. So each chain gives a table over its joining rotations, and the tables are
 * multiplied.
 */
final class BranchSum {
  /** Two chains of 2^32 branches each. */
  private static final double MOST_BRANCHES = 0x1.01p33;

  /**
   * A table covers up to so many joining rotations; the choices for further ones are taken one by
   * one.
   */
  private static final int MOST_OPEN = 16;

  private final Map<Integer, List<Item>> ownItems = new TreeMap<>();
  private final Map<Integer, Cluster> clusters = new TreeMap<>();

  /**
   * A rotation's four forms, from the first on, with the chains of its two modes. Its weights are
   * cos θ and -i sin θ.
   */
  record Item(int form, int firstChain, int secondChain, double angle) {
    /** The sign is -1 for a rotation of the bra. */
    static Item of(Step.Interact rotation, int form, int sign, int[] chains) {
      return new Item(
          form,
          chains[2 * rotation.first()],
          chains[2 * rotation.second()],
          sign * rotation.angle());
    }

    boolean joins() {
      return firstChain != secondChain;
    }

    /** Its forms on one of its chains. */
    int rows() {
      return joins() ? 2 : 4;
    }

    boolean touches(int chain) {
      return firstChain == chain || secondChain == chain;
    }

    IntStream formsOn(int chain) {
      return IntStream.range(
          form + (chain == firstChain ? 0 : 2), form + (chain == secondChain ? 4 : 2));
    }

    /** The first chain takes the weights. */
    DoubleStream weightsOn(int chain) {
      return chain == firstChain
          ? DoubleStream.of(Math.cos(angle), 0, 0, -Math.sin(angle))
          : DoubleStream.of(1, 0, 1, 0);
    }
  }

  /** Chains that rotations join, and those rotations. */
  record Cluster(List<Integer> chains, List<Item> joins) {
    /** The joins whose choices are taken one by one. */
    List<Item> fixed() {
      return joins.subList(0, Math.max(0, joins.size() - MOST_OPEN));
    }

    /** The joins that the tables cover. */
    List<Item> open() {
      return joins.subList(fixed().size(), joins.size());
    }
  }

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
    ownItems.keySet().forEach(chain -> cluster(groups.of(chain)).chains.add(chain));
    items.stream()
        .filter(Item::joins)
        .forEach(item -> cluster(groups.of(item.firstChain)).joins.add(item));
  }

  private Cluster cluster(int key) {
    return clusters.computeIfAbsent(
        key, first -> new Cluster(new ArrayList<>(), new ArrayList<>()));
  }

  private List<Item> own(int chain) {
    return ownItems.getOrDefault(chain, List.of());
  }

  /** The branches that one sum goes through. */
  double count() {
    double count = 1;
    for (Cluster cluster : clusters.values()) {
      double leaves = 0;
      for (int chain : cluster.chains) {
        long open = cluster.open().stream().filter(item -> item.touches(chain)).count();
        leaves += Math.pow(2, (double) cluster.fixed().size() + open + own(chain).size());
      }
      count += Math.max(Math.pow(2, cluster.joins.size()), leaves);
    }
    return count;
  }

  /** The price of one sum in which so many forms are always taken. */
  double price(int taken) {
    return Prices.BRANCH_SUM + Prices.BRANCH * count() + Prices.BRANCH_ROOT * Math.pow(taken, 3);
  }

  /** Declines one answer that takes too many branches, for some of a circuit's interactions. */
  static void requireFew(double branches, Prepared state, List<Step.Interact> counting) {
    if (branches > MOST_BRANCHES && !counting.isEmpty()) {
      throw new LimitExceededException(
          counting.size()
              + " interactions count for this answer, the first at "
              + state.steps().origin(counting.get(0).number())
              + ". An exact one would take "
              + (Double.isFinite(branches)
                  ? "about 2^" + Math.getExponent(branches)
                  : "more than 2^1000")
              + " branches (each interaction doubles them or more), and the limit is about 2^32."
              + " Use fewer steps or a more local observable; or take shots in place of a mean,"
              + " where an interaction costs a factor of 2 and not 4.");
    }
  }

  /**
   * Σ weights · Pf, where some forms are always taken.
   *
   * @param taken those forms, rising; no rotation's stand between them
   * @param chains the chain of each
   */
  BranchTotal of(Wick wick, int[] taken, int[] chains, Progress progress) {
    Forest forest = forest(wick, taken, chains);
    BranchTotal product = forest.sign;
    for (int i = 0; i < forest.clusters.size(); i++) {
      product = product.times(sum(forest.clusters.get(i), forest.trees.get(i), progress));
    }
    return product;
  }

  /** Adds the derivatives of Re(seed · that sum). */
  void addAdjoint(
      Wick wick,
      int[] taken,
      int[] chains,
      BranchTotal seed,
      Progress progress,
      SumAdjoint adjoint) {
    Forest forest = forest(wick, taken, chains);
    int count = forest.clusters.size();
    // Each cluster's seed is the product of the others' sums, any of which may be 0.
    List<BranchTotal> sums =
        IntStream.range(0, count > 1 ? count : 0)
            .mapToObj(i -> sum(forest.clusters.get(i), forest.trees.get(i), progress))
            .toList();
    for (int i = 0; i < count; i++) {
      BranchTotal others = seed.times(forest.sign);
      for (int j = 0; j < sums.size(); j++) {
        others = j == i ? others : others.times(sums.get(j));
      }
      addAdjoint(wick, forest.clusters.get(i), forest.trees.get(i), others, progress, adjoint);
    }
  }

  private static void addAdjoint(
      Wick wick,
      Cluster cluster,
      List<ChainTree> trees,
      BranchTotal seed,
      Progress progress,
      SumAdjoint adjoint) {
    BranchTotal factor =
        seed.times(BranchTotal.of(1, trees.stream().mapToDouble(ChainTree::log).sum()));
    for (long choices = 0; choices < 1L << cluster.fixed().size(); choices++) {
      List<SumTable> tables = new ArrayList<>();
      for (int i = 0; trees.size() > 1 && i < trees.size(); i++) {
        tables.add(trees.get(i).table(choices, progress));
      }
      for (int i = 0; i < trees.size(); i++) {
        SumTable others = SumTable.ones(1 << cluster.open().size());
        for (int j = 0; j < tables.size(); j++) {
          if (j != i) {
            others.multiply(tables.get(j), trees.get(j).places());
          }
        }
        int[] places = trees.get(i).places();
        new TreeAdjoint(
                trees.get(i),
                choices,
                others.gathered(places, places[places.length - 1] + 1),
                adjoint)
            .run(wick, factor);
      }
    }
  }

  /** The trees of each cluster, and the sign of sorting the taken forms by their chains. */
  private record Forest(BranchTotal sign, List<Cluster> clusters, List<List<ChainTree>> trees) {}

  private Forest forest(Wick wick, int[] taken, int[] chains) {
    Map<Integer, List<Integer>> byChain = new TreeMap<>();
    int exchanges = 0;
    for (int i = 0; i < taken.length; i++) {
      byChain.computeIfAbsent(chains[i], chain -> new ArrayList<>()).add(taken[i]);
      for (int j = 0; j < i; j++) {
        exchanges ^= chains[j] > chains[i] ? 1 : 0;
      }
    }
    List<Cluster> all = new ArrayList<>();
    for (Map.Entry<Integer, List<Integer>> chain : byChain.entrySet()) {
      if (chain.getValue().size() % 2 == 1) {
        return new Forest(BranchTotal.FORBIDDEN, List.of(), List.of());
      } else if (!ownItems.containsKey(chain.getKey())) {
        all.add(new Cluster(List.of(chain.getKey()), List.of()));
      }
    }
    all.addAll(clusters.values());
    List<List<ChainTree>> forest = new ArrayList<>();
    for (Cluster cluster : all) {
      List<ChainTree> trees = new ArrayList<>();
      for (int chain : cluster.chains) {
        trees.add(
            new ChainTree(
                wick, cluster, chain, own(chain), byChain.getOrDefault(chain, List.of())));
      }
      forest.add(trees);
    }
    return new Forest(BranchTotal.powerOfI(2 * exchanges, 0), all, forest);
  }

  private static BranchTotal sum(Cluster cluster, List<ChainTree> trees, Progress progress) {
    double re = 0;
    double im = 0;
    double squares = 0;
    for (long choices = 0; choices < 1L << cluster.fixed().size(); choices++) {
      SumTable products = SumTable.ones(1 << cluster.open().size());
      for (ChainTree tree : trees) {
        products.multiply(tree.table(choices, progress), tree.places());
      }
      for (int i = 0; i < products.size(); i++) {
        re += products.re(i);
        im += products.im(i);
        squares += products.squares(i);
      }
    }
    return new BranchTotal(re, im, squares, trees.stream().mapToDouble(ChainTree::log).sum());
  }
}
