package org.nfnet.cuda.internal.kernel;

import java.util.List;
import org.nfnet.cuda.internal.driver.Buffer;
import org.nfnet.cuda.internal.driver.Device;
import org.nfnet.cuda.internal.driver.DeviceMatrices;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.kernel.internal.ProgramSizes;

/** Shots of Γ on the window: a team of threads to a shot, and a batch to a launch. */
record CudaTrajectories(Device device) implements TrajectoryKernel {
  @Override
  public Results run(WindowProgram program, WindowItem item, Draws draws, int keptBits) {
    return launch(
        Buffer.NONE, CudaCovarianceWindow.matrix(program), program, item, draws, keptBits);
  }

  @Override
  public Matrices window(int width) {
    return device.call(call -> call.zeroResult(1, 2 * width, 2 * width + 1));
  }

  @Override
  public Results resume(
      Matrices window, WindowProgram program, WindowItem item, Draws draws, int keptBits) {
    return launch(DeviceMatrices.buffer(window), 0, program, item, draws, keptBits);
  }

  private Results launch(
      Buffer window,
      long doubles,
      WindowProgram program,
      WindowItem item,
      Draws draws,
      int keptBits) {
    long shots = draws.shots();
    int turned = ProgramSizes.turnedRows(program);
    return device.call(
        call -> {
          Buffer kept = call.bytes(shots * keptBits);
          Buffer numbers = call.doubles(shots * program.resultSize());
          Buffer logWeights = call.doubles(shots);
          WindowLaunch.upload(call, program, List.of(item))
              .runPacked(
                  "trajectories.cu:run_shots",
                  draws.shots(),
                  2 * program.width(),
                  doubles,
                  draws.shots(),
                  window,
                  call.upload(program.reads()),
                  call.doubles(shots * turned * 2 * program.width()),
                  turned,
                  call.upload(draws.listed()),
                  draws.seed(),
                  draws.bits(),
                  call.bytes(shots * draws.bits()),
                  keptBits,
                  kept,
                  program.resultSize(),
                  numbers,
                  logWeights);
          return new Results(
              call.downloadBytes(kept), call.download(numbers), call.download(logWeights));
        });
  }
}
