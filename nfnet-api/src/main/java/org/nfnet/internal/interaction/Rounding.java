package org.nfnet.internal.interaction;

import java.util.Optional;
import java.util.function.Function;
import org.nfnet.internal.route.Detail;

/**
 * The error of a sum over branches, as how far the sum moves when its two-point values are moved by
 * far more than their rounding.
 */
final class Rounding {
  private static final double MAGNIFICATION = 1024;

  /** Room for an unlucky draw of those moves. */
  private static final double SAFETY = 8;

  private final Optional<Wick> moved;
  private final double noise;

  /** The second sum runs only if some detail is wanted. */
  Rounding(Wick wick, double noise, Detail detail) {
    this.noise = noise;
    moved =
        detail == Detail.NONE
            ? Optional.empty()
            : Optional.of(wick.jittered(MAGNIFICATION * noise));
  }

  /** How often each sum runs. */
  static int passes(Detail detail) {
    return detail == Detail.NONE ? 1 : 2;
  }

  /** The relative error of a total on so many modes, given the way to it from two-point values. */
  double of(BranchTotal total, int modes, Function<Wick, BranchTotal> sum) {
    return moved
        .map(sum)
        .map(other -> SAFETY * total.change(other) / MAGNIFICATION + modes * noise)
        .orElse(0.0);
  }
}
