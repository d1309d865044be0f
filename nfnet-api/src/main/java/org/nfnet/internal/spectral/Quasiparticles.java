package org.nfnet.internal.spectral;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.nfnet.error.BackendException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.measure.ComplexMatrix;

/**
 * Modes whose rows come in pairs (w, p) and (p, -w), so that mode k is bₖ = (p + iw) · c / 2 and
 * can be filled by itself.
 */
public record Quasiparticles(Modes modes) {
  /** The eigenvectors of energies closer than this share of the largest may be mixed. */
  private static final double CLOSE = 1e-4;

  /**
   * Among equal energies any rows may have come, so a row gives a mode only if enough of it lies
   * outside those found before.
   */
  static Quasiparticles of(Modes given) {
    double[] s = given.s();
    int size = s.length;
    Modes.Planes planes = given.planes().get();
    Rows w = Rows.zeros(size, size);
    Rows p = Rows.zeros(size, size);
    double[] energies = new double[size];
    int found = 0;
    for (int row = 0; row < size && found < size; row++) {
      Job.checkInterrupt();
      double[] x = Arrays.copyOfRange(planes.w().entries(), row * size, (row + 1) * size);
      double[] y = Arrays.copyOfRange(planes.p().entries(), row * size, (row + 1) * size);
      double left = 1;
      for (int other = found - 1;
          other >= 0 && left > 1.0 / size && s[row] - energies[other] <= CLOSE * s[size - 1];
          other--) {
        double along = 0;
        for (int k = 0; k < size; k++) {
          along += x[k] * w.entries()[other * size + k];
        }
        for (int k = 0; along != 0 && k < size; k++) {
          x[k] -= along * w.entries()[other * size + k];
          y[k] -= along * p.entries()[other * size + k];
        }
        left -= along * along;
      }
      if (left > 1.0 / size) {
        double length = Math.sqrt(Arrays.stream(x).map(part -> part * part).sum());
        for (int k = 0, at = found * size; k < size; k++, at++) {
          w.entries()[at] = x[k] / length;
          p.entries()[at] = w.entries()[at + size] = y[k] / length;
          p.entries()[at + size] = -x[k] / length;
        }
        energies[found++] = s[row];
        energies[found++] = s[row];
      }
    }
    if (found < size) {
      throw new BackendException(
          "The back end's eigenvectors are not orthogonal. Please report it with the Hamiltonian.",
          null);
    }
    Modes.Planes paired = new Modes.Planes(w, p);
    return new Quasiparticles(new Modes(() -> paired, s));
  }

  /** Γ of the state in which just these modes are filled. */
  Rows covariance(Job job, IntPredicate isFilled) {
    return modes.covariance(
        job,
        IntStream.range(0, modes.s().length)
            .mapToDouble(row -> isFilled.test(row / 2) ? -1 : 1)
            .toArray());
  }

  /** u, v or the conjugate of u, in bₖ = Σ u[k,j] aⱼ + v[k,j] aⱼ†. */
  public enum Part {
    PARTICLES,
    HOLES,
    ORBITALS
  }

  /**
   * The phase of each mode makes its first large entry real and positive, so that a real
   * Hamiltonian has real modes.
   */
  public ComplexMatrix matrix(Part part) {
    int count = modes.s().length / 2;
    double[][] real = new double[count][count];
    double[][] imaginary = new double[count][count];
    for (int mode = 0; mode < count; mode++) {
      double[] z = coefficients(mode);
      double[] sizes =
          IntStream.range(0, 2 * count)
              .mapToDouble(j -> z[2 * j] * z[2 * j] + z[2 * j + 1] * z[2 * j + 1])
              .toArray();
      double largest = Arrays.stream(sizes).max().orElseThrow();
      int lead =
          IntStream.range(0, 2 * count)
              .filter(j -> sizes[j] > largest / 3)
              .findFirst()
              .orElseThrow();
      double cosine = z[2 * lead] / Math.sqrt(sizes[lead]);
      double sine = z[2 * lead + 1] / Math.sqrt(sizes[lead]);
      for (int j = 0, at = part == Part.HOLES ? 2 * count : 0; j < count; j++, at += 2) {
        real[mode][j] = z[at] * cosine + z[at + 1] * sine;
        imaginary[mode][j] = (part == Part.ORBITALS ? -1 : 1) * (z[at + 1] * cosine - z[at] * sine);
      }
    }
    return ComplexMatrix.of(real, imaginary);
  }

  /** A mode's complex row of u, and then that of v. */
  private double[] coefficients(int mode) {
    Rows w = modes.planes().get().w();
    int size = w.count();
    double[] z = new double[2 * size];
    for (int k = 0; k < size; k += 2) {
      for (int hole = 0, sign = 1; hole < 2; hole++, sign = -1) {
        z[hole * size + k] = (w.at(2 * mode + 1, k) + sign * w.at(2 * mode, k + 1)) / 2;
        z[hole * size + k + 1] = (w.at(2 * mode, k) - sign * w.at(2 * mode + 1, k + 1)) / 2;
      }
    }
    return z;
  }
}
