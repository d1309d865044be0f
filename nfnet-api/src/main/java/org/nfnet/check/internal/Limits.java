package org.nfnet.check.internal;

import java.util.Locale;
import org.nfnet.error.LimitExceededException;

/** Every fixed limit of the library; {@code docs/limits.md} states them for users. */
public enum Limits {
  QUBITS("qubits", 1_000_000, "Use fewer qubits"),
  BITS("classical bits", 50_000_000, "Keep fewer results"),
  GATES("gates and terms", 50_000_000, "Use a shorter circuit"),
  TABLE_QUBITS("qubits in one table", 30, "List fewer qubits, or take samples"),
  RECORD_BITS(
      "measured bits to go through one value at a time", 16, "Take shots, or give a record"),
  SHOTS("shots", 1_000_000_000, "Take the shots in several runs"),
  ARRAY_ENTRIES("numbers in one array", Integer.MAX_VALUE - 64, "Measure fewer qubits at once"),
  FILE_BYTES("bytes in a file", 1L << 30, "Split the file"),
  NESTING("levels of nesting", 100, "Flatten the expression or the gate definitions"),
  QASM_EXPANSION("steps to expand the gate definitions", 20_000_000, "Use a shorter circuit"),
  LITERAL_DIGITS("digits in a number", 10_000, "Compare fewer bits at once"),
  IMAGE_PIXELS("pixels in an image", 1 << 24, "Scale the image down");

  /** Beyond this size an angle keeps fewer than four digits of its phase. */
  private static final double LARGEST_ANGLE = 1e12;

  private final String unit;
  private final long most;
  private final String remedy;

  Limits(String unit, long most, String remedy) {
    this.unit = unit;
    this.most = most;
    this.remedy = remedy;
  }

  /** The largest amount allowed. */
  public long most() {
    return most;
  }

  /** Returns the amount if it is within the limit. */
  public int check(long amount) {
    if (amount > most) {
      throw new LimitExceededException(
          String.format(Locale.ROOT, "%,d %s: the limit is %,d. %s.", amount, unit, most, remedy));
    }
    return (int) amount;
  }

  /** Whether a number may be a parameter or a time. */
  public static boolean isAngle(double value) {
    return Math.abs(value) <= LARGEST_ANGLE;
  }

  /** The error for a number that fails {@link #isAngle}. */
  public static IllegalArgumentException notAnAngle(String name, double value) {
    return new IllegalArgumentException(
        name + " is " + value + ". Use a finite number between -1e12 and 1e12.");
  }
}
