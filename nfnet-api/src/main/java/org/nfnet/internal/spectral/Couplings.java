package org.nfnet.internal.spectral;

import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.nfnet.check.internal.Symmetry;
import org.nfnet.measure.ComplexMatrix;

/** H = Σ hᵢⱼ aᵢ†aⱼ + ½ Σ (Δᵢⱼ aᵢ†aⱼ† + h.c.), from its two matrices. */
public record Couplings(ComplexMatrix hopping, @Nullable ComplexMatrix pairing)
    implements Model.Entries {
  /** Checks the symmetry of both. */
  public Couplings {
    check(hopping, 1, "The hopping matrix is not Hermitian", "complex conjugates");
    if (pairing != null) {
      if (pairing.size() != hopping.size()) {
        throw new IllegalArgumentException(
            "The hopping matrix has "
                + hopping.size()
                + " rows and the pairing matrix "
                + pairing.size()
                + ". Give both one row for each mode.");
      }
      check(pairing, -1, "The pairing matrix is not skew", "opposite");
    }
  }

  /** The mirror of an entry has its real part times the sign, and minus its imaginary part. */
  private static void check(ComplexMatrix matrix, int sign, String fault, String remedy) {
    double largest = largest(matrix);
    matrix.forEach(
        (i, j, re, im) -> {
          double flaw =
              Math.abs(re - sign * matrix.real(j, i)) + Math.abs(im + matrix.imaginary(j, i));
          if (!Symmetry.isRounding(flaw, Math.abs(re) + Math.abs(im), largest)) {
            throw new IllegalArgumentException(
                fault
                    + ": "
                    + entry(matrix, i, j)
                    + (i != j
                        ? " and " + entry(matrix, j, i) + ". Make them " + remedy + "."
                        : sign > 0 ? ". Make the diagonal real." : ". Make the diagonal 0."));
          }
        });
  }

  private static String entry(ComplexMatrix matrix, int i, int j) {
    double im = matrix.imaginary(i, j);
    return "entry ("
        + i
        + ", "
        + j
        + ") is "
        + matrix.real(i, j)
        + (im == 0 ? "" : (im < 0 ? "" : "+") + im + "i");
  }

  private static double largest(ComplexMatrix matrix) {
    double[] largest = {0};
    matrix.forEach(
        (i, j, re, im) -> largest[0] = Math.max(largest[0], Math.abs(re) + Math.abs(im)));
    return largest[0];
  }

  double trace() {
    return IntStream.range(0, hopping.size()).mapToDouble(i -> hopping.real(i, i)).sum();
  }

  /**
   * Whether there is no pairing, and the hopping matrix is [[h, Δ], [-Δ*, -h*]], with the holes
   * after the particles or each beside its own.
   */
  public boolean hasBogoliubovForm() {
    int half = hopping.size() / 2;
    return pairing == null
        && hopping.size() % 2 == 0
        && (isOddUnder(k -> k < half ? k + half : k - half) || isOddUnder(k -> k ^ 1));
  }

  /** A diagonal matrix does not count: that is just a staggered field. */
  private boolean isOddUnder(IntUnaryOperator partner) {
    int[] faultsAndCouplings = {0, 0};
    hopping.forEach(
        (i, j, re, im) -> {
          if (faultsAndCouplings[0] == 0) {
            int k = partner.applyAsInt(i);
            int l = partner.applyAsInt(j);
            faultsAndCouplings[0] +=
                Math.abs(re + hopping.real(k, l)) + Math.abs(im - hopping.imaginary(k, l))
                        > Symmetry.TOLERANCE * (Math.abs(re) + Math.abs(im))
                    ? 1
                    : 0;
            faultsAndCouplings[1] |= i == j ? 0 : 1;
          }
        });
    return faultsAndCouplings[0] == 0 && faultsAndCouplings[1] > 0;
  }

  @Override
  public void forEach(Consumer<Model.Entry> visitor) {
    hopping.forEach(
        (i, j, re, im) -> {
          if (i == j) {
            visitor.accept(new Model.Entry(2 * i, 2 * i + 1, re, false));
          } else if (i < j) {
            visitBlock(i, j, new double[] {im, re, -re, im}, visitor);
          }
        });
    if (pairing != null) {
      pairing.forEach(
          (i, j, re, im) -> {
            if (i < j) {
              visitBlock(i, j, new double[] {im, -re, -re, -im}, visitor);
            }
          });
    }
  }

  private static void visitBlock(int i, int j, double[] block, Consumer<Model.Entry> visitor) {
    for (int k = 0; k < block.length; k++) {
      if (block[k] != 0) {
        visitor.accept(new Model.Entry(2 * i + k / 2, 2 * j + k % 2, block[k], false));
      }
    }
  }
}
