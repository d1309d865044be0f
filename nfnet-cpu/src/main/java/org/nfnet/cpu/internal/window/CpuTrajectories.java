package org.nfnet.cpu.internal.window;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.DenseKernel;
import org.nfnet.kernel.Draws;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;
import org.nfnet.kernel.TrajectoryKernel;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** Shots in the vector lanes where the window is narrow, and otherwise one to a thread. */
public record CpuTrajectories(Storage storage, Workers workers, Simd simd, DenseKernel dense)
    implements TrajectoryKernel {
  /** The lanes of a window this wide fill a core's level 2 cache. */
  private static final int WIDEST_IN_LANES = 64;

  private static final int FLOPS_PER_EXPONENTIAL = 1500;

  /** The program alone picks the layout, so a shot has the same arithmetic in any batch. */
  @Override
  public Results run(WindowProgram program, WindowItem item, Draws draws, int keptBits) {
    boolean narrow =
        program.width() <= WIDEST_IN_LANES
            && IntStream.range(0, program.size())
                .noneMatch(step -> program.code(step) == WindowProgram.TURN);
    int lanes = narrow ? Simd.ALIGNMENT : 1;
    return inBatch(
        program,
        item,
        draws,
        keptBits,
        batch ->
            workers.forEach(
                (draws.shots() + lanes - 1) / lanes,
                program.size() * (1000 + 100.0 * lanes * program.width()),
                group -> {
                  if (narrow) {
                    new ShotGroup(batch, new LaneWindow(simd, program.width()), group * lanes)
                        .run();
                  } else {
                    try (Matrices window = window(program.width())) {
                      new ShotGroup(batch, delayed(program, window), group).run();
                    }
                  }
                }));
  }

  @Override
  public Matrices window(int width) {
    return DelayedWindow.zeros(storage, width);
  }

  @Override
  public Results resume(
      Matrices window, WindowProgram program, WindowItem item, Draws draws, int keptBits) {
    DelayedWindow gamma = delayed(program, window);
    return inBatch(
        program,
        item,
        draws,
        keptBits,
        batch -> {
          new ShotGroup(batch, gamma, 0).run();
          gamma.catchUp();
        });
  }

  private DelayedWindow delayed(WindowProgram program, Matrices window) {
    return new DelayedWindow(simd, storage, dense, program.width(), window);
  }

  private Results inBatch(
      WindowProgram program,
      WindowItem item,
      Draws draws,
      int keptBits,
      Consumer<ShotGroup.Batch> work) {
    int[] gates =
        IntStream.range(0, program.size())
            .filter(step -> program.code(step) >= WindowProgram.GATE)
            .toArray();
    Results results =
        new Results(
            new byte[draws.shots() * keptBits],
            new double[draws.shots() * program.resultSize()],
            new double[draws.shots()]);
    try (Matrices shared = storage.zeros(1, gates.length, So4.SIZE)) {
      double[] rotations = HeapMatrices.data(shared);
      workers.forEachWithScratch(
          gates.length,
          FLOPS_PER_EXPONENTIAL,
          () -> {
            double[] generator = new double[Gates.GENERATOR_SIZE];
            return gate ->
                Steps.exponential(
                    program, gates[gate], item, 1, generator, rotations, So4.SIZE * gate);
          });
      work.accept(new ShotGroup.Batch(program, item, rotations, draws, results));
    }
    return results;
  }
}
