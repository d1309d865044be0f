package org.nfnet.compiler.internal.search;

import java.util.List;
import org.nfnet.compiler.internal.check.CarriedCliffords;
import org.nfnet.compiler.internal.qubit.Unitary;

/**
 * A gate on two qubits, as a rotation of six axes. Each of the 15 Paulis turns one plane. One-qubit
 * gates turn the first three axes and the last three among themselves, and Clifford gates permute
 * them.
 */
final class So6 {
  static final int AXES = 6;

  /**
   * Five Paulis γ that anticommute: XX, YX, ZX, IY and IZ. The plane (i, j) has -iγᵢγⱼ, and (i, 5)
   * has γᵢ.
   */
  private static final int[] GAMMAS = {5, 9, 13, 2, 3};

  private static final int[][] PAULIS = new int[AXES][AXES];
  private static final double[][] SIGNS = new double[AXES][AXES];

  static {
    List<Unitary> all = CarriedCliffords.PAIRS;
    for (int i = 0; i < AXES; i++) {
      for (int j = i + 1; j < AXES; j++) {
        int pauli = j == 5 ? GAMMAS[i] : GAMMAS[i] ^ GAMMAS[j];
        PAULIS[i][j] = PAULIS[j][i] = pauli;
        SIGNS[i][j] =
            j == 5
                ? 1
                : all.get(GAMMAS[i])
                    .times(all.get(GAMMAS[j]))
                    .scaled(0, -1)
                    .component(all.get(pauli));
        SIGNS[j][i] = -SIGNS[i][j];
      }
    }
  }

  private So6() {}

  /** The Pauli of a plane, among {@link CarriedCliffords#PAIRS}. */
  static int pauli(int i, int j) {
    return PAULIS[i][j];
  }

  /** A rotation about that Pauli by this sign times θ turns axis i towards axis j by θ. */
  static double sign(int i, int j) {
    return SIGNS[i][j];
  }

  /**
   * The projector on where a gate takes the first three axes. It is diagonal just for a Clifford
   * gate after one-qubit gates.
   */
  static double[][] projector(Unitary gate) {
    double[][] projector = new double[AXES][AXES];
    for (Unitary pauli : Unitary.PAULIS) {
      Unitary image = gate.carry(pauli.tensor(Unitary.I));
      double[][] plane = new double[AXES][AXES];
      for (int i = 0; i < AXES; i++) {
        for (int j = 0; j < i; j++) {
          plane[i][j] = SIGNS[i][j] * image.component(CarriedCliffords.PAIRS.get(PAULIS[i][j]));
          plane[j][i] = -plane[i][j];
        }
      }
      for (int i = 0; i < AXES; i++) {
        for (int j = 0; j < AXES; j++) {
          for (int k = 0; k < AXES; k++) {
            projector[i][j] += plane[i][k] * plane[j][k] / 2;
          }
        }
      }
    }
    return projector;
  }
}
