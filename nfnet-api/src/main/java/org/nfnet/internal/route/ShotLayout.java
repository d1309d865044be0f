package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.nfnet.circuit.internal.StepList;

/** A shot of a dynamic circuit: its record, and then its outcome on the qubits listed. */
public final class ShotLayout {
  private final int bits;
  private final int listed;
  private final int[] qubits;

  /** The bits of the record that hold a final reading, and the place of each one's qubit. */
  private final int[] readBits;

  private final int[] readPlaces;

  /** With no record. */
  public static ShotLayout of(int[] listed) {
    return new ShotLayout(0, Map.of(), listed);
  }

  public static ShotLayout withRecord(StepList circuit, int[] listed) {
    return new ShotLayout(circuit.bits(), circuit.finalReadings(), listed);
  }

  private ShotLayout(int bits, Map<Integer, Integer> readings, int[] listed) {
    this.bits = bits;
    this.listed = listed.length;
    qubits =
        IntStream.concat(Arrays.stream(listed), readings.values().stream().mapToInt(qubit -> qubit))
            .distinct()
            .toArray();
    int[] places = new int[1 + Arrays.stream(qubits).max().orElse(0)];
    IntStream.range(0, qubits.length).forEach(place -> places[qubits[place]] = place);
    readBits = readings.keySet().stream().mapToInt(bit -> bit).toArray();
    readPlaces = readings.values().stream().mapToInt(qubit -> places[qubit]).toArray();
  }

  /** The qubits to measure: those listed, and then the others that the record reads. */
  public int[] qubits() {
    return qubits;
  }

  /** The width of the record. */
  public int bits() {
    return bits;
  }

  /** Room for so many shots. */
  public PackedBits room(int shots) {
    return new PackedBits(shots, bits + listed);
  }

  /**
   * Writes the final readings into a record, and appends it with its outcome of {@link #qubits}.
   */
  public void append(byte[] written, byte[] outcome, PackedBits packed) {
    byte[] record = Arrays.copyOf(written, bits);
    for (int i = 0; i < readBits.length; i++) {
      record[readBits[i]] = outcome[readPlaces[i]];
    }
    packed.add(record, bits);
    packed.add(outcome, listed);
  }
}
