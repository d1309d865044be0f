package org.nfnet.cpu.internal.window;

import java.util.Arrays;
import java.util.List;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.PairKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** The pair form, an item to a thread. */
public record CpuPairForm(Workers workers, Simd simd) implements PairKernel {
  @Override
  public double[] amplitudes(WindowProgram program, List<WindowItem> items) {
    double[] results = new double[2 * items.size()];
    workers.forEach(
        items.size(),
        flops(program),
        item -> {
          PairState state = new PairState(simd, program.width());
          state.run(program, items.get(item), 0, program.size(), PairState.Tape.NONE);
          results[2 * item] = state.amplitude().phase();
          results[2 * item + 1] = state.amplitude().log();
        });
    return results;
  }

  /** A fixed share of the items for each stripe keeps the sums the same from run to run. */
  @Override
  public void addGradient(
      WindowProgram program, List<WindowItem> items, double[] weights, double[] gradient) {
    int stripes = Math.min(workers.threads(), items.size());
    double[][] sums = new double[stripes][];
    Arrays.setAll(sums, stripe -> stripe == 0 ? gradient : new double[gradient.length]);
    workers.forEach(
        stripes,
        4 * flops(program) * items.size() / stripes,
        stripe -> {
          for (int item = stripe; item < items.size(); item += stripes) {
            new PairAdjoint(
                    simd,
                    program,
                    items.get(item),
                    weights[2 * item],
                    weights[2 * item + 1],
                    sums[stripe])
                .run();
          }
        });
    for (int stripe = 1; stripe < stripes; stripe++) {
      double[] sum = sums[stripe];
      Arrays.setAll(gradient, i -> gradient[i] + sum[i]);
    }
  }

  /** With an allowance for what is not arithmetic. */
  private static double flops(WindowProgram program) {
    return program.size() * (2000 + 8.0 * program.width() * program.width());
  }
}
