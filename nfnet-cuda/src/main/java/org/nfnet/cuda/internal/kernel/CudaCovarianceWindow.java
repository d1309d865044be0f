package org.nfnet.cuda.internal.kernel;

import java.util.List;
import java.util.stream.IntStream;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.kernel.CovarianceWindowKernel;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** Γ on the window, with all vectors in one launch. */
record CudaCovarianceWindow(Device device) implements CovarianceWindowKernel {
  @Override
  public double[] read(WindowProgram program, List<WindowItem> items) {
    return device.call(
        call -> {
          Buffer results = call.doubles((long) items.size() * program.resultSize());
          WindowLaunch.upload(call, program, items)
              .run(
                  "covariance_window.cu:read_blocks",
                  items.size(),
                  2 * program.width(),
                  matrix(program),
                  call.upload(program.reads()),
                  program.resultSize(),
                  results);
          return call.download(results);
        });
  }

  @Override
  public void addGradient(
      WindowProgram program, WindowItem item, double[] adjoints, double[] gradient) {
    long drops =
        IntStream.range(0, program.size())
            .filter(step -> program.code(step) == WindowProgram.DROP)
            .count();
    device.run(
        call -> {
          WindowLaunch launch = WindowLaunch.upload(call, program, List.of(item));
          launch.addGradient(
              gradient,
              sums ->
                  launch.run(
                      "covariance_window.cu:blocks_gradient",
                      1,
                      2 * program.width(),
                      2 * matrix(program) + Gates.GENERATOR_SIZE,
                      call.upload(program.reads()),
                      call.upload(adjoints),
                      call.doubles(4 * drops * program.width()),
                      sums));
        });
  }

  /** SkewWindow::doubles. */
  static long matrix(WindowProgram program) {
    return 2L * program.width() * (2 * program.width() + 1);
  }
}
