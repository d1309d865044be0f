package org.nfnet.compiler.internal.search;

import java.util.List;
import org.nfnet.compiler.internal.qubit.Rotations;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * A two-qubit matrix W written as M (first ⊗ second), with M a matchgate if any can be.
 *
 * <p>A matchgate commutes with Z⊗Z. So W†(Z⊗Z)W has to be a product (m·σ)⊗(n·σ), and the one-qubit
 * gates are those that turn the axes m and n to Z.
 *
 * @param deviation how far W is from that form
 */
record Split(Matchgate matchgate, Unitary first, Unitary second, double deviation) {
  static final Unitary PARITY = Unitary.Z.tensor(Unitary.Z);

  private static final List<Unitary> PAULI_PAIRS =
      Unitary.PAULIS.stream().flatMap(left -> Unitary.PAULIS.stream().map(left::tensor)).toList();

  static Split of(Unitary w) {
    Unitary parity = w.adjoint().times(PARITY).times(w);
    double[] outer = new double[9];
    int largest = 0;
    for (int i = 0; i < outer.length; i++) {
      outer[i] = parity.component(PAULI_PAIRS.get(i));
      largest = Math.abs(outer[i]) > Math.abs(outer[largest]) ? i : largest;
    }
    int row = largest / 3 * 3;
    int column = largest % 3;
    double sign = Math.signum(outer[largest]);
    Unitary first = Rotations.turnToZ(outer[column], outer[3 + column], outer[6 + column]);
    Unitary second =
        Rotations.turnToZ(sign * outer[row], sign * outer[row + 1], sign * outer[row + 2]);
    // Both axes may be reversed at once; take the choice that leaves M nearer to diagonal.
    Split kept = with(w, first, second);
    Split reversed = with(w, Unitary.X.times(first), Unitary.X.times(second));
    return kept.matchgate().coupling() <= reversed.matchgate().coupling() ? kept : reversed;
  }

  /** This form, where the interaction t follows its matchgate. */
  Split before(double t) {
    Matchgate rest = matchgate.before(t);
    return new Split(rest, first, second, rest.deviation());
  }

  private static Split with(Unitary w, Unitary first, Unitary second) {
    Matchgate matchgate = new Matchgate(w.times(first.tensor(second).adjoint()));
    return new Split(matchgate, first, second, matchgate.deviation());
  }

  /**
   * The form that holds where the second qubit is known: that gate makes it from 0, and it becomes
   * an empty mode.
   */
  static Split given(Unitary w, Unitary second) {
    Unitary fromZero = w.times(Unitary.I.tensor(second));
    Unitary parity = fromZero.adjoint().carry(PARITY);
    double[] m =
        Unitary.PAULIS.stream()
            .mapToDouble(pauli -> parity.component(pauli.tensor(Unitary.I.plus(Unitary.Z))))
            .toArray();
    Unitary first = Rotations.turnToZ(m[0], m[1], m[2]);
    Unitary c = fromZero.times(first.adjoint().tensor(Unitary.I));
    return new Split(
        completed(c, 0, 2),
        first,
        second.adjoint(),
        Math.hypot(Math.hypot(c.abs(1, 0), c.abs(2, 0)), Math.hypot(c.abs(0, 2), c.abs(3, 2))));
  }

  /**
   * Where both are known there is always one: the first mode starts with the weights of the even
   * and the odd part.
   */
  static Split given(Unitary w, Unitary first, Unitary second) {
    Unitary c = w.times(first.tensor(second));
    double angle =
        2 * Math.atan2(Math.hypot(c.abs(1, 0), c.abs(2, 0)), Math.hypot(c.abs(0, 0), c.abs(3, 0)));
    return new Split(
        completed(c, 0, 0), Unitary.Y.rotation(angle).times(first.adjoint()), second.adjoint(), 0);
  }

  /**
   * The matchgate that takes |00⟩ along the even part of one column, and |10⟩ along the odd part of
   * another.
   */
  private static Matchgate completed(Unitary c, int evenColumn, int oddColumn) {
    double[] parts = new double[32];
    for (int own : new int[] {0, 2}) {
      int other = 3 - own;
      int column = own == 0 ? evenColumn : oddColumn;
      double length = Math.hypot(c.abs(own, column), c.abs(other, column));
      double[] v =
          length < Rotations.ROUNDING
              ? new double[] {1, 0, 0, 0}
              : new double[] {
                c.re(own, column) / length,
                c.im(own, column) / length,
                c.re(other, column) / length,
                c.im(other, column) / length
              };
      System.arraycopy(v, 0, parts, 10 * own, 2);
      System.arraycopy(v, 2, parts, 8 * other + 2 * own, 2);
      System.arraycopy(new double[] {v[0], -v[1]}, 0, parts, 10 * other, 2);
      System.arraycopy(new double[] {-v[2], v[3]}, 0, parts, 8 * own + 2 * other, 2);
    }
    return new Matchgate(Unitary.of(parts));
  }
}
