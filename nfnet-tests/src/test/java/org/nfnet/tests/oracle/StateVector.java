package org.nfnet.tests.oracle;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.circuit.Evolution;
import org.nfnet.circuit.Frame;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.InteractingCircuit;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.Step;
import org.nfnet.circuit.internal.StepList;
import org.nfnet.measure.Input;
import org.nfnet.measure.Observable;
import org.nfnet.measure.Outcome;

/** All 2^n amplitudes, moved by Pauli matrices alone. It shares no formula with the engine. */
public final class StateVector {
  private final int qubits;
  private final double[] re;
  private final double[] im;

  private StateVector(int qubits) {
    this.qubits = qubits;
    re = new double[1 << qubits];
    im = new double[1 << qubits];
  }

  public static StateVector of(Input input) {
    StateVector state = new StateVector(input.qubits());
    state.re[0] = 1;
    for (int qubit = 0; qubit < input.qubits(); qubit++) {
      double[] bloch = input.blochVector(qubit);
      double theta = Math.atan2(Math.hypot(bloch[0], bloch[1]), bloch[2]);
      double phi = Math.atan2(bloch[1], bloch[0]);
      state =
          state
              .times(bloch[2] == -1 ? 0 : Math.cos(theta / 2), 0)
              .plus(
                  Math.sin(theta / 2) * Math.cos(phi),
                  Math.sin(theta / 2) * Math.sin(phi),
                  state.pauli("X", qubit));
    }
    return state;
  }

  /** The state with these amplitudes, each real part before its imaginary part. */
  public static StateVector of(double[] parts) {
    StateVector state = new StateVector(Integer.numberOfTrailingZeros(parts.length / 2));
    Arrays.setAll(state.re, i -> parts[2 * i]);
    Arrays.setAll(state.im, i -> parts[2 * i + 1]);
    return state;
  }

  public double[] parts() {
    return IntStream.range(0, 2 * re.length)
        .mapToDouble(i -> (i % 2 == 0 ? re : im)[i / 2])
        .toArray();
  }

  public int qubits() {
    return qubits;
  }

  /** The part in which a qubit has this bit. */
  public StateVector where(int qubit, int bit) {
    return plus(1 - 2 * bit, 0, pauli("Z", qubit)).times(0.5, 0);
  }

  public StateVector times(Observable sum) {
    return sum.terms().entrySet().stream()
        .map(
            term ->
                pauli(term.getKey().letters(), term.getKey().qubits()).times(term.getValue(), 0))
        .reduce(times(0, 0), (a, b) -> a.plus(1, 0, b));
  }

  public static StateVector run(Circuit circuit, Input input) {
    return of(input).after(circuit);
  }

  /** For a unitary circuit with no frame, or with Hadamards at both ends. */
  public static StateVector run(InteractingCircuit circuit, Input input) {
    StepList steps = StepList.of(circuit);
    boolean isIsing = steps.frame().equals(Frame.hadamard(circuit.qubits()));
    if (!isIsing && !steps.frame().equals(Frame.PLAIN)) {
      throw new IllegalArgumentException("The oracle does not know this frame.");
    }
    StateVector state = isIsing ? of(input).afterHadamards() : of(input);
    for (Step step : steps.steps()) {
      state = state.after(step);
    }
    return isIsing ? state.afterHadamards() : state;
  }

  private StateVector afterHadamards() {
    StateVector state = this;
    for (int qubit = 0; qubit < qubits(); qubit++) {
      state = state.pauli("X", qubit).plus(1, 0, state.pauli("Z", qubit)).times(Math.sqrt(0.5), 0);
    }
    return state;
  }

  /** After a unitary step. */
  public StateVector after(Step step) {
    if (step instanceof Step.Interact one) {
      return plus(
          Math.cos(one.angle()) - 1,
          -Math.sin(one.angle()),
          where(one.first(), 1).where(one.second(), 1));
    } else if (step instanceof Step.Pauli pauli) {
      return pauli(String.valueOf(pauli.letter()), pauli.mode());
    } else if (step instanceof Step.QubitGate gate) {
      StateVector sum = times(0, 0);
      for (int entry = 0; entry < 16; entry++) {
        int column = entry % 4;
        int flips = column ^ (entry / 4);
        StateVector part = where(gate.first(), column / 2).where(gate.second(), column % 2);
        part = flips / 2 == 1 ? part.pauli("X", gate.first()) : part;
        sum =
            sum.plus(
                gate.parts().get(2 * entry),
                gate.parts().get(2 * entry + 1),
                flips % 2 == 1 ? part.pauli("X", gate.second()) : part);
      }
      return sum;
    }
    return step instanceof Step.Tick
        ? this
        : after(Circuit.builder(qubits).add(((Step.Free) step).operation()).build());
  }

  public StateVector after(Circuit circuit) {
    StateVector state = this;
    for (Operation operation : circuit.operations()) {
      state =
          state.evolve(
              operation.terms(), operation instanceof Evolution evolution ? evolution.time() : 1);
    }
    return state;
  }

  /** exp(-i time H) by Taylor steps. */
  private StateVector evolve(List<Gate> terms, double time) {
    double norm =
        terms.stream()
            .flatMapToDouble(term -> Arrays.stream(term.parameters()))
            .map(Math::abs)
            .sum();
    int steps = 1 + (int) (norm * Math.abs(time) / 3);
    StateVector state = this;
    for (int step = 0; step < steps; step++) {
      StateVector term = state;
      for (int order = 1; order < 4 || term.overlap(term)[0] > 1e-36; order++) {
        StateVector next = new StateVector(qubits);
        for (Gate gate : terms) {
          next = next.plus(0, -time / steps / order, term.hamiltonian(gate));
        }
        term = next;
        state = state.plus(1, 0, term);
      }
    }
    return state;
  }

  private StateVector hamiltonian(Gate gate) {
    double[] p = gate.parameters();
    int i = gate.first();
    int j = gate.second();
    if (gate.kind() == GateKind.CONSERVING) {
      StateVector fromI = ladder(i, 1);
      StateVector fromJ = ladder(j, 1);
      return fromI
          .times(p[0], 0)
          .plus(p[2], p[3], fromJ)
          .ladder(i, -1)
          .plus(1, 0, fromJ.times(p[1], 0).plus(p[2], -p[3], fromI).ladder(j, -1));
    }
    int[][] pairs = {
      {2 * i, 2 * j},
      {2 * i, 2 * j + 1},
      {2 * i + 1, 2 * j},
      {2 * i + 1, 2 * j + 1},
      {2 * i, 2 * i + 1},
      {2 * j, 2 * j + 1}
    };
    StateVector sum = new StateVector(qubits);
    for (int k = 0; k < pairs.length; k++) {
      sum = sum.plus(0, p[k] / 2, majorana(pairs[k][1]).majorana(pairs[k][0]));
    }
    return sum;
  }

  /** a for the sign 1, and a† for -1. */
  public StateVector ladder(int mode, int sign) {
    return majorana(2 * mode).times(0.5, 0).plus(0, 0.5 * sign, majorana(2 * mode + 1));
  }

  public StateVector majorana(int index) {
    return pauli(
        "Z".repeat(index / 2) + (index % 2 == 0 ? "X" : "Y"),
        IntStream.rangeClosed(0, index / 2).toArray());
  }

  /** X flips a bit, Z gives it a sign, and Y = iXZ. */
  public StateVector pauli(String letters, int... on) {
    int flips = 0;
    int signs = 0;
    for (int k = 0; k < on.length; k++) {
      flips |= letters.charAt(k) == 'Z' ? 0 : bit(on[k]);
      signs |= letters.charAt(k) == 'X' ? 0 : bit(on[k]);
    }
    StateVector result = new StateVector(qubits);
    for (int index = 0; index < re.length; index++) {
      int sign = 1 - 2 * (Integer.bitCount(index & signs) % 2);
      result.re[index ^ flips] = sign * re[index];
      result.im[index ^ flips] = sign * im[index];
    }
    for (int y = 0; y < Integer.bitCount(flips & signs); y++) {
      result = result.times(0, 1);
    }
    return result;
  }

  /** exp(-iθP/2). */
  public StateVector rotate(double theta, String letters, int... on) {
    return times(Math.cos(theta / 2), 0).plus(0, -Math.sin(theta / 2), pauli(letters, on));
  }

  public StateVector times(double x, double y) {
    return new StateVector(qubits).plus(x, y, this);
  }

  /** this + (x + iy) · other. */
  public StateVector plus(double x, double y, StateVector other) {
    StateVector sum = new StateVector(qubits);
    for (int index = 0; index < re.length; index++) {
      sum.re[index] = re[index] + x * other.re[index] - y * other.im[index];
      sum.im[index] = im[index] + x * other.im[index] + y * other.re[index];
    }
    return sum;
  }

  /** ⟨this|other⟩. */
  public double[] overlap(StateVector other) {
    double[] sum = new double[2];
    for (int index = 0; index < re.length; index++) {
      sum[0] += re[index] * other.re[index] + im[index] * other.im[index];
      sum[1] += re[index] * other.im[index] - im[index] * other.re[index];
    }
    return sum;
  }

  public double[] amplitude(Outcome outcome) {
    int index = Integer.parseInt(outcome.toString(), 2);
    return new double[] {re[index], im[index]};
  }

  /** The table of exactly these qubits. */
  public double[] table(int... listed) {
    double[] table = new double[1 << listed.length];
    for (int index = 0; index < re.length; index++) {
      int row = 0;
      for (int qubit : listed) {
        row = 2 * row + ((index & bit(qubit)) == 0 ? 0 : 1);
      }
      table[row] += re[index] * re[index] + im[index] * im[index];
    }
    return table;
  }

  public double[] fullTable() {
    return table(IntStream.range(0, qubits).toArray());
  }

  public double probability(Outcome outcome) {
    return table(outcome.measuredQubits())[
        Integer.parseInt("0" + outcome.toString().replace(".", ""), 2)];
  }

  public double expectation(Observable observable) {
    return observable.terms().entrySet().stream()
        .mapToDouble(
            term ->
                term.getValue()
                    * overlap(pauli(term.getKey().letters(), term.getKey().qubits()))[0])
        .sum();
  }

  private int bit(int qubit) {
    return 1 << (qubits - 1 - qubit);
  }
}
