package org.nfnet.internal.spectral;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.nfnet.error.BackendException;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.rproduct.Spectrum;
import org.nfnet.kernel.DenseKernel;

/**
 * A skew matrix as A = Σ s p wᵀ over orthonormal rows w. Each mode has two rows, and its energy is
 * their s. The eigenvectors of AᵀA resolve s only down to 1e-8 of the largest, so the slow modes
 * are diagonalised again on their own, and so on down to rounding error.
 *
 * @param s rising; exactly 0 for a zero mode
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Modes(Supplier<Planes> planes, double[] s) {
  /** The rows, which are built only if someone asks for them. */
  record Planes(Rows w, Rows p) {}

  /** Modes below about this share of the fastest are slow. */
  private static final double SLOW = 0.02;

  /** What chooses among zero modes: first a field that favours 0, and then a fixed generic one. */
  private static final int FIELD = 0;

  private static final int MOST_ATTEMPTS = 8;
  private static final double WEAKEST_FIELD = 1e-6;

  /** It uses up the matrix. */
  static Modes of(Job job, Rows a) {
    Optional<Modes> ofHopping = Hopping.of(a).flatMap(hopping -> hopping.solve(job));
    if (ofHopping.isPresent()) {
      return ofHopping.get();
    }
    double[] entries = a.entries();
    double largest = Double.MIN_NORMAL;
    for (double entry : entries) {
      largest = Math.abs(entry) > largest ? Math.abs(entry) : largest;
    }
    double scale = largest;

    Arrays.setAll(entries, i -> entries[i] / scale);
    Modes modes = resolved(job, a, 0);
    modes.pair(job, zeroRows(modes.s), FIELD);
    Arrays.setAll(modes.s, i -> scale * modes.s[i]);
    return modes;
  }

  /**
   * The rows of zero modes are left with no partner. Without a floor, it is the rounding error of
   * this matrix.
   */
  private static Modes resolved(Job job, Rows a, double givenFloor) {
    Modes modes = spectrum(job, a);
    double[] s = modes.s;
    double largest = s[s.length - 1];
    double floor = givenFloor > 0 ? givenFloor : roundingError(s.length, largest);
    if (largest <= floor) {
      Arrays.fill(s, 0);
      return modes;
    }
    // The cut goes through the widest gap near the threshold, so that it parts no equal values.
    int slow = 0;
    double widest = 0;
    for (int cut = 0; cut < s.length && (cut == 0 || s[cut - 1] < SLOW * largest); cut += 2) {
      double gap =
          Math.min(s[cut], SLOW * largest)
              - Math.max(cut == 0 ? 0 : s[cut - 1], SLOW * largest / 2);
      if (gap > widest) {
        widest = gap;
        slow = cut;
      }
    }
    if (slow > 0) {
      modes.refine(job, slow, basis -> resolved(job, basis.project(job, a).skew(), floor), s);
    }
    return modes;
  }

  /** Energies up to this are zero, in a matrix of so many rows. */
  static double roundingError(int size, double largestEnergy) {
    return 4 * Math.sqrt(size) * Math.ulp(largestEnergy);
  }

  private static Modes spectrum(Job job, Rows a) {
    try (Scope scope = new Scope(job)) {
      Spectrum spectrum = Spectrum.of(job.kernels(), a.upload(job, scope), scope);
      double[] s = job.kernels().storage().download(spectrum.s());
      int[] order =
          IntStream.range(0, s.length)
              .boxed()
              .sorted(Comparator.comparingDouble(i -> s[i]))
              .mapToInt(i -> i)
              .toArray();
      Planes planes =
          new Planes(
              Rows.download(job, spectrum.w()).take(order),
              Rows.download(job, spectrum.p()).take(order));
      return new Modes(() -> planes, Arrays.stream(order).mapToDouble(i -> s[i]).toArray());
    }
  }

  /**
   * Replaces the first rows by the modes of a problem within their span, and writes that problem's
   * energies.
   */
  private void refine(Job job, int rows, Function<Rows, Modes> within, double[] energies) {
    Planes own = planes.get();
    Rows basis = own.w.take(IntStream.range(0, rows).toArray());
    Modes inner = within.apply(basis);
    own.w.put(inner.planes.get().w.times(job, basis, DenseKernel.Transpose.NEITHER));
    own.p.put(inner.planes.get().p.times(job, basis, DenseKernel.Transpose.NEITHER));
    System.arraycopy(inner.s, 0, energies, 0, rows);
  }

  /** Gives the first rows, which are zero modes, the partners that a weak field would. */
  private void pair(Job job, int rows, int attempt) {
    if (rows == 0) {
      return;
    }
    if (attempt > MOST_ATTEMPTS) {
      throw new BackendException(
          "The back end's eigenvectors are not orthogonal. Please report it with the Hamiltonian.",
          null);
    }
    int size = s.length;
    Rows field = Rows.zeros(size, size);
    SplittableRandom random = new SplittableRandom(attempt);
    Arrays.setAll(
        field.entries(),
        i ->
            attempt != FIELD
                ? random.nextDouble(-1, 1)
                : i / size == (i % size ^ 1) ? 2 * (i % 2) - 1 : 0);
    double[] energies = new double[rows];
    refine(
        job,
        rows,
        basis -> resolved(job, basis.project(job, field).skew(), WEAKEST_FIELD),
        energies);
    pair(job, zeroRows(energies), attempt + 1);
  }

  private static int zeroRows(double[] energies) {
    return (int) Arrays.stream(energies).filter(energy -> energy == 0).count();
  }

  /** The energy of each mode, rising. */
  public double[] energies() {
    return IntStream.range(0, s.length / 2)
        .mapToDouble(mode -> (s[2 * mode] + s[2 * mode + 1]) / 2)
        .toArray();
  }

  /** Γ = Σ f(s) p wᵀ, where f is 1 for an empty mode. */
  Rows covariance(Job job, DoubleUnaryOperator f) {
    return covariance(job, Arrays.stream(s).map(f).toArray());
  }

  /** The same with a factor for each row. */
  Rows covariance(Job job, double[] factors) {
    Rows weighted = Rows.zeros(s.length, s.length);
    Planes own = planes.get();
    for (int row = 0, i = 0; row < s.length; row++) {
      for (int k = 0; k < s.length; k++, i++) {
        weighted.entries()[i] = factors[row] * own.p.entries()[i];
      }
    }
    return weighted.times(job, own.w, DenseKernel.Transpose.LEFT);
  }

  /** Fills the lowest mode in the covariance matrix of the empty ones. */
  void fillLowest(Rows gamma) {
    double[] g = gamma.entries();
    int size = s.length;
    Planes own = planes.get();
    Rows w = own.w;
    Rows p = own.p;
    Arrays.setAll(
        g,
        i ->
            g[i]
                - 2
                    * (p.entries()[i / size] * w.entries()[i % size]
                        - w.entries()[i / size] * p.entries()[i % size]));
  }
}
