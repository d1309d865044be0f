package org.nfnet.internal.schedule;

import java.util.Arrays;
import java.util.BitSet;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowProgram;

/**
 * Gates on wires, each linked to the gates that it waits for. Gates outside the light cone of the
 * wanted modes have no links to them.
 */
final class Network {
  static final int NONE = -1;

  private final int[] wires;
  private final byte[] codes;
  private final int[] arguments;
  private final int[] before;
  private final int[] last;
  private final BitSet cone = new BitSet();
  private int size;
  private int depth;

  private Network(int wireCount, int gates) {
    wires = new int[2 * gates];
    codes = new byte[gates];
    arguments = new int[gates];
    before = new int[2 * gates];
    last = new int[wireCount];
  }

  /** The network of a circuit with no evolution, between the gates of its border. */
  static Network of(Circuit circuit, Border border, int start, BitSet wanted) {
    int[] tilted = border.tilted().stream().toArray();
    Network network =
        new Network(
            circuit.qubits() + 2, tilted.length + circuit.operations().size() + border.shifted());
    int constant = WindowProgram.GATE | WindowProgram.CONSTANT;
    int split = border.tilted().get(0, start).cardinality();
    for (int i = 0; i < tilted.length; i++) {
      int tilt = i < split ? split - 1 - i : i;
      network.add(
          constant,
          i < split ? border.left() : border.right(),
          tilted[tilt],
          Border.TILTS + Gates.GENERATOR_SIZE * tilt);
    }
    int position = 0;
    for (Operation operation : circuit.operations()) {
      Gate gate = (Gate) operation;
      network.add(
          WindowProgram.GATE | KernelForm.flags(gate), gate.first(), gate.second(), position);
      position += gate.kind().parameterCount();
    }
    for (int mode = 0; mode < border.shifted(); mode++) {
      network.add(constant, border.left(), mode, Border.SHIFT);
    }
    network.link(wanted);
    return network;
  }

  private void add(int code, int first, int second, int argument) {
    wires[2 * size] = first;
    wires[2 * size + 1] = second;
    codes[size] = (byte) code;
    arguments[size++] = argument;
  }

  private void link(BitSet wanted) {
    int[] gatesOnWire = new int[last.length];
    boolean[] needed = new boolean[last.length];
    for (int wire = wanted.nextSetBit(0); wire >= 0; wire = wanted.nextSetBit(wire + 1)) {
      needed[wire] = true;
    }
    for (int gate = size - 1; gate >= 0; gate--) {
      if (needed[wire(gate, 0)] || needed[wire(gate, 1)]) {
        needed[wire(gate, 0)] = true;
        needed[wire(gate, 1)] = true;
        cone.set(gate);
      }
    }
    Arrays.fill(last, NONE);
    for (int gate = cone.nextSetBit(0); gate >= 0; gate = cone.nextSetBit(gate + 1)) {
      for (int end = 2 * gate; end < 2 * gate + 2; end++) {
        before[end] = last[wires[end]];
        last[wires[end]] = gate;
        gatesOnWire[wires[end]]++;
      }
    }
    for (int wire = 0; wire < modes(); wire++) {
      depth = Math.max(depth, gatesOnWire[wire]);
    }
  }

  /** The circuit's modes; the two wires after them are the carriers. */
  int modes() {
    return last.length - 2;
  }

  /** The gates, in the light cone or not. */
  int size() {
    return size;
  }

  int gatesInCone() {
    return cone.cardinality();
  }

  /** The most gates on one mode. */
  int depth() {
    return depth;
  }

  int wire(int gate, int side) {
    return wires[2 * gate + side];
  }

  int code(int gate) {
    return codes[gate];
  }

  int argument(int gate) {
    return arguments[gate];
  }

  /** The gate before this one on one of its wires, or {@link #NONE}. */
  int before(int gate, int side) {
    return before[2 * gate + side];
  }

  /** The last gate on a wire, or {@link #NONE}. */
  int last(int wire) {
    return last[wire];
  }
}
