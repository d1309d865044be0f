package org.nfnet.kernel;

/**
 * A circuit as steps on a window of slots, each of which holds one live mode. A step is four
 * numbers: its code, two operands and an argument. One program serves a whole batch.
 */
public final class WindowProgram {
  /** The numbers in one step. */
  public static final int STEP_SIZE = 4;

  /** A mode enters the first slot, with the item's bit at the argument. */
  public static final int ENTER = 0;

  /** The mode in the first slot is traced out. */
  public static final int DROP = 1;

  /** The mode in the first slot is projected on the item's bit at the argument, and leaves. */
  public static final int PROJECT = 2;

  /** The mode in the first slot is measured, as the shot's bit at the argument, and leaves. */
  public static final int MEASURE = 3;

  /**
   * Γ is copied out, row by row, to the argument's place in the item's results. Its indices are so
   * many (the second operand) of {@link #reads}, from the first operand on.
   */
  public static final int READ = 4;

  /**
   * A general gate on the two slots, whose parameters begin at the argument. Any of the three flags
   * below may be added to this code; all other codes are smaller.
   */
  public static final int GATE = 32;

  /** The gate has the four parameters of a conserving one, and the phase of its general form. */
  public static final int CONSERVING = 1;

  /** The gate's parameters are among the item's constants, and have no gradient. */
  public static final int CONSTANT = 2;

  /** The gate's complex conjugate acts. */
  public static final int CONJUGATE = 4;

  private final int width;
  private final int[] steps;
  private final int[] reads;
  private final int resultSize;

  /** Wraps the arrays that the accessors describe. */
  public WindowProgram(int width, int[] steps, int[] reads, int resultSize) {
    this.width = width;
    this.steps = steps;
    this.reads = reads;
    this.resultSize = resultSize;
  }

  /** The number of slots. */
  public int width() {
    return width;
  }

  /** The number of steps. */
  public int size() {
    return steps.length / STEP_SIZE;
  }

  /** All steps, one after another. */
  public int[] steps() {
    return steps;
  }

  /** The Majoranas that {@link #READ} names: slot s has 2s and 2s+1. */
  public int[] reads() {
    return reads;
  }

  /** The numbers that one item reads, or the bits that one shot measures. */
  public int resultSize() {
    return resultSize;
  }

  /** What a step does. */
  public int code(int step) {
    return steps[STEP_SIZE * step];
  }

  /** A step's first operand. */
  public int first(int step) {
    return steps[STEP_SIZE * step + 1];
  }

  /** A step's second operand. */
  public int second(int step) {
    return steps[STEP_SIZE * step + 2];
  }

  /** A step's argument. */
  public int argument(int step) {
    return steps[STEP_SIZE * step + 3];
  }
}
