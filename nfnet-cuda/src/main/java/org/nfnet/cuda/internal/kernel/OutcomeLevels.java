package org.nfnet.cuda.internal.kernel;

import java.util.List;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Call;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.cuda.internal.driver.Grid;
import org.nfnet.kernel.Matrices;

/** Walks the tree of outcomes a level at a time, halving a level whose subtrees would not fit. */
final class OutcomeLevels {
  /**
   * Neighbouring nodes of one level: their matrices, number and size, and the first one's index.
   */
  record Nodes(Buffer matrices, int count, int size, long first) {
    long entries() {
      return (long) count * size * size;
    }

    Nodes half(int which) {
      return new Nodes(
          matrices.fromDouble(which * entries() / 2),
          count / 2,
          size,
          first + (long) which * count / 2);
    }
  }

  private final Call whole;
  private final double[] leaves;
  private final double room;

  /** The leaves are the table to fill, or the weights to read. */
  OutcomeLevels(Call whole, double[] leaves) {
    this.whole = whole;
    this.leaves = leaves;
    room = whole.freeBytes() / 4.0 / Double.BYTES;
  }

  static Nodes root(Matrices covariance) {
    return new Nodes(DeviceMatrices.buffer(covariance), 1, covariance.rows(), 0);
  }

  /** Writes the probabilities of all leaves below the nodes, given the nodes' own. */
  void fill(Nodes nodes, Buffer probabilities) {
    if (mustHalve(nodes)) {
      fill(nodes.half(0), probabilities);
      fill(nodes.half(1), probabilities.fromDouble(nodes.count() / 2));
      return;
    }
    try (Call call = whole.nested()) {
      Buffer next = call.doubles(2L * nodes.count());
      call.launch(
          "table.cu:branch_probabilities",
          Grid.over(2L * nodes.count()),
          nodes.matrices(),
          probabilities,
          nodes.count(),
          nodes.size(),
          next);
      if (nodes.size() == 2) {
        call.download(next, leaves, 2 * nodes.first());
      } else {
        fill(children(call, nodes), next);
      }
    }
  }

  /** Writes each node's value, the weighted sum below it, and the derivative of that. */
  void reverse(Nodes nodes, Buffer values, Buffer adjoints) {
    if (mustHalve(nodes)) {
      reverse(nodes.half(0), values, adjoints);
      reverse(
          nodes.half(1),
          values.fromDouble(nodes.count() / 2),
          adjoints.fromDouble(nodes.entries() / 2));
      return;
    }
    try (Call call = whole.nested()) {
      Buffer childValues = call.doubles(2L * nodes.count());
      Buffer childAdjoints = Buffer.NONE;
      if (nodes.size() == 2) {
        call.upload(List.of(leaves), (int) (2 * nodes.first()), 2 * nodes.count(), childValues);
      } else {
        Nodes children = children(call, nodes);
        childAdjoints = call.doubles(children.entries());
        reverse(children, childValues, childAdjoints);
      }
      call.launch(
          "table.cu:condition_adjoint",
          Grid.over(nodes.entries()),
          nodes.matrices(),
          nodes.count(),
          nodes.size(),
          childValues,
          childAdjoints,
          values,
          adjoints);
    }
  }

  private static Nodes children(Call call, Nodes nodes) {
    int size = nodes.size() - 2;
    Nodes children =
        new Nodes(
            call.doubles(2L * nodes.count() * size * size),
            2 * nodes.count(),
            size,
            2 * nodes.first());
    call.launch(
        "table.cu:condition",
        Grid.over(children.entries()),
        nodes.matrices(),
        nodes.count(),
        nodes.size(),
        children.matrices());
    return children;
  }

  /**
   * With m qubits left a node has 2^m leaves, and all levels below hold under 26 numbers a leaf.
   */
  private boolean mustHalve(Nodes nodes) {
    return nodes.count() > 1 && 26.0 * nodes.count() * (1L << (nodes.size() / 2)) > room;
  }
}
