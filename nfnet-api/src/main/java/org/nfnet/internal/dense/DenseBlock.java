package org.nfnet.internal.dense;

import java.util.List;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Pass;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.route.BlockWork;
import org.nfnet.kernel.Matrices;
import org.nfnet.measure.Input;

/** Γ of one state, from the columns of its Majoranas. */
public final class DenseBlock implements BlockWork {
  private final Input input;
  private final int[] majoranas;
  private final MajoranaColumns plan;

  public DenseBlock(Circuit circuit, Input prepared, int[] majoranas) {
    this.input = prepared;
    this.majoranas = majoranas;
    plan = new MajoranaColumns(circuit, majoranas);
  }

  @Override
  public double entries(Pass pass) {
    return plan.sweep().entries(pass) + Covariances.entries(input, majoranas.length, pass);
  }

  @Override
  public Block run(Job job, Scope scope) {
    Matrices columns = plan.sweep().columns(job, scope);
    Covariances covariances =
        Covariances.build(
            job,
            columns,
            List.of(new Covariances.Request(0, input, plan.indicesOf(majoranas))),
            scope);
    return new Block() {
      @Override
      public Matrices gamma() {
        return covariances.gamma();
      }

      @Override
      public void addGradient(Matrices gammaAdjoint, double[] gradient) {
        Matrices columnAdjoints = scope.zerosLike(columns);
        covariances.adjoint(gammaAdjoint, columnAdjoints);
        plan.sweep().adjoint(job, columns, columnAdjoints, gradient);
      }
    };
  }
}
