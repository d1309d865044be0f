package org.nfnet.internal.cone;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.nfnet.check.internal.Limits;

/**
 * The light cone on modes: steps in order of time, each linked to the steps that it waits for. A
 * question runs just the steps that its goals wait for.
 */
public final class Precedence {
  public static final int NONE = -1;

  private final int[] last;
  private final BitSet done = new BitSet();

  /** The steps that each waits for lie from its start to the next one's. */
  private int[] starts;

  private int[] waits;
  private int size;
  private int length;

  /** Each level holds a step, and the place of the next link of it to follow. */
  private int[] stack = new int[64];

  /** For so many wires, and about so many steps on two wires. */
  public Precedence(int wires, int expectedSteps) {
    last = new int[wires];
    Arrays.fill(last, NONE);
    starts = new int[expectedSteps + 2];
    waits = new int[2 * expectedSteps + 2];
  }

  /** The next step acts on a wire, and so comes after the last that did. */
  public Precedence on(int wire) {
    int before = last[wire];
    last[wire] = size;
    return before == size ? this : after(before);
  }

  /** The next step comes after another, unless that is {@link #NONE}. */
  public Precedence after(int step) {
    if (step != NONE) {
      waits =
          length < waits.length
              ? waits
              : Arrays.copyOf(waits, Limits.ARRAY_ENTRIES.check(2L * length));
      waits[length++] = step;
    }
    return this;
  }

  /** Ends the next step, and returns its number. */
  public int add() {
    starts =
        size + 1 < starts.length
            ? starts
            : Arrays.copyOf(starts, Limits.ARRAY_ENTRIES.check(2L * starts.length));
    starts[++size] = length;
    return size - 1;
  }

  /** The last step on a wire, or {@link #NONE}. */
  public int last(int wire) {
    return last[wire];
  }

  /** Forgets which steps have run. */
  public void restart() {
    done.clear();
  }

  /**
   * Runs a goal after all that it waits for and that has not run yet, for as long as the runner
   * returns true.
   */
  public void runUpTo(int goal, IntPredicate runner) {
    if (goal == NONE || done.get(goal)) {
      return;
    }
    stack[0] = goal;
    stack[1] = starts[goal];
    for (int top = 0; top >= 0; ) {
      int step = stack[top];
      if (stack[top + 1] == starts[step + 1]) {
        done.set(step);
        top = runner.test(step) ? top - 2 : NONE;
      } else if (!done.get(waits[stack[top + 1]++])) {
        int earlier = waits[stack[top + 1] - 1];
        top += 2;
        stack = top < stack.length ? stack : Arrays.copyOf(stack, 2 * top);
        stack[top] = earlier;
        stack[top + 1] = starts[earlier];
      }
    }
  }
}
