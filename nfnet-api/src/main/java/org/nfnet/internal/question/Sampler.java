package org.nfnet.internal.question;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;
import org.nfnet.internal.plan.ShotPlanner;
import org.nfnet.internal.readout.Measurement;
import org.nfnet.internal.readout.Readout;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.route.DrawSource;
import org.nfnet.internal.route.PackedBits;
import org.nfnet.internal.route.ShotRoute;
import org.nfnet.measure.Input;

/** Exact samples by conditioning. */
public final class Sampler {
  private static final int NUMBERS_PER_BATCH = 1 << 20;
  private static final int FEWEST_SHOTS_PER_BATCH = 8;

  /** A few qubits whose measurement is not Gaussian still have a table. */
  private static final int MOST_FROM_A_TABLE = 12;

  private Sampler() {}

  /** The bits of the listed qubits, shot after shot. */
  public static PackedBits sample(
      Job job, Input input, int[] qubits, int shots, DrawSource random) {
    PackedBits packed = new PackedBits(shots, qubits.length);
    Readout readout = new Readout(job.circuit());
    if (qubits.length <= MOST_FROM_A_TABLE
        && (readout.measurement(qubits).isEmpty()
            || !Sector.of(job, readout.prepare(input)).isDefinite())) {
      return fromTable(Tables.of(job, input, qubits), qubits.length, shots, random, packed);
    }
    Measurement measurement = readout.forShots(qubits);
    int pairs = measurement.modes().length;
    ShotRoute route = ShotPlanner.plan(job, readout.prepare(input), measurement, shots);
    int together =
        Math.max(
            FEWEST_SHOTS_PER_BATCH,
            Math.min(NUMBERS_PER_BATCH / pairs, job.batchSize(route.entriesPerShot())));
    try (Scope scope = new Scope(job)) {
      ShotRoute.Source source = route.open(job, scope);
      for (int done = 0; done < shots; done += together) {
        Job.checkInterrupt();
        byte[] bits = source.draw(random.next(done, Math.min(together, shots - done), pairs));
        for (int start = 0; start < bits.length; start += pairs) {
          packed.add(measurement.toQubits(bits, start), qubits.length);
        }
      }
    }
    return packed;
  }

  /**
   * The same after a record of so many bits, each of which is 0 or the final reading of a qubit.
   */
  public static PackedBits sample(
      Job job,
      Input input,
      int[] listed,
      Map<Integer, Integer> readings,
      int bits,
      int shots,
      DrawSource random) {
    int[] qubits =
        IntStream.concat(Arrays.stream(listed), readings.values().stream().mapToInt(qubit -> qubit))
            .distinct()
            .toArray();
    PackedBits drawn = sample(job, input, qubits, shots, random);
    if (bits == 0) {
      return drawn;
    }
    int[] places = new int[input.qubits()];
    IntStream.range(0, qubits.length).forEach(place -> places[qubits[place]] = place);
    PackedBits packed = new PackedBits(shots, bits + listed.length);
    byte[] row = new byte[bits + listed.length];
    for (int shot = 0; shot < shots; shot++) {
      long start = (long) shot * qubits.length;
      readings.forEach((bit, qubit) -> row[bit] = (byte) drawn.get(start + places[qubit]));
      IntStream.range(0, listed.length).forEach(i -> row[bits + i] = (byte) drawn.get(start + i));
      packed.add(row, row.length);
    }
    return packed;
  }

  private static PackedBits fromTable(
      double[] table, int width, int shots, DrawSource random, PackedBits packed) {
    for (int index = 1; index < table.length; index++) {
      table[index] += table[index - 1];
    }
    byte[] bits = new byte[width];
    for (int shot = 0; shot < shots; shot++) {
      Job.checkInterrupt();
      double drawn = random.next(shot, 1, 1).uniform(0, 0) * table[table.length - 1];
      for (int i = 0, low = 0; i < width; i++) {
        int half = table.length >> (i + 1);
        bits[i] = (byte) (drawn < table[low + half - 1] ? 0 : 1);
        low += bits[i] * half;
      }
      packed.add(bits, width);
    }
    return packed;
  }
}
