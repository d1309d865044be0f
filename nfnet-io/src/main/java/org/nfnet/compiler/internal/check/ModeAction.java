package org.nfnet.compiler.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Instruction;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.Ring;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/** What instructions do to two modes, as a matrix on two qubits. */
final class ModeAction {
  /** In the place of the second mode, where there is just one. */
  static final int NO_MODE = -1;

  private final Set<Ring> rings;
  private final int[] ringOfMode;

  /** The modes that may hold a particle. */
  private final BitSet occupied = new BitSet();

  /** A matrix, and a bound on how far the instructions are from it. */
  record Found(Unitary matrix, double error) {}

  ModeAction(int modes, List<Ring> rings) {
    this.rings = Set.copyOf(rings);
    ringOfMode = new int[modes];
    rings.forEach(ring -> Arrays.fill(ringOfMode, ring.first(), ring.last() + 1, ring.first() + 1));
    occupied.set(0, modes);
  }

  void setEmpty(int mode, boolean isEmpty) {
    occupied.set(mode, !isEmpty);
  }

  /** The product of gates and Paulis. Whatever else they do counts as error. */
  Found of(List<Instruction> instructions, int first, int second) {
    Unitary product = Unitary.IDENTITY;
    double error = 0;
    for (Instruction instruction : instructions) {
      Found one;
      if (instruction instanceof Instruction.Pauli pauli) {
        one = placed(Unitary.PAULIS.get(pauli.letter() - 'X'), pauli.qubit(), first, second);
      } else if (instruction instanceof Instruction.Apply apply
          && apply.operation() instanceof Gate gate
          && gate.kind() == GateKind.GENERAL) {
        one = gate(gate, first, second);
      } else {
        one = new Found(Unitary.IDENTITY, Double.POSITIVE_INFINITY);
      }
      product = one.matrix.times(product);
      error += one.error;
    }
    return new Found(product, error);
  }

  /** The Pauli sum on the modes that some terms of kind {@link GateKind#GENERAL} stand for. */
  Map<PauliString, Double> sum(List<Gate> terms) {
    Observable.Builder sum = Observable.builder();
    for (Gate term : terms) {
      double[] p = term.parameters();
      int[] span =
          rings.contains(new Ring(term.first(), term.second()))
              ? new int[] {term.first(), term.second()}
              : IntStream.rangeClosed(
                      Math.min(term.first(), term.second()), Math.max(term.first(), term.second()))
                  .toArray();
      // No string stands for a coupling in the wrong order, or out of a ring.
      boolean isSound =
          term.first() < term.second() && ringOfMode[term.first()] == ringOfMode[term.second()];
      for (int k = 0; k < 4; k++) {
        if (p[k] != 0) {
          sum.add(
              (k < 2 ? p[k] : -p[k]) / 2,
              isSound
                  ? PauliString.of(
                      "YYXX".charAt(k) + "Z".repeat(span.length - 2) + "XYXY".charAt(k), span)
                  : PauliString.of(""));
        }
      }
      sum.add(-p[4] / 2, PauliString.of("Z", term.first()))
          .add(-p[5] / 2, PauliString.of("Z", term.second()));
    }
    return sum.build().terms();
  }

  private Found gate(Gate gate, int first, int second) {
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    double[] p = gate.parameters();
    if (gate.first() == low && gate.second() == high) {
      Unitary matrix = exponential(p);
      // With a string of Z, the entries that move particles may have the other sign.
      return new Found(
          first == low ? matrix : matrix.swapped(),
          hasNoString(low, high) ? 0 : 2 * matrix.largest(3));
    }
    Found one = placed(Unitary.Z.rotation(-p[4]), gate.first(), first, second);
    Found other = placed(Unitary.Z.rotation(-p[5]), gate.second(), first, second);
    return new Found(
        one.matrix.times(other.matrix),
        one.error
            + other.error
            + Math.abs(p[0])
            + Math.abs(p[1])
            + Math.abs(p[2])
            + Math.abs(p[3]));
  }

  /** A ring's parity has to be kept too, since its closing bond relies on that. */
  private boolean hasNoString(int low, int high) {
    int between = occupied.nextSetBit(low + 1);
    return ringOfMode[low] == ringOfMode[high]
        && (between < 0 || between >= high || rings.contains(new Ring(low, high)));
  }

  private static Found placed(Unitary gate, int mode, int first, int second) {
    if (mode != first && mode != second) {
      return new Found(Unitary.IDENTITY, gate.distance(Unitary.I));
    }
    return new Found(mode == first ? gate.tensor(Unitary.I) : Unitary.I.tensor(gate), 0);
  }

  /** exp(-iH) for the H of {@link GateKind#GENERAL}. H² is a number on each parity. */
  private static Unitary exponential(double[] p) {
    Unitary h = Unitary.IDENTITY.scaled(0, 0);
    for (int k = 0; k < p.length; k++) {
      h = h.plus(Unitary.GENERATORS.get(k).scaled(p[k] / 2, 0));
    }
    double[] parts = new double[32];
    for (int row = 0; row < 4; row++) {
      double angle =
          Math.sqrt(h.re(row, row) * h.re(row, row) + h.abs(row, 3 - row) * h.abs(row, 3 - row));
      double sinc = angle == 0 ? 1 : Math.sin(angle) / angle;
      for (int column : new int[] {row, 3 - row}) {
        parts[8 * row + 2 * column] =
            (row == column ? Math.cos(angle) : 0) + sinc * h.im(row, column);
        parts[8 * row + 2 * column + 1] = -sinc * h.re(row, column);
      }
    }
    return Unitary.of(parts);
  }
}
