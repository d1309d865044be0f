package org.nfnet.internal.rproduct;

import static org.nfnet.kernel.DenseKernel.Transpose.LEFT;
import static org.nfnet.kernel.DenseKernel.Transpose.NEITHER;
import static org.nfnet.kernel.DenseKernel.Transpose.RIGHT;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.internal.job.IndexSet;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Kernels;
import org.nfnet.kernel.Matrices;

/** E = exp(A) for the sum A of an evolution's terms, on the modes that they touch. */
final class EvolutionStep implements SweepStep {
  private final TermList terms;
  private final int[] support;
  private final int[] places;
  private final int[] placesOfTerms;

  EvolutionStep(TermList terms) {
    this.terms = terms;
    IndexSet modes = new IndexSet();
    modes.addAll(terms.modes());
    support = modes.members();
    places = IntStream.range(0, support.length).toArray();
    placesOfTerms = modes.positionsOf(terms.modes());
  }

  @Override
  public void apply(Job job, Matrices columns) {
    Kernels kernels = job.kernels();
    try (Scope scope = new Scope(kernels)) {
      Scaled scaled = scaled(job, scope);
      Spectrum spectrum = scaled.spectrum();
      Matrices rows = gather(kernels, columns, scope);
      Matrices forwards = displacements(kernels, spectrum, 1, scope);
      if (scaled.squarings() == 0) {
        displace(kernels, forwards, scope.product(1, spectrum.w(), rows, NEITHER), rows, columns);
        return;
      }
      try (Squaring squaring = Squaring.of(kernels, forwards, spectrum.w(), scope)) {
        for (int i = 0; i < scaled.squarings(); i++) {
          squaring.square();
        }
        scatter(kernels, scope.product(1, squaring.exponential(), rows, NEITHER), columns);
      }
    }
  }

  /** Ā = ∫ exp(-tA) X̄ Xᵀ exp(tA) dt over t from 0 to 1, taken in the planes of A. */
  @Override
  public void adjoint(Job job, Matrices columns, Matrices adjoints, double[] gradient) {
    Kernels kernels = job.kernels();
    try (Scope scope = new Scope(kernels)) {
      Scaled scaled = scaled(job, scope);
      Spectrum spectrum = scaled.spectrum();
      Matrices rows = gather(kernels, columns, scope);
      Matrices adjointRows = gather(kernels, adjoints, scope);
      Matrices alongW = scope.product(1, spectrum.w(), rows, NEITHER);
      Matrices alongP = scope.product(1, spectrum.p(), rows, NEITHER);
      Matrices adjointAlongW = scope.product(1, spectrum.w(), adjointRows, NEITHER);
      Matrices adjointAlongP = scope.product(1, spectrum.p(), adjointRows, NEITHER);
      Matrices average =
          scope.own(
              kernels
                  .evolution()
                  .average(
                      scope.product(1, adjointAlongW, alongW, RIGHT),
                      scope.product(1, adjointAlongW, alongP, RIGHT),
                      scope.product(1, adjointAlongP, alongW, RIGHT),
                      scope.product(1, adjointAlongP, alongP, RIGHT),
                      spectrum.s()));
      Matrices sumAdjoint =
          scope.product(
              Math.scalb(1.0, -scaled.squarings()),
              scope.product(1, spectrum.w(), average, LEFT),
              spectrum.w(),
              NEITHER);
      if (scaled.squarings() == 0) {
        Matrices backwards = displacements(kernels, spectrum, -1, scope);
        displace(kernels, backwards, alongW, rows, columns);
        displace(kernels, backwards, adjointAlongW, adjointRows, adjoints);
      } else {
        try (Squaring squaring =
            Squaring.of(kernels, displacements(kernels, spectrum, 1, scope), spectrum.w(), scope)) {
          for (int i = 0; i < scaled.squarings(); i++) {
            squaring.extend(sumAdjoint);
            squaring.square();
          }
          scatter(kernels, scope.product(1, squaring.exponential(), rows, LEFT), columns);
          scatter(kernels, scope.product(1, squaring.exponential(), adjointRows, LEFT), adjoints);
        }
      }
      terms.addGradient(
          kernels.evolution().sumGeneratorsAdjoint(scaled.generators(), sumAdjoint), gradient);
    }
  }

  @Override
  public double workingEntries(int columns, Pass pass) {
    double size = 2.0 * support.length;
    double generators = 0.5 * Gates.GENERATOR_SIZE * placesOfTerms.length;
    return pass.choose(
        generators + size * (7 * size + 2.0 * columns),
        2 * generators + size * (14 * size + 8.0 * columns));
  }

  /**
   * The eigenvectors spread an error of ‖A‖ and one of ‖AᵀA‖ over all modes; see {@link Squaring}.
   */
  @Override
  public void addRounding(double[] vector, double[] byMode) {
    double[] lengths = new double[byMode.length];
    double[] squares = new double[byMode.length];
    terms.forEachSize(
        vector,
        (mode, square) -> {
          lengths[mode] += Math.sqrt(square);
          squares[mode] += square;
        });
    double norm = Arrays.stream(lengths).max().orElse(0);
    double square = Arrays.stream(squares).max().orElse(0);
    double rounding =
        4 * Math.sqrt(support.length) + norm + Math.min(square, Squaring.LARGEST_UNSCALED * norm);
    Arrays.stream(support).forEach(mode -> byMode[mode] += rounding);
  }

  /** A / 2^squarings, as its terms and its planes. */
  private record Scaled(int squarings, Gates generators, Spectrum spectrum) {}

  private Scaled scaled(Job job, Scope scope) {
    int squarings = Squaring.count(terms.largest(job.parameters()));
    Gates generators = terms.gates(placesOfTerms, job.parameters(), squarings);
    Matrices sum =
        scope.own(job.kernels().evolution().sumGenerators(generators, job.count(), support.length));
    return new Scaled(squarings, generators, Spectrum.of(job.kernels(), sum, scope));
  }

  private Matrices gather(Kernels kernels, Matrices columns, Scope scope) {
    Matrices rows =
        scope.own(kernels.storage().zeros(columns.count(), 2 * support.length, columns.columns()));
    kernels.evolution().copyModes(columns, support, rows, places);
    return rows;
  }

  private void scatter(Kernels kernels, Matrices rows, Matrices columns) {
    kernels.evolution().copyModes(rows, places, columns, support);
  }

  private static Matrices displacements(
      Kernels kernels, Spectrum spectrum, double direction, Scope scope) {
    return scope.own(
        kernels.evolution().displacements(spectrum.w(), spectrum.p(), spectrum.s(), direction));
  }

  /** Adding (E - I) X to X, in place of forming E X, keeps the digits of a small rotation. */
  private void displace(
      Kernels kernels, Matrices displacements, Matrices alongW, Matrices rows, Matrices columns) {
    kernels.dense().addProduct(1, displacements, alongW, LEFT, rows);
    scatter(kernels, rows, columns);
  }
}
