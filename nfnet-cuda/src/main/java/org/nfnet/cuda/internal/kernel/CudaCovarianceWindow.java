package org.nfnet.cuda.internal.kernel;

import java.util.List;
import org.nfnet.check.internal.Limits;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.kernel.CovarianceWindowKernel;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.kernel.internal.ProgramSizes;

/** Γ on the window, with all vectors in one launch. */
record CudaCovarianceWindow(Device device) implements CovarianceWindowKernel {
  /** The block of a MIX step; see mixing_doubles. */
  private static final int MIXED_BLOCK = 64;

  @Override
  public boolean takesNoise() {
    return true;
  }

  @Override
  public double[] read(WindowProgram program, List<WindowItem> items) {
    int turned = ProgramSizes.turnedRows(program);
    int size = 2 * program.width();
    return device.call(
        call -> {
          Buffer results = call.doubles((long) items.size() * program.resultSize());
          WindowLaunch.upload(call, program, items)
              .run(
                  "covariance_window.cu:read_blocks",
                  items.size(),
                  size,
                  matrix(program) + size + MIXED_BLOCK,
                  call.upload(program.reads()),
                  program.resultSize(),
                  results,
                  turned,
                  call.doubles((long) items.size() * turned * size));
          return call.download(results);
        });
  }

  @Override
  public void addGradient(
      WindowProgram program, WindowItem item, double[] adjoints, double[] gradient) {
    addGradients(program, List.of(item), adjoints, List.of(gradient));
  }

  @Override
  public void addGradients(
      WindowProgram program, List<WindowItem> items, double[] adjoints, List<double[]> gradients) {
    int size = 2 * program.width();
    long kept = ProgramSizes.keptRows(program) * size;
    int each = gradients.get(0).length;
    double[] all = new double[Limits.ARRAY_ENTRIES.check((long) each * items.size())];
    device.run(
        call -> {
          WindowLaunch launch = WindowLaunch.upload(call, program, items);
          launch.addGradient(
              all,
              sums ->
                  launch.run(
                      "covariance_window.cu:blocks_gradient",
                      items.size(),
                      size,
                      2 * matrix(program) + size + MIXED_BLOCK + Gates.GENERATOR_SIZE,
                      call.upload(program.reads()),
                      program.resultSize(),
                      call.upload(adjoints),
                      kept,
                      call.doubles(kept * items.size()),
                      each,
                      sums));
        });
    for (int i = 0; i < all.length; i++) {
      gradients.get(i / each)[i % each] += all[i];
    }
  }

  /** SkewWindow::doubles. */
  static long matrix(WindowProgram program) {
    return 2L * program.width() * (2 * program.width() + 1);
  }
}
