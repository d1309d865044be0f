package org.nfnet.cuda.internal.kernel;

import java.util.List;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.kernel.PairKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** The pair form, with a whole batch in one launch. The sizes are those of pair_state.cuh. */
record CudaPairForm(Device device) implements PairKernel {
  private static final int RECORDS_PER_STEP = 5;

  @Override
  public double[] amplitudes(WindowProgram program, List<WindowItem> items) {
    return device.call(
        call -> {
          Buffer results = call.doubles(2L * items.size());
          WindowLaunch.upload(call, program, items)
              .run(
                  "pair_form.cu:pair_amplitudes",
                  items.size(),
                  program.width(),
                  state(program),
                  results);
          return call.download(results);
        });
  }

  @Override
  public void addGradient(
      WindowProgram program, List<WindowItem> items, double[] weights, double[] gradient) {
    long width = program.width();
    int segment = PairKernel.segmentLength(program);
    long segments = (program.size() + segment - 1L) / segment;
    device.run(
        call -> {
          WindowLaunch launch = WindowLaunch.upload(call, program, items);
          launch.addGradient(
              gradient,
              sums ->
                  launch.run(
                      "pair_form.cu:pair_gradients",
                      items.size(),
                      program.width(),
                      state(program) + 3 * width * (width + 4),
                      segment,
                      call.doubles(items.size() * segments * state(program)),
                      call.doubles((6 + 6 * width) * RECORDS_PER_STEP * segment * items.size()),
                      call.upload(weights),
                      sums));
        });
  }

  private static long state(WindowProgram program) {
    return program.width() * (3L * program.width() + 8);
  }
}
