package org.nfnet.internal.interaction;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.nfnet.circuit.Gate;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Rows;
import org.nfnet.kernel.DenseKernel;

/**
 * A skeleton with each kick replaced by its mean field, in terms of the Majoranas at its end.
 *
 * @param forms four for each kick
 * @param applied each form times Γ
 */
record MeanField(Skeleton cone, Rows gamma, Rows forms, Rows applied) {
  static MeanField of(Job job, Skeleton cone) {
    Rows start = cone.input();
    Heisenberg rows =
        Heisenberg.of(
            job,
            cone,
            (kicks, own) -> {
              Rows applied = own.times(job, start, DenseKernel.Transpose.NEITHER);
              IntToDoubleFunction z =
                  row ->
                      IntStream.range(0, own.length())
                          .mapToDouble(k -> applied.at(row, k) * own.at(row + 1, k))
                          .sum();
              return IntStream.range(0, kicks.size())
                  .mapToObj(
                      i ->
                          Gate.conserving(
                              kicks.get(i).first(),
                              kicks.get(i).second(),
                              -2 * kicks.get(i).angle() * z.applyAsDouble(4 * i + 2),
                              -2 * kicks.get(i).angle() * z.applyAsDouble(4 * i),
                              0,
                              0))
                  .toList();
            });
    Rows gamma = rows.atEnd().project(job, start);
    if (cone.kicks().isEmpty()) {
      return new MeanField(cone, gamma, rows.ofKicks(), rows.ofKicks());
    }
    Rows forms = rows.ofKicks().times(job, rows.atEnd(), DenseKernel.Transpose.RIGHT);
    return new MeanField(
        cone, gamma, forms, forms.times(job, gamma, DenseKernel.Transpose.NEITHER));
  }

  int count() {
    return cone.kicks().size();
  }

  double angle(int kick) {
    return cone.kicks().get(kick).angle();
  }
}
