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
        int index = pick(sums, draws.uniform(shot, 0));
        for (int i = 0; i < width; i++) {
          bits[i] = (byte) (index >> (width - 1 - i) & 1);
        }
        reader.accept(new byte[0], bits);
      }
    };
  }

  /** The index that a uniform number picks among the running sums of a power of two of weights. */
  public static int pick(double[] sums, double uniform) {
    double drawn = uniform * sums[sums.length - 1];
    int low = 0;
    for (int half = sums.length / 2; half > 0; half /= 2) {
      low += drawn < sums[low + half - 1] ? 0 : half;
    }
    return low;
  }
}
