package org.nfnet.internal.schedule;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.nfnet.check.internal.Limits;
import org.nfnet.kernel.WindowProgram;

/** Writes a program in terms of modes. A mode gets a slot when a step first touches it. */
public final class ProgramBuilder {
  private static final int OUTSIDE = -1;

  private final int[] slots;
  private int[] steps;
  private int length;
  private int[] freeSlots = new int[16];
  private int free;
  private int width;
  private final IntStream.Builder reads = IntStream.builder();
  private int readCount;
  private long resultSize;

  public ProgramBuilder(int modes, int expectedSteps) {
    slots = new int[modes];
    Arrays.fill(slots, OUTSIDE);
    steps = new int[WindowProgram.STEP_SIZE * expectedSteps];
  }

  /** For a window that already holds every mode, each in the slot of its number. */
  public static ProgramBuilder allLive(int modes, int expectedSteps) {
    ProgramBuilder program = new ProgramBuilder(modes, expectedSteps);
    Arrays.setAll(program.slots, mode -> mode);
    program.width = modes;
    return program;
  }

  int width() {
    return width;
  }

  boolean isLive(int mode) {
    return slots[mode] != OUTSIDE;
  }

  /** A mode's slot; it enters now if it has none. */
  public int slot(int mode) {
    if (slots[mode] == OUTSIDE) {
      slots[mode] = free > 0 ? freeSlots[--free] : width++;
      add(WindowProgram.ENTER, slots[mode], isExtra(mode), mode);
    }
    return slots[mode];
  }

  /** The last mode is the border's. */
  private int isExtra(int mode) {
    return mode == slots.length - 1 ? 1 : 0;
  }

  void gate(int code, int first, int second, int argument) {
    add(code, slot(first), slot(second), argument);
  }

  public void drop(int mode) {
    leave(WindowProgram.DROP, mode, mode);
  }

  public void project(int mode, int bit) {
    leave(WindowProgram.PROJECT, mode, bit);
  }

  /** Measures a mode into a bit, and lets it leave. */
  public void measure(int mode, int bit) {
    add(WindowProgram.MEASURE, slot(mode), bit, Border.SHARP);
    drop(mode);
  }

  /** Copies out Γ on these Majoranas, where mode m has 2m and 2m+1. */
  public void read(int[] majoranas, int place) {
    onBlock(WindowProgram.READ, majoranas, place);
  }

  /** A step that lists Majoranas. */
  public void onBlock(int code, int[] majoranas, int argument) {
    for (int majorana : majoranas) {
      reads.add(2 * slot(majorana / 2) + majorana % 2);
    }
    add(code, readCount, majoranas.length, argument);
    readCount += majoranas.length;
    if (code == WindowProgram.READ) {
      resultSize = Math.max(resultSize, argument + (long) majoranas.length * majoranas.length);
    }
  }

  private void leave(int code, int mode, int argument) {
    add(code, slot(mode), isExtra(mode), argument);
    if (free == freeSlots.length) {
      freeSlots = Arrays.copyOf(freeSlots, 2 * free);
    }
    freeSlots[free++] = slots[mode];
    slots[mode] = OUTSIDE;
  }

  /** Any step, in terms of slots. */
  public void add(int code, int first, int second, int argument) {
    if (length == steps.length) {
      steps =
          Arrays.copyOf(
              steps,
              Limits.ARRAY_ENTRIES.check(length + WindowProgram.STEP_SIZE * (16L + length / 8)));
    }
    steps[length++] = code;
    steps[length++] = first;
    steps[length++] = second;
    steps[length++] = argument;
  }

  public WindowProgram build() {
    return new WindowProgram(
        width,
        length == steps.length ? steps : Arrays.copyOf(steps, length),
        reads.build().toArray(),
        Limits.ARRAY_ENTRIES.check(resultSize));
  }
}
