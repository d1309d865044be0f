package org.nfnet.io.internal.matchgate;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Checks;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Frame;

/**
 * Peels matchgates off a circuit from its end, for one choice of readout basis.
 *
 * <p>Each wire carries the one-qubit gate that is still unexplained. It swallows every one-qubit
 * gate before it, so it does not matter to which run an exporter's gate belongs. What is left at
 * the start prepares the input.
 */
final class BackwardPass {
  /** What all runs on one wire may differ from matchgates by: some thousands of rounded angles. */
  private static final double WIRE_TOLERANCE = 1e-6;

  /** A matrix entry below this is rounding error, and counts as 0. */
  private static final double ROUNDING = 1e-12;

  private static final String REMEDY =
      " Only matchgates on neighbours, X, Y, Z, swaps, first one-qubit gates and Ising chains run"
          + " here; see docs/files.md.";

  /** A line through the circuit that follows its swaps; it becomes one mode. */
  private static final class Wire {
    final int output;
    Unitary unexplained;
    int mode;
    double deviation;

    /** The gate that turned this wire off the basis of the readout, if one has. */
    @Nullable QubitGate stray;

    /** What to say if this wire meets no neighbour, after a cz or the like has moved it. */
    @Nullable IllegalArgumentException moved;

    Wire(int output, Unitary unexplained) {
      this.output = output;
      this.unexplained = unexplained;
    }
  }

  /**
   * A matchgate; {@code hiddenSwap} is set where the run is one only with a swap that it does not
   * show.
   */
  private record Found(
      Matchgate matchgate,
      Wire first,
      Wire second,
      QubitGate head,
      @Nullable IllegalArgumentException hiddenSwap) {}

  private final boolean xBasis;
  private final Unitary readout;
  private final Wire[] wires;
  private final Deque<Found> found = new ArrayDeque<>();

  private int failures;
  private @Nullable IllegalArgumentException refusal;

  BackwardPass(int qubits, List<Run> runs, boolean xBasis) {
    this.xBasis = xBasis;
    readout = xBasis ? Unitary.H : Unitary.I;
    wires =
        IntStream.range(0, qubits).mapToObj(qubit -> new Wire(qubit, readout)).toArray(Wire[]::new);
    for (int i = runs.size() - 1; i >= 0; i--) {
      QubitGate head = runs.get(i).head();
      if (head.isOneQubit()) {
        Wire wire = wires[head.first()];
        explain(wire, wire.unexplained.times(head.matrix()), head);
      } else {
        peel(runs.get(i));
      }
    }
    for (int qubit = 0; qubit < qubits; qubit++) {
      wires[qubit].mode = qubit;
    }
    found.forEach(this::checkNeighbours);
  }

  /** The number of runs that are no matchgates in this basis. */
  int failures() {
    return failures;
  }

  /** The circuit, or else the refusal of the first failure that was met. */
  Circuit circuit() {
    if (refusal != null) {
      throw refusal;
    }
    Circuit.Builder circuit = Circuit.builder(wires.length);
    found.forEach(
        gate -> circuit.add(gate.matchgate().toGate(gate.first().mode, gate.second().mode)));
    int[] modes = new int[wires.length];
    double[][] rotations = new double[wires.length][];
    for (Wire wire : wires) {
      modes[wire.output] = wire.mode;
      rotations[wire.mode] = rotation(wire.unexplained);
    }
    return circuit.build().withFrame(Frame.of(rotations, xBasis, modes));
  }

  private void peel(Run run) {
    QubitGate head = run.head();
    Wire first = wires[head.first()];
    Wire second = wires[head.second()];
    Unitary w = first.unexplained.tensor(second.unexplained).times(run.matrix());
    Split split = Split.of(w);
    IllegalArgumentException hiddenSwap = null;
    if (split.matchgate().deviation() > Matchgate.TOLERANCE) {
      split = Split.of(w.times(Unitary.SWAP));
      if (split.matchgate().deviation() > Matchgate.TOLERANCE) {
        fail(() -> blame(run, first, second));
        explain(first, readout, head);
        explain(second, readout, head);
        return;
      }
      if (split.matchgate().coupling() > Matchgate.TOLERANCE
          && run.gates().stream().noneMatch(gate -> gate.matrix() == Unitary.SWAP)) {
        hiddenSwap = blame(run, first, second); // cz is a swap times a matchgate.
      }
      wires[head.first()] = second;
      wires[head.second()] = first;
    }
    accept(split.matchgate().deviation(), first, head);
    accept(split.matchgate().deviation(), second, head);
    found.push(new Found(split.matchgate(), first, second, head, hiddenSwap));
    explain(first, split.first(), head);
    explain(second, split.second(), head);
  }

  private void explain(Wire wire, Unitary unexplained, QubitGate gate) {
    wire.unexplained = unexplained;
    wire.stray =
        keepsBasis(unexplained)
            ? null
            : wire.stray == null || !gate.isOneQubit() ? gate : wire.stray;
  }

  private boolean keepsBasis(Unitary gate) {
    Unitary inBasis = gate.times(readout);
    return Math.min(inBasis.abs(0, 0), inBasis.abs(0, 1)) < Matchgate.TOLERANCE;
  }

  /** Names the last gate before the longest tail of the run that is a matchgate as it stands. */
  private IllegalArgumentException blame(Run run, Wire first, Wire second) {
    List<QubitGate> gates = run.gates();
    QubitGate stray =
        first.stray == null || (second.stray != null && second.stray.line() > first.stray.line())
            ? second.stray
            : first.stray;
    QubitGate culprit = stray == null ? gates.get(gates.size() - 1) : stray;
    Unitary tail = first.unexplained.tensor(second.unexplained);
    for (int i = gates.size() - 1; i > 0; i--) {
      tail = tail.times(gates.get(i).on(run.head().first()));
      Split split = Split.of(tail);
      if (split.matchgate().deviation() <= Matchgate.TOLERANCE
          && keepsBasis(split.first())
          && keepsBasis(split.second())) {
        culprit = gates.get(i - 1);
      }
    }
    return culprit.refusal(
        "is not free-fermion: the gates on qubits "
            + run.head().first()
            + " and "
            + run.head().second()
            + " from "
            + Checks.quote(run.head().source())
            + " on line "
            + run.head().line()
            + " up to here do not multiply to a matchgate within 1e-8."
            + REMEDY);
  }

  private void checkNeighbours(Found gate) {
    if (Math.abs(gate.first().mode - gate.second().mode) > 1
        && gate.matchgate().coupling() > ROUNDING) {
      IllegalArgumentException moved =
          gate.first().moved == null ? gate.second().moved : gate.first().moved;
      fail(
          () ->
              moved != null
                  ? moved
                  : gate.head()
                      .refusal(
                          "is not free-fermion: it couples the wires that start as qubits "
                              + gate.first().mode
                              + " and "
                              + gate.second().mode
                              + ", which are not neighbours, and a qubit gate has no string of Z"
                              + " between them. Number the qubits along their chain."
                              + REMEDY));
    }
    if (gate.hiddenSwap() != null) {
      gate.first().moved = gate.hiddenSwap();
      gate.second().moved = gate.hiddenSwap();
    }
  }

  private void accept(double deviation, Wire wire, QubitGate gate) {
    wire.deviation += deviation;
    if (wire.deviation > WIRE_TOLERANCE && refusal == null) {
      fail(
          () ->
              gate.refusal(
                  "and many other gates are each nearly a matchgate, but their errors add up to"
                      + " more than 1e-6. Export the angles with more digits."));
    }
  }

  private void fail(Supplier<IllegalArgumentException> why) {
    failures++;
    if (refusal == null) {
      refusal = why.get();
    }
  }

  /** How a gate turns Bloch vectors. */
  private static double[] rotation(Unitary gate) {
    double[] rotation = new double[9];
    for (int entry = 0; entry < rotation.length; entry++) {
      double value =
          gate.times(Split.PAULIS.get(entry % 3))
              .times(gate.adjoint())
              .component(Split.PAULIS.get(entry / 3));
      rotation[entry] = Math.abs(value) < ROUNDING ? 0 : value;
    }
    return rotation;
  }
}
