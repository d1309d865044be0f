package org.nfnet.internal.readout;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import org.nfnet.measure.Input;
import org.nfnet.measure.Outcome;

/** Bit strings as the kernels take them: a byte for each bit. */
public final class Bits {
  /** The outcome of all qubits that has these bits. */
  public static Outcome toOutcome(byte[] bits) {
    StringBuilder text = new StringBuilder(bits.length);
    for (byte bit : bits) {
      text.append(bit);
    }
    return Outcome.parse(text.toString());
  }

  private Bits() {}

  /** The basis state that is nearest to an input. */
  public static byte[] nearest(Input input) {
    String symbols = input.toString();
    byte[] bits = new byte[symbols.length()];
    for (int qubit = 0; qubit < bits.length; qubit++) {
      char symbol = symbols.charAt(qubit);
      bits[qubit] =
          (byte) (symbol == '1' || (symbol != '0' && input.blochVector(qubit)[2] < 0) ? 1 : 0);
    }
    return bits;
  }

  /** The qubits of an input that are neither 0 nor 1. */
  public static BitSet tilted(Input input) {
    BitSet tilted = new BitSet();
    String symbols = input.toString();
    for (int qubit = 0; !input.isBasisState() && qubit < symbols.length(); qubit++) {
      tilted.set(qubit, symbols.charAt(qubit) != '0' && symbols.charAt(qubit) != '1');
    }
    return tilted;
  }

  /** What an outcome gives on the qubits listed. */
  public static byte[] of(Outcome outcome, int[] qubits) {
    String symbols = outcome.toString();
    byte[] bits = new byte[qubits.length];
    for (int i = 0; i < bits.length; i++) {
      bits[i] = (byte) (symbols.charAt(qubits[i]) - '0');
    }
    return bits;
  }

  public static int ones(byte[] bits) {
    int ones = 0;
    for (byte bit : bits) {
      ones += bit;
    }
    return ones;
  }

  /** In how many places two strings differ. Eight bits are compared at once. */
  public static int distance(byte[] one, byte[] other) {
    ByteBuffer these = ByteBuffer.wrap(one);
    ByteBuffer those = ByteBuffer.wrap(other);
    int distance = 0;
    int i = 0;
    for (; i + Long.BYTES <= one.length; i += Long.BYTES) {
      distance += Long.bitCount(these.getLong(i) ^ those.getLong(i));
    }
    for (; i < one.length; i++) {
      distance += one[i] ^ other[i];
    }
    return distance;
  }

  /** Those places, rising. */
  public static int[] differences(byte[] one, byte[] other) {
    int[] places = new int[distance(one, other)];
    for (int i = 0, from = 0; i < places.length; from = places[i++] + 1) {
      places[i] = from + Arrays.mismatch(one, from, one.length, other, from, one.length);
    }
    return places;
  }

  /** A text of dots, with the bits of an index at some places; the first has the highest. */
  public static String spread(int index, int[] places, int length) {
    char[] symbols = ".".repeat(length).toCharArray();
    for (int i = 0; i < places.length; i++) {
      symbols[places[i]] = (char) ('0' + (index >> (places.length - 1 - i) & 1));
    }
    return new String(symbols);
  }

  /** The place of a string in a table, with its first bit as the most significant. */
  public static int index(byte[] bits) {
    int index = 0;
    for (byte bit : bits) {
      index = 2 * index + bit;
    }
    return index;
  }
}
