package org.nfnet.cpu.internal.window;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.rproduct.So4;
import org.nfnet.cpu.internal.runtime.Draws;
import org.nfnet.cpu.internal.runtime.HeapMatrices;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.kernel.CovarianceWindowKernel;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.Matrices;
import org.nfnet.kernel.Storage;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;
import org.nfnet.kernel.internal.Generator;

/** Γ on the window: a parameter vector, or a shot, to a thread. */
public record CpuCovarianceWindow(Storage storage, Workers workers, Simd simd)
    implements CovarianceWindowKernel {
  private static final int FLOPS_PER_EXPONENTIAL = 1500;
  private static final int STEPS_PER_INTERRUPT_CHECK = 1024;

  @Override
  public double[] read(WindowProgram program, List<WindowItem> items) {
    double[] results =
        new double[Limits.ARRAY_ENTRIES.check((long) items.size() * program.resultSize())];
    workers.forEachWithScratch(
        items.size(),
        flops(program),
        () -> {
          SkewWindow gamma = new SkewWindow(simd, program.width());
          return item ->
              forwards(
                  program,
                  items.get(item),
                  gamma,
                  step -> {
                    if (program.code(step) == WindowProgram.READ) {
                      forEachEntry(
                          program,
                          step,
                          (at, row, column) ->
                              results[item * program.resultSize() + at] = gamma.get(row, column));
                    }
                  });
        });
    return results;
  }

  /** Gates are undone, and only the rows of the modes that left are kept. */
  @Override
  public void addGradient(
      WindowProgram program, WindowItem item, double[] adjoints, double[] gradient) {
    SkewWindow gamma = new SkewWindow(simd, program.width());
    Deque<double[]> dropped = new ArrayDeque<>();
    forwards(
        program,
        item,
        gamma,
        step -> {
          if (program.code(step) == WindowProgram.DROP) {
            dropped.push(gamma.rows(program.first(step)));
          }
        });
    SkewWindow adjoint = new SkewWindow(simd, program.width());
    double[] generator = new double[Gates.GENERATOR_SIZE];
    double[] sums = new double[Gates.GENERATOR_SIZE];
    double[] inverse = new double[So4.SIZE];
    for (int step = program.size() - 1; step >= 0; step--) {
      checkInterrupt(step);
      int code = program.code(step);
      int first = program.first(step);
      int second = program.second(step);
      switch (code) {
        case WindowProgram.ENTER -> {
          gamma.clear(first);
          adjoint.clear(first);
        }
        case WindowProgram.DROP -> gamma.restore(first, dropped.pop());
        case WindowProgram.READ -> {
          int start = program.argument(step);
          forEachEntry(
              program,
              step,
              (at, row, column) -> {
                if ((at - start) / second < (at - start) % second) {
                  adjoint.set(row, column, adjoint.get(row, column) + adjoints[at]);
                }
              });
        }
        default -> {
          exponential(program, step, item, -1, generator, inverse, 0);
          if ((code & WindowProgram.CONSTANT) == 0) {
            Arrays.fill(sums, 0);
            gamma.addSkewProducts(adjoint, first, second, sums);
            So4.adjoint(generator, 0, sums, 0);
            Generator.of(code).addAdjoint(gradient, program.argument(step), 1, sums, 0);
          }
          gamma.rotate(first, second, inverse, 0);
          adjoint.rotate(first, second, inverse, 0);
        }
      }
    }
  }

  @Override
  public byte[] sample(WindowProgram program, WindowItem item, double[] uniforms) {
    int[] gates =
        IntStream.range(0, program.size())
            .filter(step -> program.code(step) >= WindowProgram.GATE)
            .toArray();
    byte[] bits = new byte[uniforms.length];
    try (Matrices shared = storage.zeros(1, gates.length, So4.SIZE)) {
      double[] rotations = HeapMatrices.data(shared);
      workers.forEachWithScratch(
          gates.length,
          FLOPS_PER_EXPONENTIAL,
          () -> {
            double[] generator = new double[Gates.GENERATOR_SIZE];
            return gate ->
                exponential(program, gates[gate], item, 1, generator, rotations, So4.SIZE * gate);
          });
      workers.forEachWithScratch(
          uniforms.length / program.resultSize(),
          flops(program),
          () -> {
            SkewWindow gamma = new SkewWindow(simd, program.width());
            return shot ->
                draw(program, item, gamma, rotations, uniforms, bits, shot * program.resultSize());
          });
    }
    return bits;
  }

  private static void draw(
      WindowProgram program,
      WindowItem item,
      SkewWindow gamma,
      double[] rotations,
      double[] uniforms,
      byte[] bits,
      int start) {
    for (int step = 0, gate = 0; step < program.size(); step++) {
      checkInterrupt(step);
      int slot = program.first(step);
      switch (program.code(step)) {
        case WindowProgram.ENTER -> enter(program, step, item, gamma);
        case WindowProgram.DROP -> gamma.clear(slot);
        case WindowProgram.MEASURE -> {
          int place = start + program.argument(step);
          double z = gamma.get(2 * slot, 2 * slot + 1);
          bits[place] = (byte) (uniforms[place] < Draws.threshold((1 + z) / 2) ? 0 : 1);
          gamma.eliminate(slot, 1 / (z + 1 - 2 * bits[place]));
        }
        default -> gamma.rotate(slot, program.second(step), rotations, So4.SIZE * gate++);
      }
    }
  }

  /**
   * Runs a program that measures nothing; the watcher sees each step that is no gate before it
   * acts.
   */
  private static void forwards(
      WindowProgram program, WindowItem item, SkewWindow gamma, IntConsumer watcher) {
    double[] generator = new double[Gates.GENERATOR_SIZE];
    double[] rotation = new double[So4.SIZE];
    for (int step = 0; step < program.size(); step++) {
      checkInterrupt(step);
      int code = program.code(step);
      if (code >= WindowProgram.GATE) {
        exponential(program, step, item, 1, generator, rotation, 0);
        gamma.rotate(program.first(step), program.second(step), rotation, 0);
      } else if (code == WindowProgram.ENTER) {
        enter(program, step, item, gamma);
      } else {
        watcher.accept(step);
        if (code == WindowProgram.DROP) {
          gamma.clear(program.first(step));
        }
      }
    }
  }

  private static void enter(WindowProgram program, int step, WindowItem item, SkewWindow gamma) {
    gamma.set(
        2 * program.first(step),
        2 * program.first(step) + 1,
        1 - 2 * item.bits()[program.argument(step)]);
  }

  private static void exponential(
      WindowProgram program,
      int step,
      WindowItem item,
      double direction,
      double[] generator,
      double[] rotations,
      int at) {
    Generator.of(program.code(step))
        .write(item.numbers(program.code(step)), program.argument(step), 1, generator, 0);
    So4.exp(generator, 0, direction, rotations, at);
  }

  private interface EntryVisitor {
    void visit(int at, int row, int column);
  }

  private static void forEachEntry(WindowProgram program, int step, EntryVisitor visitor) {
    int[] reads = program.reads();
    int end = program.first(step) + program.second(step);
    int at = program.argument(step);
    for (int row = program.first(step); row < end; row++) {
      for (int column = program.first(step); column < end; column++) {
        visitor.visit(at++, reads[row], reads[column]);
      }
    }
  }

  private static void checkInterrupt(int step) {
    if (step % STEPS_PER_INTERRUPT_CHECK == 0) {
      Workers.checkInterrupt();
    }
  }

  private static double flops(WindowProgram program) {
    return program.size() * (1000 + 100.0 * program.width());
  }
}
