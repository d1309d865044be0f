package org.nfnet.check.internal;

import java.util.BitSet;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;

/** Argument checks, and the wording that their messages share. */
public final class Checks {
  private static final int LONGEST_QUOTE = 60;

  private Checks() {}

  /** Returns a number of qubits if it is at least 1 and within the limit. */
  public static int qubitCount(long qubits) {
    if (qubits < 1) {
      throw new IllegalArgumentException("The number of qubits is " + qubits + ". Use at least 1.");
    }
    return Limits.QUBITS.check(qubits);
  }

  /** Checks that a qubit exists. */
  public static void qubit(int qubit, int qubits) {
    if (qubit < 0 || qubit >= qubits) {
      throw new IllegalArgumentException(
          "Qubit " + qubit + " is out of range. Use 0 to " + (qubits - 1) + ".");
    }
  }

  /** Returns a copy of a list of different qubits, or every qubit if the list is empty. */
  public static int[] qubitsOrAll(int[] listed, int qubits) {
    if (listed.length == 0) {
      return IntStream.range(0, qubits).toArray();
    }
    int[] copy = listed.clone();
    BitSet seen = new BitSet();
    for (int qubit : copy) {
      qubit(qubit, qubits);
      if (seen.get(qubit)) {
        throw new IllegalArgumentException("Qubit " + qubit + " is listed twice. List it once.");
      }
      seen.set(qubit);
    }
    return copy;
  }

  /** Checks that an input or outcome is as long as the circuit is wide. */
  public static void width(String name, Object value, int width, int qubits) {
    if (width != qubits) {
      throw new IllegalArgumentException(
          "The "
              + name
              + " "
              + quote(value)
              + " has "
              + width
              + " qubits, but the circuit has "
              + qubits
              + ". Give one character for each qubit.");
    }
  }

  /** Checks that a vector is as long as a circuit's parameters. */
  public static void parameterCount(String vector, int length, int expected) {
    if (length != expected) {
      throw new IllegalArgumentException(
          vector + " has " + length + " parameters. Give " + expected + ", as the circuit has.");
    }
  }

  /** Checks that there is one finite weight for each of so many things. */
  public static void weights(double[] weights, long expected) {
    if (weights.length != expected) {
      throw new IllegalArgumentException(
          "There are "
              + weights.length
              + " weights for "
              + expected
              + " outcomes. Give one for each.");
    }
    for (int i = 0; i < weights.length; i++) {
      if (!Double.isFinite(weights[i])) {
        throw new IllegalArgumentException(
            "Weight " + i + " is " + weights[i] + ". Use a finite number.");
      }
    }
  }

  /** Checks that a batch of so many rows is given one input or list of queries, or one for each. */
  public static void oneOrEach(int given, int rows) {
    if (given != 1 && given != rows) {
      throw new IllegalArgumentException(
          "There are "
              + given
              + " inputs or lists of outcomes for "
              + rows
              + " rows of parameters. Give one, or one for each row.");
    }
  }

  /** Checks that each row of a batch has its weights. */
  public static void rowsOfWeights(double[][] weights, int rows) {
    if (weights.length != rows) {
      throw new IllegalArgumentException(
          "There are "
              + weights.length
              + " rows of weights for "
              + rows
              + " rows of parameters. Give one for each.");
    }
  }

  /** Returns the order of a Rényi entropy if it is above 0. */
  public static double order(double order) {
    if (!(order > 0)) {
      throw new IllegalArgumentException(
          "The order of the entropy is " + order + ". Use a number above 0; 1 is von Neumann's.");
    }
    return order;
  }

  /** Checks that a number is from 0 to 1. */
  public static void probability(String name, double value) {
    if (!(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(name + " is " + value + ". Use a number from 0 to 1.");
    }
  }

  /** Quotes text for a message: shortened, and with control characters made visible. */
  public static String quote(Object value) {
    String text = value.toString();
    String shown = text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
    return '"' + shown.replaceAll("\\p{Cntrl}", "?") + '"';
  }

  /** Ends the work if the thread has been interrupted; the interrupt flag stays set. */
  public static void notInterrupted(Thread thread) {
    if (thread.isInterrupted()) {
      throw new CancellationException("The calculation was interrupted.");
    }
  }
}
