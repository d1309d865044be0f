package org.nfnet.internal.route;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.nfnet.kernel.Draws;

/** Where the random numbers of a run come from. */
public interface DrawSource {
  /** Those of the next so many shots, after some are done. */
  Draws next(int done, int shots, int bits);

  /** The generator's numbers, in order. */
  static DrawSource of(RandomGenerator random) {
    return (done, shots, bits) -> {
      double[] uniforms = new double[shots * bits];
      Arrays.setAll(uniforms, i -> random.nextDouble());
      return Draws.listed(uniforms, bits);
    };
  }
}
