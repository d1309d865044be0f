package org.nfnet.internal.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.nfnet.kernel.HermitianKernel;

/**
 * The modes of a Hamiltonian that keeps the particle number, from a complex matrix of half the
 * size. With a mode's two Majoranas as the parts of one number, A acts as -ih for the hopping
 * matrix h. So an eigenvector u of energy ε gives the rows w = u and p = -i sign(ε) u.
 */
final class Hopping {
  /** Smaller matrices are solved before a native library could start. */
  private static final int FEWEST_MODES = 33;

  private Hopping() {}

  /** Whether A is large enough, and each of its 2×2 blocks multiplies by a complex number. */
  static boolean suits(Rows a) {
    double[] entries = a.entries();
    int size = a.count();
    for (int row = 0; row < size; row += 2) {
      for (int i = row * size; i < (row + 1) * size; i += 2) {
        if (entries[i] != entries[i + size + 1] || entries[i + 1] != -entries[i + size]) {
          return false;
        }
      }
    }
    return size >= 2 * FEWEST_MODES;
  }

  static Modes modes(HermitianKernel kernel, Rows a, double scale) {
    int size = a.count();
    int modes = size / 2;
    double[] u = new double[modes * size];
    // The kernel's rows are eigenvectors of the transpose, which is the conjugate.
    for (int mode = 0, i = 0; mode < modes; mode++) {
      for (int k = 2 * mode * size; k < (2 * mode + 1) * size; k += 2) {
        u[i++] = a.entries()[k + 1] / scale;
        u[i++] = -a.entries()[k] / scale;
      }
    }
    double[] energies = kernel.eigenvectors(u, modes);
    double floor = Modes.roundingError(size, Math.max(-energies[0], energies[modes - 1]));
    Arrays.setAll(energies, k -> Math.abs(energies[k]) <= floor ? 0 : energies[k]);
    int[] order =
        IntStream.range(0, modes)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> Math.abs(energies[k])))
            .mapToInt(k -> k)
            .toArray();
    double[] w = new double[size * size];
    double[] p = new double[size * size];
    double[] s = new double[size];
    for (int mode = 0; mode < modes; mode++) {
      double energy = energies[order[mode]];
      Arrays.fill(s, 2 * mode, 2 * mode + 2, scale * Math.abs(energy));
      // A weak field leaves a zero mode empty.
      double sign = energy < 0 ? -1 : 1;
      for (int k = 0, from = order[mode] * size, to = 2 * mode * size; k < size; k += 2) {
        w[to + k] = u[from + k];
        w[to + k + 1] = u[from + k + 1];
        p[to + k] = sign * u[from + k + 1];
        p[to + k + 1] = -sign * u[from + k];
      }
      // The mode's second rows are p and -w.
      for (int i = 2 * mode * size; i < (2 * mode + 1) * size; i++) {
        w[i + size] = p[i];
        p[i + size] = -w[i];
      }
    }
    return new Modes(new Rows(size, size, w), new Rows(size, size, p), s);
  }
}
