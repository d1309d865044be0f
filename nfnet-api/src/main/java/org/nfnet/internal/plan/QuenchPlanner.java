package org.nfnet.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.nfnet.error.LimitExceededException;
import org.nfnet.internal.band.Lindblad;
import org.nfnet.internal.band.Stepper;
import org.nfnet.internal.job.Priced;
import org.nfnet.internal.lower.Prepared;
import org.nfnet.internal.readout.Majoranas;
import org.nfnet.internal.readout.Sector;
import org.nfnet.internal.spectral.Dynamics;

/** Picks the way to Γ at many times: steps on a band, or the Hamiltonian's modes. */
public final class QuenchPlanner {
  private static final double NANOSECONDS_PER_PRODUCT = 0.25;

  /** More products than this take hours. */
  private static final double MOST_PRODUCTS = 1e14;

  private QuenchPlanner() {}

  /**
   * The steps to some blocks, or nothing if the modes should give them. An open system has only
   * steps.
   */
  public static Priced<Optional<Stepper>> plan(
      Prepared state, Dynamics dynamics, Sector sector, double[] times, List<int[]> blocks) {
    boolean isOpen = dynamics.rates().isOpen();
    for (double time : times) {
      if (!Double.isFinite(time) || (isOpen && time < 0)) {
        throw new IllegalArgumentException(
            "The time "
                + time
                + " cannot be reached. Use a finite one"
                + (isOpen ? ", and with a bath 0 or more." : "."));
      }
    }
    Priced<Optional<Stepper>> modes =
        new Priced<>(
            Optional.empty(),
            ((dynamics.isDiagonalised() ? 1 : 2) + times.length / 8.0)
                * Costs.spectrum(2 * state.input().qubits()));
    boolean hasBorder =
        blocks.stream().anyMatch(block -> block.length > 0 && block[0] == Majoranas.BORDER);
    if (hasBorder || state.job().kernels().band().isEmpty()) {
      if (isOpen) {
        throw new IllegalArgumentException(
            hasBorder
                ? "The input mixes even and odd parity, and the question depends on that, which a"
                    + " bath does not allow. Ask for terms with an even number of X and Y, or"
                    + " start from 0 and 1."
                : "This back end has no loss, gain or dephasing. Use the cpu back end.");
      }
      return modes;
    }
    Stepper stepper =
        new Stepper(Lindblad.of(state.job(), dynamics, sector), state.input(), times, blocks);
    boolean isTooLong =
        !(stepper.steps() <= Stepper.MOST_STEPS && stepper.products() <= MOST_PRODUCTS);
    if (isOpen && isTooLong) {
      throw new LimitExceededException(
          String.format(
              Locale.ROOT,
              "The time %s takes %,.0f steps and about %.0e products; the limits are %,d and %.0e."
                  + " Use a shorter time, or fewer modes.",
              Arrays.stream(times).max().orElse(0),
              stepper.steps(),
              stepper.products(),
              Stepper.MOST_STEPS,
              MOST_PRODUCTS));
    }
    double cost = NANOSECONDS_PER_PRODUCT * stepper.products();
    return isOpen || (!isTooLong && cost < modes.nanoseconds())
        ? new Priced<>(Optional.of(stepper), cost)
        : modes;
  }
}
