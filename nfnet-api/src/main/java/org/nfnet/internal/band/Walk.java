package org.nfnet.internal.band;

import java.util.List;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.kernel.BandKernel;
import org.nfnet.kernel.Matrices;

/** Γ on its way from the time 0, in one direction. */
final class Walk implements AutoCloseable {
  /** The sum of the largest entries of the diagonals that one step drops. */
  private static final double DROPPED = 1e-15;

  private final Job job;
  private final Lindblad equation;
  private final BandKernel.Equation uploaded;
  private Scope scope;
  private Matrices gamma;
  private int width;

  Walk(Job job, Lindblad equation, BandKernel.Equation uploaded, StartBand start, int width) {
    this.job = job;
    this.equation = equation;
    this.uploaded = uploaded;
    this.width = width;
    requireRoom(width);
    scope = new Scope(job);
    gamma = start.rows(width).upload(job, scope);
  }

  private void requireRoom(int diagonals) {
    job.requireEntries(
        "A band of " + diagonals + " diagonals on " + equation.size() / 2 + " modes",
        6 * (diagonals + 2.0) * equation.size());
  }

  /** The width that a step of so many terms may reach. */
  int widest(int terms) {
    return (int) Math.min(equation.size() - 1L, width + (long) terms * equation.reach());
  }

  /**
   * Takes one step, Γ(t) = Σ Γₖ with Γₖ = (t/k) · dΓₖ₋₁/dt. On the way it finds Γ(s t) = Σ sᵏ Γₖ
   * for each of some shares s.
   *
   * @return for each share, the first so many rows of the band
   */
  double[][] step(double time, int terms, double[] shares, int rows) {
    BandKernel kernel = Stepper.kernel(job);
    int widest = widest(terms);
    requireRoom(widest);
    double[][] found = new double[shares.length][rows * equation.size()];
    try (Scope previous = scope) {
      scope = new Scope(job);
      Matrices sum = scope.own(job.kernels().storage().zeros(1, widest + 2, equation.size()));
      List<Matrices> spare = List.of(previous.zerosLike(sum), previous.zerosLike(sum));
      BandKernel.Term term = new BandKernel.Term(gamma, width, true);
      addTerm(term, 0, shares, found);
      for (int order = 1; order <= terms; order++) {
        Job.checkInterrupt();
        kernel.addNext(uploaded, term, time / order, spare.get(order % 2), sum);
        term = new BandKernel.Term(spare.get(order % 2), uploaded.widen(term.width()), false);
        addTerm(term, order, shares, found);
      }
      gamma = sum;
    }
    double[] largest = kernel.largest(gamma);
    width = widest;
    for (double dropped = largest[width];
        width > 1 && dropped <= DROPPED;
        dropped += largest[width]) {
      width--;
    }
    return found;
  }

  private void addTerm(BandKernel.Term term, int order, double[] shares, double[][] found) {
    if (shares.length == 0) {
      return;
    }
    double[] rows =
        Stepper.kernel(job)
            .rows(term.band(), Math.min(found[0].length / equation.size(), term.width() + 1));
    for (int i = 0; i < shares.length; i++) {
      double power = Math.pow(shares[i], order);
      double[] sum = found[i];
      for (int k = equation.size(); k < rows.length; k++) {
        sum[k] += power * rows[k];
      }
    }
  }

  @Override
  public void close() {
    scope.close();
  }
}
