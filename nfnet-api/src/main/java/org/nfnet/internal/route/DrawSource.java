package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.nfnet.kernel.Draws;

/** Where the random numbers of a run come from. */
public interface DrawSource {
  /** Those of the next so many shots, after some are done. */
  Draws next(int done, int shots, int bits);

  /** The rest of the run, after so many shots. */
  default DrawSource after(int skipped) {
    return (done, shots, bits) -> next(skipped + done, shots, bits);
  }

  /** The most shots of so many bits that should be asked for at once. */
  default int mostShots(int bits) {
    return Integer.MAX_VALUE;
  }

  /** The generator's numbers, in order. They have to be listed, so they come in small batches. */
  static DrawSource of(RandomGenerator random) {
    return new DrawSource() {
      @Override
      public Draws next(int done, int shots, int bits) {
        double[] uniforms = new double[shots * bits];
        Arrays.setAll(uniforms, i -> random.nextDouble());
        return Draws.listed(uniforms, bits);
      }

      @Override
      public int mostShots(int bits) {
        return Math.max(8, ShotWork.NUMBERS_PER_BATCH / bits);
      }
    };
  }
}
