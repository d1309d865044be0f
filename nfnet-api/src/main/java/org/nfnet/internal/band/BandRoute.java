package org.nfnet.internal.band;

import java.util.Arrays;
import java.util.Locale;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.job.Declined;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.route.Prices;
import org.nfnet.internal.spectral.QuenchRoute;
import org.nfnet.kernel.BandKernel;

/** Γ at many times, by steps on a band. */
public final class BandRoute implements QuenchRoute {
  /** More products than this take hours. */
  private static final double MOST_PRODUCTS = 1e14;

  @Override
  public String name() {
    return "band";
  }

  @Override
  public Priced<Instants> offer(Prepared state, Request request) {
    for (int i = 0; i < request.blocks().size(); i++) {
      int[] block = request.blocks().get(i);
      if (request.dynamics().rates().dephases() && block.length > 2) {
        throw new Declined(
            "With dephasing the state is not Gaussian, so "
                + request.names().apply(i)
                + " cannot be found. Ask for densities or other quadratic terms, or leave out the"
                + " dephasing.");
      } else if (block.length > 0 && block[0] == Majoranas.BORDER) {
        throw new Declined(
            "The input mixes even and odd parity, and the question depends on that, which a bath"
                + " does not allow. Ask for terms with an even number of X and Y, or start from 0"
                + " and 1.");
      }
    }
    BandKernel unused = Stepper.kernel(state.job());
    Stepper stepper =
        new Stepper(
            Lindblad.of(state.job(), request.dynamics(), request.sector()),
            state.input(),
            request.times(),
            request.blocks());
    if (stepper.steps() > Stepper.MOST_STEPS || stepper.products() > MOST_PRODUCTS) {
      throw new LimitExceededException(
          String.format(
              Locale.ROOT,
              "The time %s takes %,.0f steps and about %.0e products; the limits are %,d and %.0e."
                  + " Use a shorter time, or fewer modes.",
              Arrays.stream(request.times()).max().orElse(0),
              stepper.steps(),
              stepper.products(),
              Stepper.MOST_STEPS,
              MOST_PRODUCTS));
    }
    return new Priced<>(stepper::run, Prices.BAND_PRODUCT * stepper.products());
  }
}
