package org.nfnet;

import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.nfnet.check.internal.Limits;
import org.nfnet.internal.route.PackedBits;

/**
 * Measured bit strings, with the first qubit listed on the left, and the record of each shot. It is
 * immutable.
 */
public final class Samples {
  private final int shots;
  private final int recordWidth;
  private final int width;

  /** Each shot's record, and then its outcome. */
  private final PackedBits bits;

  Samples(int shots, int recordWidth, int width, PackedBits bits) {
    this.shots = shots;
    this.recordWidth = recordWidth;
    this.width = width;
    this.bits = bits;
  }

  /** The number of shots. */
  public int size() {
    return shots;
  }

  /** The bits of one shot, counted from 0 in the order drawn. */
  public String get(int shot) {
    return text(shot, recordWidth, width);
  }

  /** The classical bits of one shot, with bit 0 on the left; empty if the circuit has none. */
  public String record(int shot) {
    return text(shot, 0, recordWidth);
  }

  /** A 0 or 1 for each bit: shot after shot, its record and then its outcome. */
  public byte[] toBytes() {
    byte[] all = new byte[Limits.ARRAY_ENTRIES.check((long) shots * (recordWidth + width))];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) bits.get(i);
    }
    return all;
  }

  /** How often each bit string was drawn, in counting order. */
  public SortedMap<String, Integer> counts() {
    return count(this::get);
  }

  /** How often each record and outcome were drawn together; a space parts them in the key. */
  public SortedMap<String, Integer> jointCounts() {
    return count(shot -> record(shot) + " " + get(shot));
  }

  private SortedMap<String, Integer> count(IntFunction<String> key) {
    SortedMap<String, Integer> counts = new TreeMap<>();
    for (int shot = 0; shot < shots; shot++) {
      counts.merge(key.apply(shot), 1, Integer::sum);
    }
    return counts;
  }

  private String text(int shot, int from, int length) {
    long start = (long) Objects.checkIndex(shot, shots) * (recordWidth + width) + from;
    char[] text = new char[length];
    for (int i = 0; i < length; i++) {
      text[i] = (char) ('0' + bits.get(start + i));
    }
    return new String(text);
  }

  @Override
  public String toString() {
    return shots + " shots of " + width + " qubits";
  }
}
