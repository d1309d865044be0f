package org.nfnet.internal.schedule;

import java.util.BitSet;
import java.util.Optional;
import java.util.function.Supplier;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;

/**
 * Finds a narrow window for one question.
 *
 * @param wanted the modes that it reads; the number n stands for the border
 * @param reading makes a fresh reader for each order that is tried
 */
public record Scheduler(Circuit circuit, Border border, BitSet wanted, Supplier<Reading> reading) {
  /** Whether a circuit can run on a window at all. */
  public static boolean accepts(Circuit circuit) {
    for (Operation operation : circuit.operations()) {
      if (!(operation instanceof Gate)) {
        return false;
      }
    }
    return true;
  }

  /** All modes of a circuit of gates, in an order that follows its graph. */
  public static int[] graphOrder(Circuit circuit) {
    BitSet all = new BitSet();
    all.set(0, circuit.qubits());
    return BreadthFirst.order(
        new Network(circuit, new Border(circuit.qubits(), new BitSet(), 0), 0, all),
        all.stream().toArray());
  }

  /** The narrower of the numbering's order and the graph's, if either is within the allowance. */
  public Optional<Schedule> inBestOrder(Allowance allowance) {
    int[] rising = new int[wanted.get(0, circuit.qubits()).cardinality()];
    for (int i = 0, mode = -1; i < rising.length; i++) {
      mode = wanted.nextSetBit(mode + 1);
      rising[i] = mode;
    }
    Network network = network(rising);
    int widest = allowance.widest(network.size(), circuit.qubits() + 1);
    Optional<Schedule> numbered = walk(network, rising, widest);
    int width = numbered.map(schedule -> schedule.program().width()).orElse(widest + 1);
    // A ring in order takes two modes for each gate on a wire, and no order does much better.
    if (width <= 2 * network.depth() + 2 && (numbered.isPresent() || widest < 3)) {
      return numbered;
    }
    int[] found = BreadthFirst.order(network, rising);
    return walk(border.tilted().isEmpty() ? network : network(found), found, width - 1)
        .or(() -> numbered);
  }

  /** The schedule that finishes the wanted modes in this order, if it is within the allowance. */
  public Optional<Schedule> inOrder(int[] order, Allowance allowance) {
    Network network = network(order);
    return walk(network, order, allowance.widest(network.size(), circuit.qubits() + 1));
  }

  private Network network(int[] order) {
    BitSet wires = (BitSet) wanted.clone();
    wires.set(border.right(), wanted.get(border.left()));
    return new Network(circuit, border, start(order), wires);
  }

  private int start(int[] order) {
    return order.length == 0 ? 0 : order[0];
  }

  private Optional<Schedule> walk(Network network, int[] order, int widest) {
    return new Walk(
            network,
            reading.get(),
            new ProgramBuilder(network.modes() + 1, network.size() + 2 * order.length),
            widest)
        .through(order, wanted.get(border.left()))
        .map(program -> new Schedule(program, border, start(order), network.size()));
  }
}
