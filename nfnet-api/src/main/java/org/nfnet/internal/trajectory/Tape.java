package org.nfnet.internal.trajectory;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.check.internal.Memory;
import org.nfnet.circuit.Circuit;
import org.nfnet.internal.cone.Precedence;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.schedule.ProgramBuilder;
import org.nfnet.internal.schedule.Scheduler;
import org.nfnet.kernel.WindowProgram;

/**
 * The steps of a trajectory in order of time, each linked to the steps that it waits for. They act
 * on wires: the n modes, and the border's two carriers, which share a slot. Each classical bit is
 * written once.
 */
final class Tape {
  /** The guard of a step that always acts. */
  static final int ALWAYS = -1;

  private static final int NONE = Precedence.NONE;

  /** No order does much better than a window this narrow. */
  private static final int NARROW = 48;

  /**
   * @param wires what it acts on; for a step on a block, the Majoranas
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Entry(int code, int[] wires, int first, int second, int argument, int guard) {
    boolean isOnBlock() {
      return code == WindowProgram.READ
          || code == WindowProgram.MIX
          || code == WindowProgram.WRITE
          || code == WindowProgram.TURN;
    }
  }

  private record Goal(int step, int mode) {}

  private final int modes;
  private final List<Entry> steps = new ArrayList<>();
  private final List<Goal> goals = new ArrayList<>();
  private final Precedence order;
  private int[] writers = new int[0];
  private int bits;

  Tape(int modes) {
    this.modes = modes;
    order = new Precedence(modes + 2, modes);
  }

  /** So many new bits, which are 0 until they are written; returns the first. */
  int newBits(int count) {
    bits = Limits.ARRAY_ENTRIES.check((long) bits + count);
    if (bits > writers.length) {
      int known = writers.length;
      writers = Arrays.copyOf(writers, bits + bits / 2);
      Arrays.fill(writers, known, writers.length, NONE);
    }
    return bits - count;
  }

  int bits() {
    return bits;
  }

  void gate(int code, int first, int second, int argument, int guard) {
    order.on(first).on(second);
    add(new Entry(code, new int[] {first, second}, 0, 0, argument, guard));
  }

  /** A step on one mode, with the second operand of its code. */
  void onMode(int code, int mode, int second, int argument, int guard) {
    order.on(mode).after(code == WindowProgram.SELECT ? writers[second] : NONE);
    int step = add(new Entry(code, new int[] {mode}, 0, second, argument, guard));
    if (code == WindowProgram.MEASURE) {
      writers[second] = step;
    }
  }

  void onBlock(int code, int[] majoranas, int argument, int guard) {
    for (int k : majoranas) {
      if (k < 2 * modes) {
        order.on(k / 2);
      } else {
        order.on(modes).on(modes + 1);
      }
    }
    add(new Entry(code, majoranas, 0, 0, argument, guard));
  }

  /**
   * Reads a block of Γ⁺. It keeps its place in time on the further wires too, and comes after all
   * that decides a bit.
   */
  void read(int[] majoranas, int place, IntStream furtherWires, int decided) {
    furtherWires.forEach(order::on);
    order.after(writer(decided));
    onBlock(WindowProgram.READ, Majoranas.onWindow(majoranas, modes), place, ALWAYS);
  }

  /** The next step keeps its place in time on a wire that it does not change. */
  void passes(int wire) {
    order.on(wire);
  }

  /** The next step comes after another. */
  void follows(int step) {
    order.after(step);
  }

  /** The latest step on a wire, or {@link Precedence#NONE}. */
  int last(int wire) {
    return order.last(wire);
  }

  void xor(int a, int b, int result, int guard) {
    order.after(writers[a]).after(writers[b]);
    writers[result] = add(new Entry(WindowProgram.XOR, new int[0], a, b, result, guard));
  }

  void chance(int key, int result, int range, int guard) {
    writers[result] = add(new Entry(WindowProgram.CHANCE, new int[0], key, result, range, guard));
  }

  private int add(Entry step) {
    if (steps.size() % 1024 == 0) {
      Job.checkInterrupt();
      Memory.requireHeap("The steps of a trajectory", 160.0 * steps.size());
    }
    steps.add(step);
    return order.after(writer(step.guard)).add();
  }

  private int writer(int guard) {
    return guard == ALWAYS ? NONE : writers[guard];
  }

  /** The latest step has to run, when the sweep along the chain reaches this mode. */
  void want(int mode) {
    goals.add(new Goal(steps.size() - 1, Math.min(mode, modes - 1)));
  }

  /**
   * Makes the last needed change of each mode a goal too. One goal at the far end of a long light
   * cone would otherwise bring all its modes in at once. This reorders measurements, so it is for
   * means alone.
   */
  void wantEachMode() {
    int[] last = new int[modes + 1];
    Arrays.fill(last, NONE);
    order.restart();
    goals.forEach(
        goal ->
            order.runUpTo(
                goal.step,
                step -> {
                  if (steps.get(step).code != WindowProgram.READ) {
                    forEachMode(steps.get(step), mode -> last[mode] = step);
                  }
                  return true;
                }));
    IntStream.range(0, modes).forEach(mode -> goals.add(new Goal(last[mode], mode)));
  }

  /** Every step, on a window that holds all modes before and after. */
  WindowProgram inOrderOfTime() {
    ProgramBuilder program = ProgramBuilder.allLive(modes + 1, steps.size());
    steps.forEach(step -> write(step, program));
    return program.build();
  }

  /**
   * The narrower of two programs for the wanted steps: along the numbering, or along the graph of
   * the gates.
   */
  WindowProgram narrowest(Circuit gates) {
    WindowProgram program = along(IntStream.range(0, modes).toArray());
    WindowProgram other =
        program.width() > NARROW && Scheduler.accepts(gates)
            ? along(Scheduler.graphOrder(gates))
            : program;
    return other.width() < program.width() ? other : program;
  }

  /**
   * The wanted steps in this order of their modes, each after what it waits for. A mode leaves
   * after its last step.
   */
  private WindowProgram along(int[] sweep) {
    int[] ranks = new int[modes];
    IntStream.range(0, modes).forEach(rank -> ranks[sweep[rank]] = rank);
    IntStream.Builder found = IntStream.builder();
    order.restart();
    goals.stream()
        .sorted(Comparator.comparingInt(goal -> ranks[goal.mode]))
        .forEachOrdered(
            goal ->
                order.runUpTo(
                    goal.step,
                    step -> {
                      found.add(step);
                      return true;
                    }));
    int[] needed = found.build().toArray();
    int[] lastUse = new int[modes + 1];
    for (int step : needed) {
      forEachMode(steps.get(step), mode -> lastUse[mode] = step);
    }
    ProgramBuilder program = new ProgramBuilder(modes + 1, 2 * needed.length);
    // A kernel needs at least one slot.
    program.slot(modes);
    program.drop(modes);
    for (int step : needed) {
      write(steps.get(step), program);
      forEachMode(
          steps.get(step),
          mode -> {
            if (lastUse[mode] == step) {
              lastUse[mode] = NONE;
              program.drop(mode);
            }
          });
    }
    return program.build();
  }

  private void forEachMode(Entry step, IntConsumer visitor) {
    for (int wire : step.wires) {
      visitor.accept(Math.min(modes, step.isOnBlock() ? wire / 2 : wire));
    }
  }

  private void write(Entry step, ProgramBuilder program) {
    forEachMode(step, program::slot);
    if (step.guard != ALWAYS) {
      program.add(WindowProgram.IF, step.guard, 0, 0);
    }
    int[] wires = step.wires;
    if (step.isOnBlock()) {
      program.onBlock(step.code, wires, step.argument);
    } else {
      program.add(
          step.code,
          wires.length > 0 ? program.slot(Math.min(modes, wires[0])) : step.first,
          wires.length > 1 ? program.slot(wires[1]) : step.second,
          step.argument);
    }
  }
}
