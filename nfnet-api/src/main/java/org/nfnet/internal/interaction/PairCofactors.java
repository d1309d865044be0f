package org.nfnet.internal.interaction;

/**
 * The cofactors of the Pfaffian for two ZZ rotations g and h, with the mean field taken out.
 *
 * <p>Its 8×8 matrix is [[A, X], [-Xᵀ, B]]. A and B are the rotations' own blocks, which are real
 * and join only forms of different modes. X is complex, with a row for each form of g. With a tilde
 * for the cofactors of a block,
 *
 * <pre>
 * Pf = Pf A · Pf B - tr(B̃ᵀ XᵀÃX) / 2 + det X
 * </pre>
 *
 * <p>Each 4×4 matrix is an array, row by row.
 */
final class PairCofactors {
  /**
   * The six pairs of four indices. The pair 5 - i has the other two, and SIGNS[i] is the sign of
   * the four together.
   */
  static final int[] LOW = {0, 0, 0, 1, 1, 2};

  static final int[] HIGH = {1, 2, 3, 2, 3, 3};
  static final int[] SIGNS = {1, -1, 1, 1, -1, 1};
  static final int PAIRS = 6;

  /** X, which the caller fills in. */
  final Block x = new Block();

  /** ∂Pf/∂X. */
  final Block byX = new Block();

  /** ∂Pf/∂B, which is skew. */
  final Block byB = new Block();

  /** ÃX. */
  private final Block y = new Block();

  /** The 2×2 minors of X on the two rows of each of g's modes, at {@code PAIRS · mode + pair}. */
  private final Block minors = new Block();

  /** Up to sixteen complex numbers. */
  static final class Block {
    final double[] re = new double[16];
    final double[] im = new double[16];

    void set(int at, double real, double imaginary) {
      re[at] = real;
      im[at] = imaginary;
    }

    /** Adds factor · a[i] · b[j] to one entry. */
    void addProduct(int at, double factor, Block a, int i, Block b, int j) {
      re[at] += factor * (a.re[i] * b.re[j] - a.im[i] * b.im[j]);
      im[at] += factor * (a.re[i] * b.im[j] + a.im[i] * b.re[j]);
    }

    /** Sets one entry to s · a[i] + t · a[j]. */
    void setSum(int at, Block a, double s, int i, double t, int j) {
      set(at, s * a.re[i] + t * a.re[j], s * a.im[i] + t * a.im[j]);
    }
  }

  static int at(int row, int column) {
    return 4 * row + column;
  }

  /** The first form of the mode that a form does not belong to. */
  private static int otherMode(int form) {
    return form < 2 ? 2 : 0;
  }

  /** Finds both derivatives, given Ã, Pf A and B̃. */
  void compute(double[] dualA, double pfaffianA, double[] dualB) {
    for (int q = 0; q < 4; q++) {
      int r = otherMode(q);
      for (int p = 0; p < 4; p++) {
        y.setSum(at(q, p), x, dualA[at(q, r)], at(r, p), dualA[at(q, r + 1)], at(r + 1, p));
      }
    }
    findMinors();
    findByX(dualB);
    findByB(pfaffianA, dualB);
  }

  private void findMinors() {
    for (int mode = 0; mode < 2; mode++) {
      for (int pair = 0; pair < PAIRS; pair++) {
        int minor = PAIRS * mode + pair;
        minors.set(minor, 0, 0);
        minors.addProduct(minor, 1, x, at(2 * mode, LOW[pair]), x, at(2 * mode + 1, HIGH[pair]));
        minors.addProduct(minor, -1, x, at(2 * mode, HIGH[pair]), x, at(2 * mode + 1, LOW[pair]));
      }
    }
  }

  /** -ÃXB̃ᵀ, and the cofactors of det X by Laplace's expansion in the minors of the two modes. */
  private void findByX(double[] dualB) {
    for (int q = 0; q < 4; q++) {
      for (int p = 0; p < 4; p++) {
        int s = otherMode(p);
        byX.setSum(at(q, p), y, -dualB[at(p, s)], at(q, s), -dualB[at(p, s + 1)], at(q, s + 1));
      }
      int partner = q ^ 1;
      for (int pair = 0; pair < PAIRS; pair++) {
        int complement = PAIRS * (otherMode(q) / 2) + 5 - pair;
        int sign = q % 2 == 0 ? SIGNS[pair] : -SIGNS[pair];
        byX.addProduct(at(q, LOW[pair]), sign, x, at(partner, HIGH[pair]), minors, complement);
        byX.addProduct(at(q, HIGH[pair]), -sign, x, at(partner, LOW[pair]), minors, complement);
      }
    }
  }

  /** Pf A · B̃, less the cofactors of XᵀÃX. */
  private void findByB(double pfaffianA, double[] dualB) {
    for (int pair = 0; pair < PAIRS; pair++) {
      int entry = at(LOW[pair], HIGH[pair]);
      byB.set(entry, pfaffianA * dualB[entry], 0);
      for (int q = 0; q < 4; q++) {
        byB.addProduct(entry, -SIGNS[pair], x, at(q, LOW[5 - pair]), y, at(q, HIGH[5 - pair]));
      }
      byB.set(at(HIGH[pair], LOW[pair]), -byB.re[entry], -byB.im[entry]);
    }
  }
}
