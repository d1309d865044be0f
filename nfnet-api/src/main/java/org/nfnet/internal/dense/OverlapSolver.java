package org.nfnet.internal.dense;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.readout.Bits;
import org.nfnet.internal.rproduct.Sweep;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.GatherKernel;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Selection;
import org.nfnet.measure.Input;

/**
 * For outcomes of all qubits from a basis state. Let u be the reference's matrix on the {@link
 * DeterminantWork}, and v the rows that other outcomes put in place of its own. Then K = v u⁻¹,
 * which is skew for general gates.
 */
final class OverlapSolver implements Solver {
  private final Job job;
  private final Scope scope;
  private final OverlapForm form;
  private final int[] columnIndices;
  private final Matrices columns;
  private final double noise;

  OverlapSolver(Job job, Input input, Scope scope) {
    this.job = job;
    this.scope = scope;
    form = OverlapForm.of(job.circuit());
    byte[] start = Bits.nearest(input);
    int[] modes = form.modes(start);
    columnIndices =
        IntStream.range(0, modes.length).map(i -> form.columnIndex(i, start[modes[i]])).toArray();
    Sweep sweep =
        new Sweep(job.circuit(), Sweep.Direction.FORWARD, 2 * start.length, form.majoranas(modes));
    job.requireEntries(sweep.entries(Pass.FORWARD) + 12.0 * start.length * modes.length);
    columns = sweep.columns(job, scope);
    noise = sweep.noise(job)[0];
  }

  @Override
  public Optional<Reference> solve(byte[] bits, double mostInverseNorm) {
    GatherKernel gather = job.kernels().gather().orElseThrow();
    try (Scope inner = new Scope(job)) {
      Matrices inverse =
          inner.own(
              rows(
                  Arrays.stream(form.modes(bits))
                      .map(mode -> form.rowIndex(mode, bits[mode]))
                      .toArray()));
      Factorisations.Determinant own = Factorisations.invert(job.kernels(), inverse).get(0);
      if (!(own.inverseNorm() <= mostInverseNorm && Double.isFinite(own.log()))) {
        return Optional.empty();
      }
      Matrices v =
          inner.own(
              rows(
                  IntStream.range(0, bits.length)
                      .filter(mode -> form.paired() || bits[mode] == 0)
                      .map(mode -> form.rowIndex(mode, 1 - bits[mode]))
                      .toArray()));
      Matrices k =
          (form.paired() ? inner : scope)
              .product(
                  1,
                  v,
                  inner.own(gather.realForm(inverse, v.count())),
                  DenseKernel.Transpose.NEITHER);
      // The skew part passes the noise of the gates on just as u itself would.
      return Optional.of(
          new Reference(
              bits,
              form.power() * own.log(),
              own.phase(),
              own.inverseNorm(),
              form.paired() ? GatherKernel.Form.COMPLEX : GatherKernel.Form.BIPARTITE,
              form.paired() ? scope.own(gather.skewPart(k, 1, new double[0])) : k));
    }
  }

  /** A stack of square matrices with these rows; the last is filled up with those of mode 0. */
  private Matrices rows(int[] rowIndices) {
    int size = columnIndices.length;
    int count = (rowIndices.length + size - 1) / size;
    int[] indices = new int[2 * size * count];
    for (int matrix = 0; matrix < count; matrix++) {
      System.arraycopy(
          rowIndices,
          matrix * size,
          indices,
          2 * matrix * size,
          Math.min(size, rowIndices.length - matrix * size));
      System.arraycopy(columnIndices, 0, indices, (2 * matrix + 1) * size, size);
    }
    return job.kernels()
        .determinant()
        .overlaps(columns, new Selection(new int[count], indices), form.paired());
  }

  @Override
  public double noise() {
    return noise;
  }

  @Override
  public int power() {
    return form.power();
  }
}
