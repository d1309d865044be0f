package org.nfnet.kernel;

import java.util.List;

/**
 * Steps on a state vector. A vector is one matrix of two rows, the real and the imaginary parts,
 * and a power of two of columns. A <em>mask</em> m gives each index x a bit: the parity of (x +
 * {@link #ONE}) &amp; m.
 */
public interface VectorKernel {
  /** A bit above every index. In a mask it inverts the result. */
  int ONE = 1 << 30;

  /** The numbers of one turn's entries, and of its overlaps. */
  int ENTRIES = 16;

  /**
   * The map a'[x] = D a[x] ± O a[x ^ flip]. The masks {@code block} and {@code row} pick D and O,
   * and the mask {@code sign} picks the minus.
   *
   * @param entries Re D, Im D, Re O and Im O, from the place 8 block + 4 row on
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Turn(int flip, int block, int row, int sign, double[] entries) {}

  /**
   * The half of the indices to which a mask gives 0. The mask holds the bit with this number, which
   * the others then fix.
   */
  record Plane(int bit, int mask) {
    /** The index in the plane that has a given number. */
    public int lift(int number) {
      int low = number & ((1 << bit) - 1);
      int index = (number - low) << 1 | low;
      return index | parity(index, mask) << bit;
    }
  }

  /** The bit that a mask gives an index. */
  static int parity(int index, int mask) {
    return Integer.bitCount((index | ONE) & mask) & 1;
  }

  /** Applies some turns in order, in place. */
  void apply(List<Turn> turns, Matrices vector);

  /** Adds what each turn makes of a vector to another one. */
  void addTurned(List<Turn> turns, Matrices vector, Matrices sum);

  /**
   * For each turn, the derivatives of ⟨bra|turn|ket⟩ by its complex entries, laid out as those are.
   */
  double[] overlaps(List<Turn> turns, Matrices bra, Matrices ket);

  /** Writes a factor times the entries in a plane into a vector of half the size. */
  void restrict(Plane plane, double factor, Matrices vector, Matrices half);

  /** The transpose of {@link #restrict}, into a vector of zeros. */
  void extend(Plane plane, double factor, Matrices half, Matrices vector);
}
