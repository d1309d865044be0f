package org.nfnet.cpu.internal.window;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntConsumer;
import org.nfnet.check.internal.Limits;
import org.nfnet.cpu.internal.runtime.Workers;
import org.nfnet.cpu.internal.simd.Simd;
import org.nfnet.form.internal.Generator;
import org.nfnet.form.internal.So4;
import org.nfnet.kernel.CovarianceWindowKernel;
import org.nfnet.kernel.Gates;
import org.nfnet.kernel.WindowItem;
import org.nfnet.kernel.WindowProgram;

/** Γ on the window: a parameter vector to a thread. */
public record CpuCovarianceWindow(Workers workers, Simd simd) implements CovarianceWindowKernel {

  @Override
  public boolean takesNoise() {
    return true;
  }

  @Override
  public void addGradients(
      WindowProgram program, List<WindowItem> items, double[] adjoints, List<double[]> gradients) {
    int size = program.resultSize();
    workers.forEach(
        items.size(),
        4 * flops(program),
        item ->
            addGradient(
                program,
                items.get(item),
                Arrays.copyOfRange(adjoints, item * size, (item + 1) * size),
                gradients.get(item)));
  }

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
                      Steps.forEachEntry(
                          program,
                          step,
                          (at, row, column) ->
                              results[item * program.resultSize() + at] = gamma.get(row, column));
                    }
                  });
        });
    return results;
  }

  /** Gates are undone, and only the rows that leave or are mixed are kept. */
  @Override
  public void addGradient(
      WindowProgram program, WindowItem item, double[] adjoints, double[] gradient) {
    SkewWindow gamma = new SkewWindow(simd, program.width());
    Deque<double[]> kept = new ArrayDeque<>();
    forwards(
        program,
        item,
        gamma,
        step -> {
          switch (program.code(step)) {
            case WindowProgram.DROP -> kept.push(gamma.rows(program.first(step)));
            case WindowProgram.MIX -> kept.push(gamma.rows(Steps.listed(program, step)));
            case WindowProgram.KEEP -> kept.push(gamma.entries().clone());
            default -> {}
          }
        });
    Mixing mixing = new Mixing(program, item);
    SkewWindow adjoint = new SkewWindow(simd, program.width());
    double[] generator = new double[Gates.GENERATOR_SIZE];
    double[] sums = new double[Gates.GENERATOR_SIZE];
    double[] inverse = new double[So4.SIZE];
    for (int step = program.size() - 1; step >= 0; step--) {
      Steps.checkInterrupt(step);
      int code = program.code(step);
      int first = program.first(step);
      int second = program.second(step);
      switch (code) {
        case WindowProgram.ENTER -> {
          gamma.clear(first);
          adjoint.clear(first);
        }
        case WindowProgram.DROP -> {
          gamma.restore(first, kept.pop());
          mixing.note(step);
        }
        case WindowProgram.MIX -> {
          mixing.select(step);
          mixing.undo(gamma, kept.pop());
          mixing.apply(adjoint, true);
        }
        case WindowProgram.KEEP ->
            System.arraycopy(kept.pop(), 0, gamma.entries(), 0, gamma.entries().length);
        case WindowProgram.WRITE -> {}
        case WindowProgram.READ -> {
          int start = program.argument(step);
          Steps.forEachEntry(
              program,
              step,
              (at, row, column) -> {
                if ((at - start) / second < (at - start) % second) {
                  adjoint.set(row, column, adjoint.get(row, column) + adjoints[at]);
                }
              });
        }
        default -> {
          Steps.exponential(program, step, item, -1, generator, inverse, 0);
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

  /** Runs a program; the watcher sees each step that is no gate before it acts. */
  private static void forwards(
      WindowProgram program, WindowItem item, SkewWindow gamma, IntConsumer watcher) {
    double[] generator = new double[Gates.GENERATOR_SIZE];
    double[] rotation = new double[So4.SIZE];
    Mixing mixing = new Mixing(program, item);
    for (int step = 0; step < program.size(); step++) {
      Steps.checkInterrupt(step);
      int code = program.code(step);
      if (code >= WindowProgram.GATE) {
        Steps.exponential(program, step, item, 1, generator, rotation, 0);
        gamma.rotate(program.first(step), program.second(step), rotation, 0);
      } else if (code == WindowProgram.ENTER) {
        enter(program, step, item, gamma);
        mixing.note(step);
      } else {
        watcher.accept(step);
        switch (code) {
          case WindowProgram.DROP -> gamma.clear(program.first(step));
          case WindowProgram.MIX -> {
            mixing.select(step);
            mixing.apply(gamma, false);
          }
          case WindowProgram.WRITE ->
              Steps.forEachEntry(
                  program, step, (at, row, column) -> gamma.set(row, column, item.constants()[at]));
          case WindowProgram.TURN ->
              gamma.turn(Steps.listed(program, step), item.constants(), program.argument(step));
          default -> {}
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

  private static double flops(WindowProgram program) {
    return program.size() * (1000 + 100.0 * program.width());
  }
}
