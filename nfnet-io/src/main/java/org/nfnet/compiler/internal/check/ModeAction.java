package org.nfnet.compiler.internal.check;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.circuit.GateKind;
import org.nfnet.circuit.Operation;
import org.nfnet.circuit.internal.Step;
import org.nfnet.compiler.internal.qubit.Unitary;
import org.nfnet.form.internal.Ring;
import org.nfnet.measure.Observable;
import org.nfnet.measure.PauliString;

/** What steps do to two modes, as a matrix on two qubits. */
final class ModeAction {
  /** In the place of the second mode, where there is just one. */
  static final int NO_MODE = -1;

  private final Set<Ring> rings;
  private final int[] ringOfMode;

  /** The modes that may hold a particle. */
  private final BitSet occupied = new BitSet();

  /** A matrix, and a bound on how far the steps are from it. */
  record Found(Unitary matrix, double error) {
    /** A bound on how far the steps are from another matrix. */
    double distance(Unitary other) {
      return error + matrix.distance(other);
    }
  }

  private static final Found NO_MATRIX = new Found(Unitary.IDENTITY, Double.POSITIVE_INFINITY);

  ModeAction(int modes, List<Ring> rings) {
    this.rings = Set.copyOf(rings);
    ringOfMode = new int[modes];
    rings.forEach(ring -> Arrays.fill(ringOfMode, ring.first(), ring.last() + 1, ring.first() + 1));
    occupied.set(0, modes);
  }

  void setEmpty(int mode, boolean isEmpty) {
    occupied.set(mode, !isEmpty);
  }

  /**
   * The product of some unitary steps. Whatever else they do counts as error. A cz from the lower
   * mode to one between the two takes that one out of the string, until the same cz comes again.
   */
  Found of(List<Step> steps, int first, int second) {
    Unitary product = Unitary.IDENTITY;
    double error = 0;
    BitSet undone = new BitSet();
    int low = Math.min(first, second);
    for (Step step : steps) {
      if (step instanceof Step.Interact cz
          && cz.angle() == Math.PI
          && cz.first() == low
          && cz.second() > low
          && cz.second() < Math.max(first, second)) {
        undone.flip(cz.second() - low);
      } else {
        Found one =
            step instanceof Step.Free free
                ? gate(free.operation(), first, second, undone.cardinality())
                : undone.isEmpty() ? other(step, first, second) : NO_MATRIX;
        product = one.matrix.times(product);
        error += one.error;
      }
    }
    return undone.isEmpty() ? new Found(product, error) : NO_MATRIX;
  }

  private static Found other(Step step, int first, int second) {
    if (step instanceof Step.Pauli pauli) {
      return placed(Unitary.PAULIS.get(pauli.letter() - 'X'), pauli.mode(), first, second);
    } else if (step instanceof Step.Interact one
        && Set.of(one.first(), one.second()).equals(Set.of(first, second))) {
      return new Found(Unitary.Z.rotation(-one.angle()).phased(-one.angle() / 2).controlled(), 0);
    } else if (step instanceof Step.QubitGate gate && gate.first() == first) {
      Unitary matrix = Unitary.of(gate.parts());
      Unitary onFirst = matrix.withSecondZero().tensor(Unitary.I);
      return gate.second() == second
          ? new Found(matrix, 0)
          : new Found(onFirst, matrix.distance(onFirst));
    }
    return NO_MATRIX;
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

  /** So many of the modes between are taken out of its string. */
  private Found gate(Operation operation, int first, int second, int undone) {
    if (!(operation instanceof Gate gate) || gate.kind() != GateKind.GENERAL) {
      return NO_MATRIX;
    }
    int low = Math.min(first, second);
    int high = Math.max(first, second);
    double[] p = gate.parameters();
    if (gate.first() == low && gate.second() == high) {
      Unitary matrix = exponential(p);
      // With a string of Z, the entries that move particles may have the other sign.
      return new Found(
          first == low ? matrix : matrix.swapped(),
          hasNoString(low, high, undone) ? 0 : 2 * matrix.largest(3));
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
  private boolean hasNoString(int low, int high, int undone) {
    boolean closes = rings.contains(new Ring(low, high));
    int between = occupied.nextSetBit(low + 1);
    return ringOfMode[low] == ringOfMode[high]
        && (undone > 0
            ? !closes && undone == high - low - 1
            : closes || between < 0 || between >= high);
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
