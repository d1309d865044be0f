package org.nfnet.kernel;

import org.nfnet.form.internal.Generator;

/**
 * A circuit as steps on a window of slots, each of which holds one live mode. A step is four
 * numbers: its code, two operands and an argument. One program serves a whole batch.
 */
public final class WindowProgram {
  /** The numbers in one step. */
  public static final int STEP_SIZE = 4;

  /**
   * The mode at the argument enters the first slot, with the item's bit at that place. The second
   * operand is 1 for the extra mode, whose first Majorana stands before all others.
   */
  public static final int ENTER = 0;

  /** The mode in the first slot is traced out. The other numbers are those that it entered with. */
  public static final int DROP = 1;

  /** The mode in the first slot is projected on the item's bit at the argument, and leaves. */
  public static final int PROJECT = 2;

  /**
   * The mode in the first slot is measured into the bit that the second operand names, and stays.
   * Two constants at the argument give the chance of a 1 if the mode is empty, and if it is full.
   */
  public static final int MEASURE = 3;

  /**
   * Γ is copied out, row by row, to the argument's place in the item's results. Its indices are so
   * many (the second operand) of {@link #reads}, from the first operand on.
   */
  public static final int READ = 4;

  /** The inverse of {@link #READ}, on empty slots, from the constants at the argument. */
  public static final int WRITE = 5;

  /** As {@link #MEASURE}, where the bit is already set and the mode is made to agree with it. */
  public static final int SELECT = 6;

  /** The orthogonal matrix in the constants at the argument turns indices as in {@link #READ}. */
  public static final int TURN = 7;

  /** Those Majoranas of the first slot change sign that the second operand has as bits 0 and 1. */
  public static final int FLIP = 8;

  /**
   * The bit that the second operand names becomes 1 if the uniform number of the first operand's
   * bit lies from the constant at the argument up to the next.
   */
  public static final int CHANCE = 9;

  /** The bit at the argument becomes the exclusive or of those that the operands name. */
  public static final int XOR = 10;

  /** The next step acts only if the bit that the first operand names is 1. */
  public static final int IF = 11;

  /**
   * Γ becomes its mean over some errors on up to four rising modes, whose m Majoranas are listed as
   * in {@link #READ}. The class of any other Majorana is the number of those modes before it.
   *
   * <p>The constants at the argument are three tables: a factor for each two classes; for each
   * class, the m×m matrix that multiplies the listed rows in its columns; and the m²×m² matrix that
   * multiplies their own block.
   */
  public static final int MIX = 12;

  /** A reverse pass takes Γ from here, since it cannot undo the next step accurately. */
  public static final int KEEP = 13;

  /**
   * A general gate on the two slots, whose parameters begin at the argument. Any of the three flags
   * below may be added to this code; all other codes are smaller.
   */
  public static final int GATE = 32;

  /** The gate has the four parameters of a conserving one, and the phase of its general form. */
  public static final int CONSERVING = Generator.CONSERVING;

  /** The gate's parameters are among the item's constants, and have no gradient. */
  public static final int CONSTANT = 2;

  /** The gate's complex conjugate acts. */
  public static final int CONJUGATE = Generator.CONJUGATE;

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

  /** The numbers that one item reads. */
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
