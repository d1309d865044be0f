package org.nfnet.internal.dense;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.kernel.DeterminantKernel;

/** Which complex matrix gives an outcome of all qubits; see {@link DeterminantKernel#overlaps}. */
enum OverlapForm {
  /** For conserving circuits, ⟨y|U|x⟩ = det V[ones of y, ones of x]. */
  PARTICLES(2) {
    @Override
    int[] modes(byte[] bits) {
      return IntStream.range(0, bits.length).filter(mode -> bits[mode] == 1).toArray();
    }

    @Override
    int[] majoranas(int[] modes) {
      return Arrays.stream(modes).map(mode -> 2 * mode).toArray();
    }

    @Override
    int rowIndex(int mode, int bit) {
      return 2 * mode;
    }

    @Override
    int columnIndex(int position, int bit) {
      return 2 * position;
    }
  },

  /** For any other, p = |det u|, and u pairs the two columns of each mode. */
  QUASIPARTICLES(1) {
    @Override
    int[] modes(byte[] bits) {
      return IntStream.range(0, bits.length).toArray();
    }

    @Override
    int[] majoranas(int[] modes) {
      return Majoranas.ofModes(modes);
    }

    @Override
    int rowIndex(int mode, int bit) {
      return 2 * mode + bit;
    }

    @Override
    int columnIndex(int position, int bit) {
      return 4 * position + bit;
    }
  };

  private final int power;

  OverlapForm(int power) {
    this.power = power;
  }

  static OverlapForm of(Circuit circuit) {
    return circuit.isConserving() ? PARTICLES : QUASIPARTICLES;
  }

  /** p = |det| to this power. */
  int power() {
    return power;
  }

  /** What the kernel calls this form. */
  boolean paired() {
    return this == QUASIPARTICLES;
  }

  /** The modes of a basis state that take part in the determinant. */
  abstract int[] modes(byte[] bits);

  /** The columns to sweep for these modes. */
  abstract int[] majoranas(int[] modes);

  abstract int rowIndex(int mode, int bit);

  /** The index of the mode at this position among the modes swept. */
  abstract int columnIndex(int position, int bit);
}
