package org.nfnet.internal.gaussian;

import org.nfnet.internal.dense.MajoranaColumns;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.job.Rows;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.route.BlockWork;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.route.Values;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;

/** The matrices between the kernels, for users who want to see them. */
public final class CircuitMatrices {
  private CircuitMatrices() {}

  /** R, with U c U† = R c. */
  public static double[][] r(Job job) {
    int size = 2 * job.circuit().qubits();
    Sweep sweep = Sweep.whole(job.circuit(), Sweep.Direction.BACKWARD);
    job.place(Prices.sweep(job.circuit(), size));
    job.requireEntries("The matrix R", sweep.entries(Pass.FORWARD) + (double) size * size);
    double[] r = sweep.download(job);
    return table(size, size, (row, column) -> r[row * size + column]);
  }

  /** The real and imaginary parts of T[j,:] for each mode j listed. */
  public static double[][] t(Job job, int[] modes) {
    int[] majoranas = Majoranas.ofModes(modes);
    MajoranaColumns plan = new MajoranaColumns(job.circuit(), majoranas);
    job.place(Prices.sweep(job.circuit(), majoranas.length));
    job.requireEntries(
        "The matrix T", plan.sweep().entries(Pass.FORWARD) + 2.0 * plan.rows() * majoranas.length);
    try (Scope scope = new Scope(job)) {
      Selection selection = new Selection(new int[1], plan.indicesOf(majoranas));
      Matrices t =
          scope.own(
              job.kernels().tConstruction().construct(plan.sweep().columns(job, scope), selection));
      double[] transposed = job.kernels().storage().download(t);
      return table(
          majoranas.length,
          2 * job.circuit().qubits(),
          (row, column) -> transposed[column * majoranas.length + row]);
    }
  }

  /** Γ of the output state on the modes listed, row by row and exactly skew. */
  static Priced<Values> covariance(Prepared state, int[] modes) {
    int size = 2 * modes.length;
    return block(state, Majoranas.ofModes(modes))
        .map(block -> block.then(gamma -> new Rows(size, size, gamma).skew().entries()));
  }

  /** Γ⁺ on any number of Majoranas, row by row, for a job with one vector. */
  public static Priced<Values> block(Prepared state, int[] majoranas) {
    int size = majoranas.length;
    return BlockPlanner.plan(state, majoranas, Pass.FORWARD, 2.0 * size * size)
        .map(work -> job -> new double[][] {download(job, work, size)});
  }

  /** The same at once, as a part of work that has been placed. */
  public static double[] blockNow(Prepared state, int[] majoranas) {
    return block(state, majoranas).work().evaluate(state.job())[0];
  }

  private static double[] download(Job job, BlockWork work, int size) {
    try (Scope scope = new Scope(job)) {
      Matrices gamma = work.run(job, scope).gamma();
      double[] padded = job.kernels().storage().download(gamma);
      double[] block = gamma.rows() == size ? padded : new double[size * size];
      for (int row = 0; gamma.rows() != size && row < size; row++) {
        System.arraycopy(padded, row * gamma.rows(), block, row * size, size);
      }
      return block;
    }
  }

  interface Entry {
    double at(int row, int column);
  }

  private static double[][] table(int rows, int columns, Entry entry) {
    double[][] table = new double[rows][columns];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        table[row][column] = entry.at(row, column);
      }
    }
    return table;
  }
}
