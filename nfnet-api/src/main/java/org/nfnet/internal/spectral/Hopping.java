package org.nfnet.internal.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.HermitianKernel;
import org.nfnet.measure.ComplexMatrix;

/**
 * A Hamiltonian that keeps the particle number, as a complex matrix of half the size. With a mode's
 * two Majoranas as the parts of one number, A acts as -ih for the hopping matrix h. So an
 * eigenvector u of energy ε gives the rows w = u and p = -i sign(ε) u.
 *
 * @param conjugate the conjugate of h, since the kernel's rows are eigenvectors of the transpose
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Hopping(int modes, double[] conjugate) {
  /** Smaller matrices are solved before a native library could start. */
  private static final int FEWEST_MODES = 33;

  /** From the entries on and above the diagonal, on so many modes. */
  static Hopping of(ComplexMatrix matrix, int modes) {
    Memory.requireHeap(
        "A hopping matrix of " + modes + " modes", 2.0 * Double.BYTES * modes * modes);
    double[] h = new double[Limits.ARRAY_ENTRIES.check(2L * modes * modes)];
    matrix.forEach(
        (i, j, re, im) -> {
          h[2 * (i * modes + j)] = i <= j ? re : matrix.real(j, i);
          h[2 * (i * modes + j) + 1] = i < j ? -im : i > j ? matrix.imaginary(j, i) : 0;
        });
    return new Hopping(modes, h);
  }

  /** The matrix, if each 2×2 block of A multiplies by a complex number. */
  static Optional<Hopping> of(Rows a) {
    double[] entries = a.entries();
    int size = a.count();
    double[] h = new double[size * size / 2];
    for (int row = 0, at = 0; row < size; row += 2) {
      for (int i = row * size; i < (row + 1) * size; i += 2) {
        if (entries[i] != entries[i + size + 1] || entries[i + 1] != -entries[i + size]) {
          return Optional.empty();
        }
        h[at++] = entries[i + 1];
        h[at++] = -entries[i];
      }
    }
    return Optional.of(new Hopping(size / 2, h));
  }

  /** The modes, if the matrix is large enough and the back end has the kernel. */
  Optional<Modes> solve(Job job) {
    return Optional.of(job)
        .filter(any -> modes >= FEWEST_MODES)
        .flatMap(any -> job.kernels().hermitian())
        .map(this::solve);
  }

  private Modes solve(HermitianKernel kernel) {
    double scale = Double.MIN_NORMAL;
    for (double entry : conjugate) {
      scale = Math.abs(entry) > scale ? Math.abs(entry) : scale;
    }
    double[] u = new double[conjugate.length];
    for (int i = 0; i < u.length; i++) {
      u[i] = conjugate[i] / scale;
    }
    double[] energies = kernel.eigenvectors(u, modes);
    double floor = Modes.roundingError(2 * modes, Math.max(-energies[0], energies[modes - 1]));
    Arrays.setAll(energies, k -> Math.abs(energies[k]) <= floor ? 0 : energies[k]);
    int[] order =
        IntStream.range(0, modes)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> Math.abs(energies[k])))
            .mapToInt(k -> k)
            .toArray();
    double[] s = new double[2 * modes];
    for (int row = 0; row < s.length; row++) {
      s[row] = scale * Math.abs(energies[order[row / 2]]);
    }
    return new Modes(() -> planes(u, energies, order), s);
  }

  private static Modes.Planes planes(double[] u, double[] energies, int[] order) {
    int size = 2 * order.length;
    double[] w = new double[size * size];
    double[] p = new double[size * size];
    for (int mode = 0; mode < order.length; mode++) {
      // A weak field leaves a zero mode empty.
      double sign = energies[order[mode]] < 0 ? -1 : 1;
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
    return new Modes.Planes(new Rows(size, size, w), new Rows(size, size, p));
  }
}
