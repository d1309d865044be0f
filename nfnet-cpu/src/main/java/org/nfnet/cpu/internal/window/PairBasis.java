package org.nfnet.cpu.internal.window;

/**
 * A gate's matrix G from the states (|r⟩, bⱼ†|r⟩, bᵢ†|r⟩, bᵢ†bⱼ†|r⟩) to the like states of r',
 * which is r or has both bits flipped. States 1 and 3 carry the sign of bit i.
 *
 * @param parity rᵢ xor rⱼ
 * @param before rᵢ
 * @param after r'ᵢ
 */
record PairBasis(int parity, int before, int after) {
  Scaled entry(GateUnitary gate, int row, int column) {
    return gate.entry(block(row), after ^ (row >> 1), before ^ (column >> 1), sign(row, column));
  }

  /** G[row,0] + G[row,3] z. */
  Scaled combination(GateUnitary gate, int row, Scaled z) {
    Scaled a = entry(gate, row, 0);
    return z.isZero() ? a : a.plus(entry(gate, row, 3).times(z));
  }

  /** Its squared size, as a double. */
  double square(GateUnitary gate, int row, double re, double im) {
    Scaled a = entry(gate, row, 0);
    Scaled b = entry(gate, row, 3);
    double x = a.realTimes(1, 0) + b.realTimes(re, im);
    double y = a.realTimes(0, -1) + b.realTimes(im, -re);
    return x * x + y * y;
  }

  void addAdjoint(int row, int column, Scaled adjoint, double x, double y, double[] quaternions) {
    GateUnitary.addEntryAdjoint(
        block(row),
        after ^ (row >> 1),
        before ^ (column >> 1),
        adjoint.times(sign(row, column)),
        x,
        y,
        quaternions);
  }

  private int block(int state) {
    return parity ^ ((state ^ (state >> 1)) & 1);
  }

  private int sign(int row, int column) {
    return 1 - 2 * (((row & after) ^ (column & before)) & 1);
  }
}
