package org.nfnet.internal.route;

import org.nfnet.internal.job.Job;
import org.nfnet.internal.job.Scope;

/** Shots of so many qubits from their table: one random number picks all the bits of a shot. */
public record TableShots(Values table, int width) implements ShotWork {
  @Override
  public int drawsPerShot() {
    return 1;
  }

  @Override
  public Source open(Job job, Scope scope) {
    double[] sums = table.evaluate(job)[0];
    for (int index = 1; index < sums.length; index++) {
      sums[index] += sums[index - 1];
    }
    return (draws, reader) -> {
      for (int shot = 0; shot < draws.shots(); shot++) {
        byte[] bits = new byte[width];
        double drawn = draws.uniform(shot, 0) * sums[sums.length - 1];
        for (int i = 0, low = 0; i < width; i++) {
          int half = sums.length >> (i + 1);
          int bit = drawn < sums[low + half - 1] ? 0 : 1;
          bits[i] = (byte) bit;
          low += bit * half;
        }
        reader.accept(new byte[0], bits);
      }
    };
  }
}
