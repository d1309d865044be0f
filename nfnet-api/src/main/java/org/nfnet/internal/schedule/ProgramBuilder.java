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

  ProgramBuilder(int modes, int expectedSteps) {
    slots = new int[modes];
    Arrays.fill(slots, OUTSIDE);
    steps = new int[WindowProgram.STEP_SIZE * expectedSteps];
  }

  int width() {
    return width;
  }

  boolean isLive(int mode) {
    return slots[mode] != OUTSIDE;
  }

  int slot(int mode) {
    if (slots[mode] == OUTSIDE) {
      slots[mode] = free > 0 ? freeSlots[--free] : width++;
      add(WindowProgram.ENTER, slots[mode], 0, mode);
    }
    return slots[mode];
  }

  void gate(int code, int first, int second, int argument) {
    add(code, slot(first), slot(second), argument);
  }

  public void drop(int mode) {
    leave(WindowProgram.DROP, mode, 0);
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
    Arrays.stream(majoranas).forEach(majorana -> reads.add(2 * slot(majorana / 2) + majorana % 2));
    add(WindowProgram.READ, readCount, majoranas.length, place);
    readCount += majoranas.length;
    resultSize = Math.max(resultSize, place + (long) majoranas.length * majoranas.length);
  }

  private void leave(int code, int mode, int argument) {
    add(code, slot(mode), 0, argument);
    if (free == freeSlots.length) {
      freeSlots = Arrays.copyOf(freeSlots, 2 * free);
    }
    freeSlots[free++] = slots[mode];
    slots[mode] = OUTSIDE;
  }

  private void add(int code, int first, int second, int argument) {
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

  WindowProgram build() {
    return new WindowProgram(
        width,
        length == steps.length ? steps : Arrays.copyOf(steps, length),
        reads.build().toArray(),
        Limits.ARRAY_ENTRIES.check(resultSize));
  }
}
