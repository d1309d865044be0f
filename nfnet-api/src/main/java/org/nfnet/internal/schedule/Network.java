package org.nfnet.internal.schedule;

import java.util.BitSet;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.internal.KernelForm;
import org.nfnet.internal.cone.Precedence;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowProgram;

/**
 * The gates in the light cone of some wanted modes, on wires: the modes, and then the border's two
 * carriers.
 */
final class Network {
  final Precedence order;

  private final int modes;
  private final int[] wires;
  private final byte[] codes;
  private final int[] arguments;
  private int first;
  private int depth;

  /**
   * The network of a circuit with no evolution, between the gates of its border. It is filled from
   * the end.
   */
  Network(Circuit circuit, Border border, int start, BitSet wanted) {
    modes = circuit.qubits();
    int[] tilted = border.tilted().stream().toArray();
    first = tilted.length + circuit.operations().size() + border.shifted();
    wires = new int[2 * first];
    codes = new byte[first];
    arguments = new int[first];
    int[] gatesOnWire = new int[modes + 2];
    wanted.stream().forEach(wire -> gatesOnWire[wire] = 1);
    int constant = WindowProgram.GATE | WindowProgram.CONSTANT;
    for (int mode = border.shifted() - 1; mode >= 0; mode--) {
      prepend(constant, border.left(), mode, Border.SHIFT, gatesOnWire);
    }
    for (int i = circuit.operations().size() - 1, position = circuit.parameterCount();
        i >= 0;
        i--) {
      Gate gate = (Gate) circuit.operations().get(i);
      position -= gate.kind().parameterCount();
      prepend(
          WindowProgram.GATE | KernelForm.flags(gate),
          gate.first(),
          gate.second(),
          position,
          gatesOnWire);
    }
    for (int i = tilted.length - 1, split = border.tilted().get(0, start).cardinality();
        i >= 0;
        i--) {
      int tilt = i < split ? split - 1 - i : i;
      prepend(
          constant,
          i < split ? border.left() : border.right(),
          tilted[tilt],
          Border.TILTS + Gates.GENERATOR_SIZE * tilt,
          gatesOnWire);
    }
    for (int mode = 0; mode < modes; mode++) {
      depth = Math.max(depth, gatesOnWire[mode] - (wanted.get(mode) ? 1 : 0));
    }
    order = new Precedence(modes + 2, size());
    for (int gate = 0; gate < size(); gate++) {
      order.on(wire(gate, 0)).on(wire(gate, 1)).add();
    }
  }

  /** A gate counts if one of its wires is wanted, or meets a later gate that counts. */
  private void prepend(int code, int one, int other, int argument, int[] gatesOnWire) {
    if (gatesOnWire[one] + gatesOnWire[other] > 0) {
      gatesOnWire[one]++;
      gatesOnWire[other]++;
      codes[--first] = (byte) code;
      arguments[first] = argument;
      wires[2 * first] = one;
      wires[2 * first + 1] = other;
    }
  }

  int modes() {
    return modes;
  }

  int size() {
    return codes.length - first;
  }

  /** The most gates on one mode. */
  int depth() {
    return depth;
  }

  int wire(int gate, int side) {
    return wires[2 * (first + gate) + side];
  }

  /** Both carriers live in the extra mode; their gates commute, so they may interleave. */
  void write(int gate, ProgramBuilder program) {
    program.gate(
        codes[first + gate],
        Math.min(modes, wire(gate, 0)),
        wire(gate, 1),
        arguments[first + gate]);
  }
}
